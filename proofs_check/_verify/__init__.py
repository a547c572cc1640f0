"""`knapcheck verify`: the engines that check the catalogue, and their verdicts."""
