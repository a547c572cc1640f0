from collections.abc import Callable
from functools import _SingleDispatchCallable
from typing import Concatenate, ParamSpec, TypeVar

_P = ParamSpec("_P")
_F = TypeVar("_F")

def intrinsic(function: Callable[Concatenate[object, _P], object]) -> Callable[_P, object]: ...
def overload(function: object, *, jit_options: object, strict: bool) -> Callable[[_F], _F]: ...
def box(kind: type) -> Callable[[_F], _F]: ...
def register_model(kind: type) -> Callable[[_F], _F]: ...

class _Models:
    ArrayModel: type

models: _Models
typeof_impl: _SingleDispatchCallable[object]
