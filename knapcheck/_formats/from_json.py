"""JSON and JSON Lines: parallel arrays, lists of item objects, bare lists and vector files."""

import json
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal

import numpy as np

from knapcheck._formats import ledger, numbers
from knapcheck._formats.draft import Draft, ignored
from knapcheck._formats.model import MAX_ITEMS, MAX_NESTING, check_item_count
from knapcheck._formats.numbers import Cells, Place, Scaled, shown
from knapcheck._formats.options import FLAGS, Options, described, roles_of
from reference._errors import InputError
from reference._types import Terms

VECTORS_VERSION = 1

_STRING = re.compile(r'"(?:[^"\\\n]++|\\.)*+"?')
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_SPACE = re.compile(r"\s*")
_AMOUNTS = ("capacity", "target", "demand")
_SCALARS = ("capacity", "target", "optimum", "feasible", "solution", "title", "items")


def _check_shape(text: str) -> None:
    if text.count(",") > 6 * MAX_ITEMS:
        raise InputError(f"more than the limit of {MAX_ITEMS:,} items")
    if text.count("[") + text.count("{") > MAX_NESTING:
        bare = _STRING.sub("", text).encode(errors="ignore").translate(None, _NOT_BRACKETS)
        # "[" and "{" have bit 1 set; "]" and "}" do not.
        steps = (np.frombuffer(bare, np.int8) & 2) - 1
        if np.cumsum(steps, dtype=np.int32).max(initial=0) > MAX_NESTING:
            raise InputError(f"the JSON is nested deeper than the limit of {MAX_NESTING}")


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {shown(key)} appears twice in one object")
            seen.add(key)
    return found


def _value_at(text: str, start: int) -> tuple[object, int]:
    """Return the value that starts there, and its end.

    Fractions stay text, to be read exactly, and so does an integer that is too long for `int`.
    """

    def decoded(parse_int: Callable[[str], object]) -> tuple[object, int]:
        decoder = json.JSONDecoder(
            parse_int=parse_int, parse_float=str, parse_constant=str, object_pairs_hook=_unique
        )
        return decoder.raw_decode(text, start)

    try:
        return decoded(int)  # which the decoder does not call, but does itself far more quickly
    except (json.JSONDecodeError, InputError):
        raise
    except ValueError:
        longest = sys.get_int_max_str_digits()
        return decoded(lambda digits: digits if len(digits) > longest else int(digits))


def json_values(text: str) -> Iterator[tuple[int, object]]:
    """Yield each top-level value with its line."""
    _check_shape(text)
    end, counted, line = 0, 0, 1
    while (space := _SPACE.match(text, end)) and (start := space.end()) < len(text):
        line, counted = line + text.count("\n", counted, start), start
        try:
            value, end = _value_at(text, start)
        except json.JSONDecodeError as error:
            place = f"line {error.lineno}, column {error.colno}"
            raise InputError(f"{place}: not valid JSON: {error.msg}") from None
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
        yield line, value


def _column(values: object, place: Place, role: str, whole: str, signed: bool = False) -> Scaled:
    signed &= role == "weight"
    if not isinstance(values, list):
        raise InputError(f"{whole} must be a list, not {shown(values)}")
    check_item_count(len(values), whole)
    if set(map(type, values)) <= {int}:
        column = Scaled(tuple(values))
        numbers.check_column(column, place, role, signed)
        return column
    missing = "unlimited" * (role == "count")
    texts = [v if isinstance(v, str) else missing if v is None else _as_text(v) for v in values]
    cells = Cells(texts, place, role, signed)
    return numbers.checked(cells, numbers.decimal_mark([cells], None, thousands=","))


def _as_text(value: object) -> str:
    return "" if value is None else json.dumps(value)


def _scalar(value: object, place: str, role: str) -> Scaled | None:
    return None if value is None else _column([value], lambda i: place, role, place)


def _names(values: object, place: str) -> tuple[str, ...]:
    if not isinstance(values, list):
        raise InputError(f"{place} must be a list, not {shown(values)}")
    return tuple(name if isinstance(name, str) else _as_text(name) for name in values)


def _settle(draft: Draft, marks: object, others: Mapping[str, object], options: Options) -> None:
    n, place = len(draft.columns["weight"].values), draft.place
    texts = {
        key: ledger.Column(key, _names(cells, place))
        for key, cells in others.items()
        if isinstance(cells, list)
        and len(cells) == n
        and all(isinstance(c, str | int | None) for c in cells)
    }
    given = None if marks is None else _names(marks, f"{place}: the signs")
    if given is not None and len(given) != n:
        raise InputError(f"{place}: the lengths differ: {n} weights but {len(given)} signs")
    ledger.settle(draft, ledger.Entries(lambda i: f"{place}, item {i + 1}", texts, given), options)
    draft.suggest_counts({key: texts[key].cells for key in draft.unread if key in texts}, options)


def _keys(keys: Sequence[str], options: Options, place: str) -> dict[str, str]:
    """By role. Keys have no places, and there is no pair of them for debits and credits."""
    roles = roles_of(keys, options, place, by_place=False)
    for role in options.columns.keys() - roles.keys():
        if "weight" in roles:
            raise InputError(f"{place}: there is no key {shown(options.columns[role])}")
    return {role: keys[k] for role, k in roles.items() if role not in ("debit", "credit")}


def _from_items(items: object, place: str, options: Options) -> Draft:
    if not isinstance(items, list):
        raise InputError(f"{place}: the items must be a list, not {shown(items)}")

    def at(i: int) -> str:
        return f"{place}, item {i + 1}"

    if items and not isinstance(items[0], dict):
        if options.columns:
            raise InputError(f"{place}: --column names a key, and these items have none")
        weights = _column(items, at, "weight", place, bool(options.target))
        return Draft(place, {"weight": weights}, layout=["JSON, a list of weights"])
    layouts: dict[tuple[str, ...], dict[str, str]] = {}
    for i, item in enumerate(items):
        if not isinstance(item, dict):
            raise InputError(f"{at(i)}: expected an object, found {shown(item)}")
        if (keys := tuple(item)) not in layouts:
            layouts[keys] = _keys(keys, options, at(i))
    chosen = [layouts[tuple(item)] for item in items]
    present = {role for layout in layouts.values() for role in layout} if items else {"profit"}

    def values(role: str) -> list[object]:
        default = 1 if role == "count" else None
        pairs = zip(items, chosen, strict=True)
        return [item[layout[role]] if role in layout else default for item, layout in pairs]

    numeric = [role for role in ("profit", "count") if role in present]
    draft = Draft(
        place,
        {r: _column(values(r), at, r, place, bool(options.target)) for r in ("weight", *numeric)},
    )
    draft.names = _names(values("name"), place) if "name" in present else None
    unused = [key for keys, layout in layouts.items() for key in keys if key not in layout.values()]
    draft.unread = [key for key in dict.fromkeys(unused) if key.casefold() != "id"]
    draft.unread = [k for k in draft.unread if numbers.is_number(str(items[0].get(k)))]
    others = {key: [item.get(key) for item in items] for key in dict.fromkeys(unused)}
    _settle(draft, values("sign") if "sign" in present else None, others, options)
    draft.notes += ignored("keys", dict.fromkeys(unused))
    draft.layout.insert(
        0, f"JSON items with {described({r: k for d in layouts.values() for r, k in d.items()})}"
    )
    return draft


def _one_dimension(values: object, place: str) -> object:
    """Some tools keep a list of weights for each dimension."""
    if isinstance(values, list) and values and all(isinstance(row, list) for row in values):
        if len(values) > 1:
            raise InputError(f"{place} has {len(values)} lists; only one dimension is solved")
        return values[0]
    return values


def _unwrapped(fields: dict[str, object], place: str) -> dict[str, object]:
    """The items may be a level down, or keyed by their names, and the capacity in a list."""
    inner = {
        key: entry
        for key, entry in fields.items()
        if isinstance(entry, dict) and _is_instance(entry)
    }
    listed = [
        key
        for key, entry in fields.items()
        if isinstance(entry, list) and entry and isinstance(entry[0], dict)
    ]
    if not {"weights", "weight", "items"} & fields.keys():
        if len(inner) == 1:
            below = {key.strip().casefold(): entry for key, entry in inner[min(inner)].items()}
            del fields[min(inner)]
            if twice := below.keys() & fields.keys():
                raise InputError(f"{place}: {shown(min(twice))} is given at two levels")
            fields |= below
        elif len(listed) == 1:
            fields["items"] = fields.pop(listed[0])
    if isinstance(items := fields.get("items"), dict):
        named = [{"name": name} | item for name, item in items.items() if isinstance(item, dict)]
        if len(named) == len(items):
            fields["items"] = named
        else:
            del fields["items"]
            fields = {key.strip().casefold(): entry for key, entry in items.items()} | fields
    if "capacity" not in fields and isinstance(capacities := fields.get("capacities"), list):
        if len(capacities) != 1:
            raise InputError(f"{place} has {len(capacities)} capacities; only one is solved")
        fields["capacity"] = capacities[0]
        del fields["capacities"]
    return fields


def _from_arrays(fields: dict[str, object], place: str, options: Options) -> Draft:
    keys = list(fields)
    roles = _keys(keys, options, place)
    if "weight" not in roles:
        raise InputError(f'{place}: expected "weights" or "items", found {shown(keys)}')
    draft = Draft(place, {}, layout=[f"JSON with {described(roles)}"])
    draft.unread = [k for k in keys if k not in roles.values() and isinstance(fields[k], list)]
    for role, key in roles.items():

        def at(i: int, key: str = key) -> str:
            return f"{place}, {key}[{i}]"

        if role == "name":
            draft.names = None if fields[key] is None else _names(fields[key], f"{place}: {key}")
        elif role == "weight" or (fields[key] is not None and role != "sign"):
            draft.columns[role] = _column(
                _one_dimension(fields[key], f"{place}: {key}"),
                at,
                role,
                f"{place}: {key}",
                bool(options.target),
            )
    others = {key: fields[key] for key in keys if key not in roles.values()}
    _settle(draft, fields[roles["sign"]] if "sign" in roles else None, others, options)
    draft.notes += ignored("keys", others)
    return draft


def _yes_or_no(fields: Mapping[str, object], key: str, place: str) -> bool | None:
    if not isinstance(value := fields.get(key), bool | None):
        raise InputError(f'{place}: "{key}" must be true or false, not {shown(value)}')
    return value


def _read_question(draft: Draft, fields: Mapping[str, object], options: Options) -> None:
    place = draft.place
    capacity, draft.target, demand = (_scalar(fields.get(key), place, key) for key in _AMOUNTS)
    if demand and (capacity or draft.target) and not (options.capacity or options.target):
        raise InputError(f"{place}: both a demand and a capacity or target; give only one")
    draft.capacity, draft.cover = capacity or demand, bool(demand and not capacity)
    for key in FLAGS:
        if key not in Terms._fields:
            draft.asked |= {key: Scaled((1,))} if _yes_or_no(fields, key, place) else {}
        elif number := _scalar(fields.get(key), f"{place}, {key}", key):
            draft.asked[key] = number


def _from_object(value: dict[str, object], place: str, options: Options) -> Draft:
    fields = {key.strip().casefold(): entry for key, entry in value.items()}
    if len(fields) < len(value):
        raise InputError(f"{place}: two keys differ only in letter case or spaces")
    fields = _unwrapped(fields, place)
    # A list under one of these keys is a column, such as the demand for each item.
    keys = [key for key in ("demand", *FLAGS) if not isinstance(fields.get(key, []), list | dict)]
    asked = {key: fields.pop(key) for key in keys}
    flags = options
    if not (options.capacity or options.target):
        target = _scalar(fields.get("target"), place, "target")
        options = options._replace(target=target, cover=asked.get("demand") is not None)
    if isinstance(fields.get("name"), str):
        fields.setdefault("title", fields.pop("name"))
    rest = {key: entry for key, entry in fields.items() if key not in _SCALARS}
    if "items" in fields:
        if arrays := _keys(list(rest), options._replace(columns={}), place):
            raise InputError(f'{place}: both "items" and a list of each {min(arrays)}; give one')
        draft = _from_items(fields["items"], place, options)
        draft.notes += ignored("keys", rest)
    else:
        draft = _from_arrays(rest, place, options)
    _read_question(draft, asked | {key: fields.get(key) for key in ("capacity", "target")}, flags)
    draft.title = None if fields.get("title") is None else str(fields["title"])
    if optimum := _scalar(fields.get("optimum"), place, "optimum"):
        draft.optimum = Decimal(f"{optimum.values[0]}e-{optimum.decimals}")
    draft.feasible = _yes_or_no(fields, "feasible", place)
    if (solution := fields.get("solution")) is not None:
        whole = f"{place}: solution"
        draft.columns["solution"] = _column(solution, lambda i: f"{whole}[{i}]", "solution", whole)
    return draft


def _from_vectors(value: dict[str, object], options: Options) -> Iterator[Draft]:
    cases = value["cases"]
    if value.get("version") != VECTORS_VERSION or not isinstance(cases, list):
        raise InputError(f"only version {VECTORS_VERSION} of the vector format can be read")
    for k, case in enumerate(cases, start=1):
        if not isinstance(case, dict) or not isinstance(case.get("instance"), dict):
            raise InputError(f'case {k}: expected an object with an "instance"')
        stated = {key: case.get(key) for key in ("optimum", "feasible")}
        stated |= {"solution": case.get("witness"), "title": case.get("id")}
        yield _from_object(case["instance"] | stated, f"case {k}", options)


def _is_instance(value: object) -> bool:
    return (
        isinstance(value, dict)
        and any(isinstance(entry, list) for entry in value.values())
        and (not {"weights", "items"}.isdisjoint(key.strip().casefold() for key in value))
    )


def read_json(text: str, options: Options) -> Iterator[Draft]:
    documents = list(json_values(text))
    for line, value in documents:
        place = f"line {line}" if len(documents) > 1 else "the instance"
        if isinstance(value, dict) and "cases" in value:
            yield from _from_vectors(value, options)
        elif isinstance(value, dict):
            yield _from_object(value, place, options)
        elif isinstance(value, list) and value and all(map(_is_instance, value)):
            for k, entry in enumerate(value, start=1):
                yield _from_object(entry, f"instance {k}", options)
        else:
            yield _from_items(value, place, options)
