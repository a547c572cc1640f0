"""The engine's types as the interpreter sees them. Each build has its own in a `width.pxd`.

An annotation decides what the compiler makes of a variable. `int` is Python's integer in every
build, and holds the products and limits that could pass 64 bits.
"""

from collections.abc import Iterator
from typing import Protocol, Self, TypeAlias, TypeVar, overload

_T = TypeVar("_T")


class _Array(Protocol[_T]):
    """What a NumPy array and a compiled view of one can both do. A slice shares its entries."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[_T]: ...
    @overload
    def __getitem__(self, index: int, /) -> _T: ...
    @overload
    def __getitem__(self, index: slice, /) -> Self: ...
    def __setitem__(self, index: int, value: _T, /) -> None: ...


Number: TypeAlias = int  # a weight, a profit, a count, a reduced cost, or a sum of them
Numbers: TypeAlias = _Array[Number]
Index: TypeAlias = int  # has 64 bits in both builds
Indices: TypeAlias = _Array[Index]
Floats: TypeAlias = _Array[float]

# The compiler replaces these by constants, which `setup.py` gives it.
IS_NARROW = False
SLOWNESS = 1  # how many steps on 64-bit integers take as long as one on a `Number`
