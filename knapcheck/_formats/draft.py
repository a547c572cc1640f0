"""What a reader found, before the caller's options turn it into an instance."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from knapcheck._formats.model import DecimalMark, Instance, check_item_count
from knapcheck._formats.numbers import Scaled, shown
from reference._errors import InputError

_ROLES = {
    "weight": "weight weights",
    "profit": "profit profits value values",
    "count": "count counts quantity quantities qty copies",
    "name": "name names",
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
_UNIT = re.compile(r"\s*[(\[][^(\[]*$|[ _](?:in[ _])?(?:kg|g|lbs?|t|eur|usd|gbp)$")


class Options(NamedTuple):
    capacity: Scaled | None
    target: Scaled | None
    mark: DecimalMark | None
    columns: Mapping[str, str]


def roles_of(headers: Iterable[str], options: Options, place: str) -> dict[str, int]:
    """role -> the position of its header."""
    chosen = {header.strip().casefold(): role for role, header in options.columns.items()}
    found: dict[str, int] = {}
    labels = [header.strip().casefold() for header in headers]
    for i, label in enumerate(labels):
        usual = _ROLE_OF.get(_UNIT.sub("", label[:100]))
        role = chosen.get(label, None if usual in options.columns else usual)
        if role in found:
            raise InputError(
                f"{place}: both {shown(labels[found[role]])} and {shown(label)} could be the "
                f"{role}; choose with --column {role}=HEADER"
            )
        if role:
            found[role] = i
    if "weight" in found and (absent := options.columns.keys() - found.keys()):
        raise InputError(f"{place}: there is no column {shown(options.columns[min(absent)])}")
    if "item" in labels and labels.index("item") not in found.values():
        found.setdefault("name", labels.index("item"))
    return found


def check_roles(columns: Mapping[str, str]) -> None:
    for role in columns.keys() - _ROLES.keys():
        raise InputError(f"--column: {shown(role)} is not one of {', '.join(_ROLES)}")


def ignored(kind: str, names: Iterable[str]) -> list[str]:
    listed = [shown(name) for name in names if name.strip()]
    return [f"ignored {kind}: {', '.join(listed[:12])}"] if listed else []


@dataclass
class Draft:
    place: str
    columns: dict[str, Scaled]  # by role: weight, and perhaps profit, count and solution
    capacity: Scaled | None = None
    target: Scaled | None = None
    names: tuple[str, ...] | None = None
    title: str | None = None
    optimum: Decimal | None = None
    feasible: bool | None = None
    notes: list[str] = field(default_factory=list)

    def _check_lengths(self) -> None:
        n = len(self.columns["weight"].values)
        check_item_count(n, self.place)
        sizes = {role: len(column.values) for role, column in self.columns.items()}
        for role, size in (
            sizes | ({} if self.names is None else {"name": len(self.names)})
        ).items():
            if size != n:
                raise InputError(
                    f"{self.place}: the lengths differ: {n} weights but {size} {role} entries"
                )

    def finish(self, options: Options, notes: Iterable[str]) -> Instance:
        self._check_lengths()
        flagged = options.capacity or options.target
        capacity, target = options[:2] if flagged else (self.capacity, self.target)
        if capacity and target:
            raise InputError(f"{self.place}: both a capacity and a target; give only one")
        if (bound := capacity or target) is None:
            raise InputError(
                f"{self.place} has no capacity or target: give --capacity N for knapsack, "
                "or --target N for subset sum"
            )
        weights, profits = self.columns["weight"], self.columns.get("profit")
        if capacity and profits is None:
            raise InputError(
                f"{self.place} has no profits: name them with --column profit=HEADER, "
                "or give --target for subset sum"
            )
        # What a file states holds for its own capacity only.
        own = (capacity, target) == (self.capacity, self.target)
        decimals = max(weights.decimals, bound.decimals)
        counts, solution = self.columns.get("count"), self.columns.get("solution")
        return Instance(
            weights=weights.at(decimals),
            profits=profits.values if capacity and profits else None,
            counts=counts.values if counts else (1,) * len(weights.values),
            capacity=bound.at(decimals)[0],
            weight_decimals=decimals,
            profit_decimals=profits.decimals if capacity and profits else 0,
            names=self.names,
            title=self.title,
            stated_optimum=self.optimum if own and capacity else None,
            stated_feasible=self.feasible if own and target else None,
            stated_solution=solution.values if own and solution else None,
            notes=(*notes, *self.notes),
        )
