"""Counting the operations of `reference`, which is not changed for it."""

import sys
from collections.abc import Callable
from types import FrameType


def calls(name: str, action: Callable[[], object]) -> list[dict[str, object]]:
    """The arguments of each call of a function with this name, while `action` runs."""
    seen: list[dict[str, object]] = []

    def watch(frame: FrameType, event: str, detail: object) -> None:
        if event == "call" and frame.f_code.co_name == name:
            seen.append(dict(frame.f_locals))

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        action()
    finally:
        sys.setprofile(before)
    return seen


def multiplied(action: Callable[[], object]) -> int:
    """The largest members of all the sets that `action` hands to `sumset`, added up."""
    operands = (call[name] for call in calls("sumset", action) for name in ("A", "B"))
    return sum(max(members, default=0) for members in operands if isinstance(members, frozenset))
