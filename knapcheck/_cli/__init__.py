"""The `knapcheck` command: one module a subcommand, each importing its engine only when run."""
