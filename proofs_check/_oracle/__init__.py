"""The oracle: cases, verdicts on answers, shrinking, and the running of other people's solvers."""
