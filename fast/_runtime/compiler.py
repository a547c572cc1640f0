"""The bridge to Numba, imported on the first compilation. It touches only our own functions."""

import sys
import threading
from collections.abc import Callable
from typing import ParamSpec, TypeVar

import numba
from llvmlite import ir
from numba.core import types
from numba.core.dispatcher import Dispatcher
from numba.cpython.unsafe import numbers
from numba.extending import intrinsic, overload, typeof_impl

from fast._runtime.cache import KernelCache
from fast._runtime.kernel import (
    HELPERS,
    Kernel,
    off_the_clock,
    product_at_least,
    trailing_zeros,
    tuple_of,
)
from fast._runtime.tuples import returned_as_tuple

P = ParamSpec("P")
R = TypeVar("R")

_REGISTERING = threading.Lock()
_ANNOUNCED = threading.Event()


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


def _wide_product_at_least(a: int, b: int, c: int, d: int) -> object:
    return _compare_128(a, b, c, d)


def _boxed_tuple(values: types.Type) -> object:
    return returned_as_tuple(values)


def _count_trailing_zeros(word: int) -> int:
    return numbers.trailing_zeros(word)


HELPERS.append((product_at_least, _wide_product_at_least, False))
HELPERS.append((trailing_zeros, _count_trailing_zeros, False))
HELPERS.append((tuple_of, _boxed_tuple, False))


def _register(function: object, body: object, reordered: bool) -> None:
    options = {"error_model": "numpy", "fastmath": {"reassoc"} if reordered else False}
    overload(function, jit_options=options, strict=False)(lambda *arguments: body)


@typeof_impl.register(Kernel)
def _type_of_kernel(kernel: Kernel[..., object], context: object) -> object:
    """So one kernel can call another, which is compiled once for both uses."""
    return typeof_impl(kernel.compiled(), context)


def _announce() -> None:
    if not _ANNOUNCED.is_set() and sys.stderr is not None and sys.stderr.isatty():
        print("knapcheck: compiling kernels; later runs reuse them.", file=sys.stderr)
    _ANNOUNCED.set()


def compiled(function: Callable[P, R]) -> Callable[P, R] | None:
    """None where the user has switched Numba off."""
    with _REGISTERING:
        while HELPERS:
            _register(*HELPERS.pop())
    dispatcher = numba.njit(function, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
    if not isinstance(dispatcher, Dispatcher):
        return None
    dispatcher._cache = KernelCache(function, on_miss=_announce)
    dispatcher.compile = off_the_clock(dispatcher.compile)
    return dispatcher
