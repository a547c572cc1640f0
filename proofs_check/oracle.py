"""Another name for `knapcheck.oracle`."""

from knapcheck.oracle import Judgement, Support, assert_agrees, check_solution

__all__ = ["Judgement", "Support", "assert_agrees", "check_solution"]
