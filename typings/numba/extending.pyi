from collections.abc import Callable
from functools import _SingleDispatchCallable
from typing import Concatenate, ParamSpec, TypeVar

_P = ParamSpec("_P")
_F = TypeVar("_F")

def intrinsic(function: Callable[Concatenate[object, _P], object]) -> Callable[_P, object]: ...
def overload(function: object, *, jit_options: object, strict: bool) -> Callable[[_F], _F]: ...

typeof_impl: _SingleDispatchCallable[object]
