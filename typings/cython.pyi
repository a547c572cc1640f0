from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import TypeAlias, TypeVar

_T = TypeVar("_T")
_F = TypeVar("_F", bound=Callable[..., object])

compiled: bool

bint: TypeAlias = bool
void: TypeAlias = None
double = float
longlong = int

def cfunc(function: _F, /) -> _F: ...
def boundscheck(checked: bool, /) -> Callable[[_F], _F]: ...
def overflowcheck(checked: bool, /) -> Callable[[_F], _F]: ...
def cast(kind: type[_T], value: object, /) -> _T: ...
def declare(kind: type[_T], value: _T, /) -> _T: ...

class _NoGil(AbstractContextManager[None]):
    def __call__(self, condition: bool, /) -> AbstractContextManager[None]: ...
    def __exit__(self, *details: object) -> None: ...

nogil: _NoGil
