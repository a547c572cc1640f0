"""The formulas on which the engine's bounds rest. They stay Python, so that z3 can run them."""


def gap_at_the_break(rate: int, scale: int, slack: int, need: int) -> int:
    """Return the reduced cost that changes to the greedy solution can pay, and still gain `need`.

    The break item's efficiency is `rate` over `scale`, and greedy leaves `slack` of the capacity.
    """
    return rate * slack - scale * need


def rounded_down(limit: int, divisor: int) -> int:
    """Return the largest multiple of the divisor that is within the limit."""
    return limit - limit % divisor


def most_changes(w: int) -> int:
    """Return how many copies some optimum adds and deletes at most, if no weight exceeds w."""
    return 2 * w - 1
