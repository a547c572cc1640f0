"""`knapcheck search`: the worst cases of each bound, in shards that any worker can run."""
