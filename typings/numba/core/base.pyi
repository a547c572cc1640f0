from collections.abc import Callable

from llvmlite.ir import IRBuilder, Value
from numba.core.types import Type

class _Runtime:
    def incref(self, builder: IRBuilder, kind: Type, value: Value) -> None: ...
    def decref(self, builder: IRBuilder, kind: Type, value: Value) -> None: ...

class _Array:
    data: Value
    nitems: Value

class BaseContext:
    nrt: _Runtime
    def make_array(self, kind: Type) -> Callable[[BaseContext, IRBuilder, Value], _Array]: ...
