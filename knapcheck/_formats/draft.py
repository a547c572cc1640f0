"""What a reader found, before the caller's options turn it into an instance."""

import re
import shlex
from bisect import bisect
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import compress, pairwise

from knapcheck._formats.model import Instance, check_item_count
from knapcheck._formats.numbers import UNLIMITED, Scaled, shown
from knapcheck._formats.options import FLAGS, Options
from reference._errors import InputError
from reference._question import Kind, check_options, why_infinite
from reference._sisters.bounded import enough_copies
from reference._types import Terms

_MOST_LISTED = 12
_SMALL = re.compile("[0-9]{1,3}")


def ignored(kind: str, names: Iterable[str]) -> list[str]:
    listed = [shown(name) for name in names if name.strip()]
    return [f"ignored {kind}: {', '.join(listed[:_MOST_LISTED])}"] if listed else []


def _listed(entries: Sequence[str], separator: str) -> str:
    more = len(entries) - _MOST_LISTED
    return separator.join(entries[:_MOST_LISTED]) + f", and {more:,} more" * (more > 0)


def _could_be_counts(cells: Sequence[str], n: int) -> bool:
    """Say whether a column has a small whole number for each of n items, and is no numbering."""
    if not all(_SMALL.fullmatch(cell) for cell in set(cells) - {""}):
        return False
    counts = [int(cell) for cell in cells if cell]
    is_numbering = n > 3 and all(b == a + 1 for a, b in pairwise(counts))
    return len(counts) >= n and max(counts, default=0) > 1 and not is_numbering


@dataclass
class Draft:
    place: str
    columns: dict[str, Scaled]  # by role: weight, and perhaps profit, count, solution and line
    capacity: Scaled | None = None
    target: Scaled | None = None
    cover: bool = False  # `capacity` is a demand
    asked: dict[str, Scaled] = field(default_factory=dict)  # as in `Options`
    names: tuple[str, ...] | None = None
    title: str | None = None
    optimum: Decimal | None = None
    feasible: bool | None = None
    notes: list[str] = field(default_factory=list)
    layout: list[str] = field(default_factory=list)  # how it was read, clause by clause
    unread: list[str] = field(default_factory=list)  # the ignored columns that hold numbers
    doubts: dict[int, str] = field(default_factory=dict)  # items that may be none, and why
    signed: bool = False  # marks or columns said which amounts are negative

    def leave_out(self, dropped: Mapping[int, str], empty: Set[int], notes: Sequence[str]) -> None:
        """Remove the rows that are `dropped` for a reason or are `empty`, and say so."""
        gone = sorted({*dropped, *empty})
        self.notes += notes[:_MOST_LISTED]
        self.doubts = {row - bisect(gone, row): why for row, why in self.doubts.items()}
        if not gone:
            return
        n, names = len(self.columns["weight"].values), self.names
        blank = [
            f"{row + 1}" + f" ({shown(names[row])})" * bool(names[row]) if names else f"{row + 1}"
            for row in sorted(empty)
        ]
        clauses = [_listed([dropped[row] for row in sorted(dropped)], ", and ")] * bool(dropped)
        clauses += [f"row{'s' * (len(blank) > 1)} {_listed(blank, ', ')}, with no amount"] * bool(
            blank
        )
        self.layout.append(f"left out {', and '.join(clauses)}")
        self.notes.append(self.layout[-1])
        kept = [row not in dropped and row not in empty for row in range(n)]
        for role, column in self.columns.items():
            self.columns[role] = column._replace(values=tuple(compress(column.values, kept)))
        if names is None and gone[0] < n - len(gone):  # an item's number is no longer its row's
            names = tuple(f"row {row + 1}" for row in range(n))
        self.names = names and tuple(compress(names, kept))

    def suggest_counts(self, unused: Mapping[str, Sequence[str]], options: Options) -> None:
        """Where nothing gives the counts, note the ignored columns that could."""
        if "count" in self.columns or options.zero_one or options.unlimited:
            return
        n = len(self.columns["weight"].values)
        for key, cells in unused.items():
            if _could_be_counts(cells, n):
                self.notes.append(
                    f"each item has one copy; if {shown(key)} holds the counts, give --column "
                    + shlex.quote(f"count={key}")
                )

    def _doubt_hidden_rows(self, options: Options) -> None:
        if options.hidden_rows or not options.hidden:
            return
        lines = self.columns["line"].values if "line" in self.columns else None
        hidden = sorted(options.hidden if lines is None else options.hidden.intersection(lines))
        why = (
            f"the sheet hides row{'s' * (len(hidden) > 1)} {_listed(list(map(str, hidden)), ', ')}"
            ": give --hidden-rows skip or --hidden-rows read"
        )
        if lines is None:  # in a layout, a row may be more than an item
            raise InputError(why)
        self.doubts |= {i: why for i, line in enumerate(lines) if line in options.hidden}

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

    def _profits(self, weights: Scaled, options: Options) -> Scaled:
        if "profit" in self.columns:
            return self.columns["profit"]
        if self.unread:
            raise InputError(
                f"{self.place} has no profits: name them, as in --column "
                f"{shlex.quote(f'profit={self.unread[0][:100]}')}, or name the weight's own column "
                "for the largest sum; or give --target N for subset sum"
            )
        self.layout.append(f"the weights are the {'costs' if options.cover else 'profits'} too")
        return weights

    def _counts(self, options: Options) -> tuple[int, ...]:
        n = len(self.columns["weight"].values)
        if options.zero_one or options.unlimited:
            self.layout.append("unlimited copies" if options.unlimited else "one copy of each")
            return (UNLIMITED if options.unlimited else 1,) * n
        return self.columns["count"].values if "count" in self.columns else (1,) * n

    def _options(self, kind: Kind, options: Options, decimals: int) -> tuple[Terms, bool, bool]:
        """Return the terms, `fewest` and `nearest`. Each flag replaces the file's own option."""
        asked = self.asked | dict(options.asked)
        written = {key: FLAGS[key] if key in options.asked else f'"{key}"' for key in asked}
        # Sums are whole numbers of the file's units, so a tolerance may be rounded down.
        scale = {"tolerance": 10**decimals}
        number = {
            key: x.values[0] * scale.get(key, 1) // 10**x.decimals for key, x in asked.items()
        }
        terms = Terms(**{key: number[key] for key in Terms._fields if key in number})
        is_set = {key for key, x in asked.items() if x.values[0] or key == "max_items"}
        check_options(kind, {key: name for key, name in written.items() if key in is_set})
        if terms.max_items is not None and terms.max_items < terms.min_items:
            raise InputError(
                f"{written['min_items']} {terms.min_items} is above "
                f"{written['max_items']} {terms.max_items}"
            )
        return terms, "fewest" in is_set, "nearest" in is_set

    def finish(self, options: Options, notes: Iterable[str]) -> Instance:
        self._check_lengths()
        self._doubt_hidden_rows(options)
        if options.negative and not self.signed:
            raise InputError(
                "--negative needs --column sign=HEADER, or columns of debits and credits"
            )
        flagged = options.capacity or options.target
        capacity, target = options[:2] if flagged else (self.capacity, self.target)
        options = options._replace(cover=options.cover if flagged else self.cover)
        if capacity and target:
            raise InputError(f"{self.place}: both a capacity and a target; give only one")
        if (bound := capacity or target) is None:
            raise InputError(
                f"{self.place} has no capacity or target: give --capacity N for knapsack, "
                "or --target N for subset sum"
            )
        if target and "profit" in options.columns:
            self.notes.append("subset sum has no profits, so --column profit has no effect")
        decimals = max(self.columns["weight"].decimals, bound.decimals)
        weights, limit = (
            Scaled(self.columns["weight"].at(decimals), decimals),
            bound.at(decimals)[0],
        )
        profits, counts = capacity and self._profits(weights, options), self._counts(options)
        kind: Kind = "subset-sum" if target else "cover" if options.cover else "knapsack"
        terms, fewest, nearest = self._options(kind, options, decimals)
        unlimited = frozenset[int]()
        if UNLIMITED in counts:
            unlimited = frozenset(i for i, u in enumerate(counts) if u == UNLIMITED)
            copies = [None if u == UNLIMITED else u for u in counts]
            for i in sorted(unlimited) if profits else ():
                weight, profit = weights.values[i], (profits or weights).values[i]
                if why := why_infinite(kind, weight, profit, terms):
                    raise InputError(
                        f"{self.place}, item {i + 1}: it has unlimited copies, {why}, "
                        "so the optimum is infinite"
                    )
                copies[i] = None if weight else terms.max_items
            counts = enough_copies(weights.values, copies, limit, terms)
        # What a file states holds for its own question only.
        own = (capacity, target, options.cover) == (self.capacity, self.target, self.cover)
        own &= all(options.asked.get(key) in (None, self.asked.get(key)) for key in Terms._fields)
        own &= not (options.zero_one or options.unlimited)
        places = max(bound.decimals, options.target_places)
        solution = self.columns.get("solution")
        return Instance(
            weights=weights.values,
            profits=profits.values if profits else None,
            counts=counts,
            capacity=limit,
            weight_decimals=decimals,
            profit_decimals=profits.decimals if profits else 0,
            names=self.names,
            title=self.title,
            stated_optimum=self.optimum if own and capacity else None,
            stated_feasible=self.feasible if own and target else None,
            stated_solution=solution.values if own and solution else None,
            unlimited=unlimited,
            cover=options.cover,
            tolerance=terms.tolerance,
            min_items=terms.min_items,
            max_items=terms.max_items,
            fewest=fewest,
            nearest=nearest,
            _asks_its_own=bool(self.capacity or self.target or self.asked),
            layout="; ".join(self.layout),
            _doubts=tuple(self.doubts.items()),
            _rounding=10 ** (decimals - places) // 2 if target and decimals > places else 0,
            notes=(*notes, *self.notes, *dict.fromkeys(self.doubts.values())),
        )
