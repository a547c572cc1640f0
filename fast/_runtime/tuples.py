"""A compiled kernel's array as a tuple. Python's own conversions take twice as long, which is a
third of a solve of 10,000 items."""

from typing import TYPE_CHECKING

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import box, intrinsic, models, register_model

if TYPE_CHECKING:
    from numba.core.base import BaseContext
    from numba.core.pythonapi import _BoxContext

_WORD = ir.IntType(64)
_FIRST_ITEM = tuple.__basicsize__ // tuple.__itemsize__  # where `PyTuple_SET_ITEM` writes


class _TupleToBe(types.Array):
    def __init__(self) -> None:
        super().__init__(types.int64, 1, "C", name="knapcheck_tuple")


register_model(_TupleToBe)(models.ArrayModel)


@intrinsic
def returned_as_tuple(typing_context: object, values: types.Type) -> tuple[object, object] | None:
    def generate(
        context: "BaseContext", builder: ir.IRBuilder, signature: object, given: list[ir.Value]
    ) -> ir.Value:
        context.nrt.incref(builder, values, given[0])
        return given[0]

    return (_TupleToBe()(values), generate) if values == types.Array(types.int64, 1, "C") else None


@box(_TupleToBe)
def _as_tuple(kind: _TupleToBe, value: ir.Value, c: "_BoxContext") -> ir.Value:
    """Null, with Python's MemoryError set, if the tuple or any of its numbers does not fit."""
    builder, api = c.builder, c.pyapi
    array = c.context.make_array(kind)(c.context, builder, value)
    new = cgutils.get_or_insert_function(
        builder.module, ir.FunctionType(api.pyobj, [api.py_ssize_t]), "PyTuple_New"
    )
    made = builder.call(new, [array.nitems])
    result = cgutils.alloca_once_value(builder, made)
    with builder.if_then(cgutils.is_not_null(builder, made)):
        items = builder.gep(builder.bitcast(made, api.pyobj.as_pointer()), [_WORD(_FIRST_ITEM)])
        with cgutils.for_range(builder, array.nitems) as loop:
            number = api.long_from_longlong(builder.load(builder.gep(array.data, [loop.index])))
            with builder.if_then(cgutils.is_null(builder, number)):
                api.decref(made)
                builder.store(number, result)
                loop.do_break()
            builder.store(number, builder.gep(items, [loop.index]))
    c.context.nrt.decref(builder, kind, value)
    return builder.load(result)
