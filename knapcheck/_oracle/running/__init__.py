"""Running other people's solvers: as a process, in plain text or JSON Lines, or as a callable."""
