"""Kernels: written once, compiled for 64-bit arrays, interpreted for arrays of Python integers."""

import sys
import threading
import time
from collections.abc import Callable
from typing import Generic, ParamSpec, TypeVar

import numba
from llvmlite import ir
from numba.core import event, types
from numba.extending import intrinsic, overload, register_jitable

P = ParamSpec("P")
R = TypeVar("R")


class Kernel(Generic[P, R]):
    """The dtype of the first argument, or of its first field, chooses how the kernel runs."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._interpreted = function
        self.__doc__ = function.__doc__
        try:
            self._compiled = numba.njit(function, nogil=True, error_model="numpy", cache=True)
        except RuntimeError:  # no writable place for a cache
            self._compiled = numba.njit(function, nogil=True, error_model="numpy")

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        first = args[0][0] if isinstance(args[0], tuple) else args[0]
        wide = getattr(first, "dtype", None) == "O"
        return (self._interpreted if wide else self._compiled)(*args, **kwargs)


def helper(function: Callable[P, R]) -> Callable[P, R]:
    """A plain function that kernels may call."""
    register_jitable(error_model="numpy")(function)
    return function


def summing_helper(function: Callable[P, R]) -> Callable[P, R]:
    """A helper whose floating-point sums may be reordered, and so vectorised."""
    register_jitable(fastmath={"reassoc"})(function)
    return function


def product_at_least(a: int, b: int, c: int, d: int) -> bool:
    """a·b ≥ c·d. Compiled code takes the products in 128 bits, where they cannot overflow."""
    return a * b >= c * d


@intrinsic
def _compare_128(
    typing_context: object, a: object, b: object, c: object, d: object
) -> tuple[object, object]:
    def generate(
        context: object, builder: ir.IRBuilder, signature: object, values: list[ir.Value]
    ) -> ir.Value:
        a, b, c, d = (builder.sext(value, ir.IntType(128)) for value in values)
        return builder.icmp_signed(">=", builder.mul(a, b), builder.mul(c, d))

    return types.boolean(types.int64, types.int64, types.int64, types.int64), generate


@overload(product_at_least)
def _compiled_product_at_least(a: int, b: int, c: int, d: int) -> object:
    def compare(a: int, b: int, c: int, d: int) -> object:
        return _compare_128(a, b, c, d)

    return compare


class _CompileWatch(event.Listener):
    """Tells a terminal about the one-time wait, and keeps it off the time limit's clock."""

    def __init__(self) -> None:
        self.local = threading.local()
        self.announced = False

    def on_start(self, event: event.Event) -> None:
        if event.data["dispatcher"].py_func.__module__.startswith("fast."):
            self.local.started = time.monotonic()
            if not self.announced and sys.stderr is not None and sys.stderr.isatty():
                print("knapcheck: compiling kernels; later runs reuse them.", file=sys.stderr)
            self.announced = True

    def on_end(self, event: event.Event) -> None:
        if event.data["dispatcher"].py_func.__module__.startswith("fast."):
            self.local.spent = self.spent() + time.monotonic() - self.local.started

    def spent(self) -> float:
        return float(getattr(self.local, "spent", 0.0))


_WATCH = _CompileWatch()
event.register("numba:compile", _WATCH)


def clock() -> float:
    """Seconds, not counting those that this thread spent compiling."""
    return time.monotonic() - _WATCH.spent()
