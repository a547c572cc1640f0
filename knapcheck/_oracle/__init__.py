"""The oracle: its cases, its verdicts on answers, and the shrinking of failures."""
