"""A compiled kernel's array as a tuple. Python's own conversions would take as long as a solve of
10,000 items."""

import sys
from typing import TYPE_CHECKING

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import box, intrinsic, models, register_model

if TYPE_CHECKING:
    from numba.core.base import BaseContext, _Array
    from numba.core.pythonapi import _BoxContext

_WORD = ir.IntType(64)
_FIRST_ITEM = tuple.__basicsize__ // tuple.__itemsize__  # where `PyTuple_SET_ITEM` writes
_SHARED = 256  # Python keeps one object for each natural number below this
_MORTAL = sys.version_info < (3, 12)  # later, nobody counts the references to those
_REFERENCES = object.__basicsize__ // tuple.__itemsize__ - 2  # where `Py_INCREF` writes
_LANES = 8  # tallies for each number, so that one increment need not wait for the last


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


def _bits_of(builder: ir.IRBuilder, array: "_Array") -> ir.Value:
    bits = cgutils.alloca_once_value(builder, _WORD(0))
    with cgutils.for_range(builder, array.nitems) as loop:
        value = builder.load(builder.gep(array.data, [loop.index]))
        builder.store(builder.or_(builder.load(bits), value), bits)
    return builder.load(bits)


def _add_to(builder: ir.IRBuilder, words: ir.Value, at: ir.Value, amount: ir.Value) -> None:
    place = builder.gep(words, [at])
    builder.store(builder.add(builder.load(place), amount), place)


def _shared(c: "_BoxContext", value: ir.Value) -> ir.Value:
    number = c.pyapi.long_from_longlong(value)
    c.pyapi.decref(number)  # the interpreter's own reference keeps it
    return number


def _count_references(builder: ir.IRBuilder, number: ir.Value, more: ir.Value) -> None:
    if _MORTAL:
        _add_to(builder, builder.bitcast(number, _WORD.as_pointer()), _WORD(_REFERENCES), more)


def _fill_with_bits(c: "_BoxContext", array: "_Array", items: ir.Value) -> None:
    builder, zero, one = c.builder, _shared(c, _WORD(0)), _shared(c, _WORD(1))
    ones = cgutils.alloca_once_value(builder, _WORD(0))
    with cgutils.for_range(builder, array.nitems) as loop:
        value = builder.load(builder.gep(array.data, [loop.index]))
        number = builder.select(cgutils.is_null(builder, value), zero, one)
        builder.store(number, builder.gep(items, [loop.index]))
        _add_to(builder, ones, _WORD(0), value)
    _count_references(builder, one, builder.load(ones))
    _count_references(builder, zero, builder.sub(array.nitems, builder.load(ones)))


def _fill_with_shared(c: "_BoxContext", array: "_Array", items: ir.Value, kinds: ir.Value) -> None:
    """For values below `kinds`. Each number's new references are tallied, and added at the end."""
    builder = c.builder
    numbers = cgutils.alloca_once(builder, c.pyapi.pyobj, _SHARED)
    tallies = cgutils.alloca_once(builder, _WORD, _SHARED * _LANES)
    all_lanes = builder.mul(kinds, _WORD(_LANES))
    with cgutils.for_range(builder, all_lanes) as loop:
        builder.store(_WORD(0), builder.gep(tallies, [loop.index]))
    with cgutils.for_range(builder, kinds) as loop:
        builder.store(_shared(c, loop.index), builder.gep(numbers, [loop.index]))
    with cgutils.for_range(builder, array.nitems) as loop:
        value = builder.load(builder.gep(array.data, [loop.index]))
        builder.store(builder.load(builder.gep(numbers, [value])), builder.gep(items, [loop.index]))
        lane = builder.and_(loop.index, _WORD(_LANES - 1))
        _add_to(builder, tallies, builder.add(builder.mul(value, _WORD(_LANES)), lane), _WORD(1))
    with cgutils.for_range(builder, all_lanes) as loop:
        number = builder.load(builder.gep(numbers, [builder.udiv(loop.index, _WORD(_LANES))]))
        _count_references(builder, number, builder.load(builder.gep(tallies, [loop.index])))


def _fill_with_new(c: "_BoxContext", array: "_Array", items: ir.Value, result: ir.Value) -> None:
    """If a number does not fit in memory, the tuple in `result` is given up."""
    builder, api = c.builder, c.pyapi
    with cgutils.for_range(builder, array.nitems) as loop:
        number = api.long_from_longlong(builder.load(builder.gep(array.data, [loop.index])))
        with builder.if_then(cgutils.is_null(builder, number)):
            api.decref(builder.load(result))
            builder.store(number, result)
            loop.do_break()
        builder.store(number, builder.gep(items, [loop.index]))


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
        bits = _bits_of(builder, array)
        binary, shared = (builder.icmp_unsigned("<", bits, _WORD(k)) for k in (2, _SHARED))
        with builder.if_then(binary):
            _fill_with_bits(c, array, items)
        with builder.if_then(builder.and_(shared, builder.not_(binary))):
            _fill_with_shared(c, array, items, builder.add(bits, _WORD(1)))
        with builder.if_then(builder.not_(shared)):
            _fill_with_new(c, array, items, result)
    c.context.nrt.decref(builder, kind, value)
    return builder.load(result)
