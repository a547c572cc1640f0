"""The default solver: a search over changes to the greedy solution. See docs/architecture.md."""
