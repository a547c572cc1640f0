"""Kernels: written once, and run compiled or interpreted, with the same results.

Arrays of Python integers are always interpreted. So is 64-bit work, until it has cost about what
loading Numba does; from then on it is compiled.
"""

import functools
import math
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, ParamSpec, TypeVar, cast

import numpy as np

P = ParamSpec("P")
R = TypeVar("R")

_PATIENCE_SECONDS = 0.5
_MOST_STEPS = 40_000  # of one interpreted call; a step takes a few microseconds


class _Process:
    interpreted_seconds = 0.0
    threads = threading.local()  # `waited`: the seconds that a thread spent on Numba's own work


# (a function, what compiled code runs for it, whether its float sums may be reordered)
HELPERS: list[tuple[Callable[..., object], Callable[..., object], bool]] = []


def clock() -> float:
    """Seconds, without those that this thread spent loading Numba or compiling."""
    return time.monotonic() - float(getattr(_Process.threads, "waited", 0.0))


def off_the_clock(action: Callable[P, R]) -> Callable[P, R]:
    def uncounted(*args: P.args, **kwargs: P.kwargs) -> R:
        stopped_at = clock()
        try:
            return action(*args, **kwargs)
        finally:
            _Process.threads.waited = time.monotonic() - stopped_at

    return uncounted


def always_compile() -> None:
    """For checks and benchmarks, which are about the compiled code however small their cases."""
    _Process.interpreted_seconds = math.inf


def _as_python(result: object) -> object:
    """NumPy's scalars can overflow; compiled code returns Python's."""
    if type(result) is tuple:
        return tuple(map(_as_python, result))
    return result.item() if isinstance(result, np.generic) else result


class Kernel(Generic[P, R]):
    """The first argument, or its first field, is the array whose dtype says how to run.

    `steps` estimates a call's work from its arguments. The default is that array's length.
    """

    def __init__(
        self,
        function: Callable[P, R],
        steps: Callable[..., int] | None = None,
        plain: Callable[P, R] | None = None,
    ) -> None:
        self._function, self._steps, self._plain = function, steps, plain or function
        self._compiled: Callable[P, R] | None = None
        functools.update_wrapper(self, function)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        leading = args[0][0] if isinstance(args[0], tuple) else args[0]
        if TYPE_CHECKING:  # a `cast` would be one more call in every call
            assert isinstance(leading, np.ndarray)
        if leading.dtype.hasobject:
            return self._plain(*args, **kwargs)
        if _Process.interpreted_seconds < _PATIENCE_SECONDS:
            if (self._steps(*args) if self._steps else len(leading)) <= _MOST_STEPS:
                return self._interpret(*args, **kwargs)
            always_compile()
        return (self._compiled or self.compiled())(*args, **kwargs)

    def _interpret(self, *args: P.args, **kwargs: P.kwargs) -> R:
        start, before = time.monotonic(), _Process.interpreted_seconds
        with np.errstate(all="ignore"):
            result = self._plain(*args, **kwargs)
        spent = before + time.monotonic() - start  # that covers the kernels that this one called
        _Process.interpreted_seconds = max(_Process.interpreted_seconds, spent)
        return cast(R, _as_python(result))

    @off_the_clock
    def compiled(self) -> Callable[P, R]:
        from fast._runtime.compiler import compiled

        self._compiled = self._compiled or compiled(self._function) or self._interpret
        return self._compiled


def kernel_costing(steps: Callable[..., int]) -> Callable[[Callable[P, R]], Kernel[P, R]]:
    return lambda function: Kernel(function, steps)


def kernel_as(loop: Callable[P, R]) -> Callable[[Callable[P, R]], Kernel[P, R]]:
    """A kernel in two forms. Its whole-array operations are never a reason to load Numba."""
    return lambda function: Kernel(loop, lambda *_: 0, function)


def helper(function: Callable[P, R]) -> Callable[P, R]:
    """A plain function that kernels may call."""
    HELPERS.append((function, function, False))
    return function


def summing_helper(function: Callable[P, R]) -> Callable[P, R]:
    """A helper whose floating-point sums may be reordered, and so vectorised."""
    HELPERS.append((function, function, True))
    return function


def compiled_as(loop: Callable[P, R]) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """A helper in two forms: whole-array operations for the interpreter, `loop` for Numba."""

    def register(function: Callable[P, R]) -> Callable[P, R]:
        HELPERS.append((function, loop, False))
        return function

    return register


def _sign_of_difference(a: int, b: int) -> int:
    return int(np.int64(np.uint64(a) - np.uint64(b))) >> 63


@compiled_as(_sign_of_difference)
def ones_if_less(a: int, b: int) -> int:
    """−1 or 0, as a mask. LLVM would turn a comparison into a branch that cannot be predicted."""
    return -int(a < b)


def trailing_zeros(word: int) -> int:
    """Of a word that is not 0. Compiled, this is one instruction."""
    return (word & -word).bit_length() - 1


def tuple_of(values: np.ndarray[tuple[int, ...], np.dtype[np.int64]]) -> tuple[int, ...]:
    """A compiled kernel can only return this."""
    return tuple(values.tolist())


def product_at_least(a: int, b: int, c: int, d: int) -> bool:
    """a·b ≥ c·d. Compiled code takes the products in 128 bits, where they cannot overflow."""
    return _product(a, b) >= _product(c, d)


def _product(a: int, b: int) -> int:
    """Exact also for NumPy's scalars, and where `a` is a whole array."""
    first, second = cast(tuple[object, object], (a, b))
    b = int(b) if type(second) is np.int64 else b
    if isinstance(first, np.ndarray) and not first.dtype.hasobject:
        narrow = int(np.abs(first).max(initial=1)) * abs(b) < 1 << 63
        return a * b if narrow else cast(int, first.astype(object)) * b
    return (int(a) if type(first) is np.int64 else a) * b
