"""The parts of the engine as they are compiled, which is how a claim must test them."""

import importlib
from collections.abc import Callable
from typing import TypeVar, cast

from fast._schedule import CURRENT
from fast._widths import in_least_width

Part = TypeVar("Part", bound=Callable[..., object])
R = TypeVar("R")


class Build:
    """One package of the engine. Given a function or a class of the sources, it returns its own."""

    def __init__(self, package: str) -> None:
        self._package = package

    @staticmethod
    def of(made: object) -> "Build":
        """Return the build that made an object."""
        return Build(type(made).__module__.rpartition(".")[0])

    def __call__(self, part: Part) -> Part:
        module = importlib.import_module(f"{self._package}.{part.__module__.rpartition('.')[2]}")
        return cast(Part, getattr(module, part.__name__))


def in_least_build(action: Callable[[Build], R]) -> R:
    """Do something in the build that a solve would use: the narrow one, unless that overflows."""
    return in_least_width(CURRENT.get(), lambda engine: action(Build(engine.package)))
