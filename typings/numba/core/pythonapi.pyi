from llvmlite.ir import IRBuilder, Type, Value
from numba.core.base import BaseContext

class PythonAPI:
    pyobj: Type
    py_ssize_t: Type
    def long_from_longlong(self, value: Value) -> Value: ...
    def decref(self, value: Value) -> None: ...

class _BoxContext:
    context: BaseContext
    builder: IRBuilder
    pyapi: PythonAPI
