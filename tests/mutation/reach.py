"""Which checks are likeliest to notice a change to a line."""

import ast
import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple


class Unit(NamedTuple):
    """A top-level definition."""

    path: Path
    name: str
    first: int
    last: int
    uses: frozenset
    is_function: bool


def names_in(*nodes):
    inner = [part for node in nodes for part in ast.walk(node)]
    return {getattr(part, "id", None) or getattr(part, "attr", None) for part in inner} - {None}


def units_of(path):
    for node in ast.parse(path.read_text()).body:
        marks = getattr(node, "decorator_list", [])
        targets = getattr(node, "targets", [getattr(node, "target", ast.Pass())])
        first, uses = min(part.lineno for part in [node, *marks]), names_in(node)
        is_function = isinstance(node, ast.FunctionDef)
        for name in [node.name] if hasattr(node, "name") else names_in(*targets):
            yield Unit(path, name, first, node.end_lineno, frozenset(uses), is_function)


class Program:
    """Names are matched by spelling, so it errs toward too much."""

    def __init__(self, paths):
        self.units = [unit for path in paths for unit in units_of(path)]
        self.named = defaultdict(list)
        for unit in self.units:
            self.named[unit.name].append(unit)

    def closure(self, units, through):
        found, ahead = set(units), list(units)
        while ahead:
            unit = ahead.pop()
            for name in unit.uses:
                own = [other for other in self.named[name] if other.path == unit.path]
                more = {other for other in own or self.named[name] if through(other)} - found
                found |= more
                ahead += more
        return found

    def at(self, path, line):
        return {
            unit for unit in self.units if unit.path == path and unit.first <= line <= unit.last
        }

    def behind(self, spans):
        """The constants and classes that these spans name. No trace sees those."""
        ran = {unit for path, first, _ in spans for unit in self.at(path, first)}

        def untraced(unit):
            return not unit.is_function

        return set(filter(untraced, self.closure(ran, untraced)))


class Check(NamedTuple):
    id: str
    seconds: float
    spans: set
    behind: set


def likeliest_first(checks, program, path, line):
    """Those that ran the line, then those that may have, then those that ran its file."""
    changed = program.at(path, line)

    def distance(check):
        spans = [(first, last) for where, first, last in check.spans if where == path]
        if any(first <= line <= last for first, last in spans):
            return 0
        return 1 + (not spans) if changed & check.behind else 3 + (not spans)

    ranked, spent = [], defaultdict(float)
    for check in sorted(checks, key=lambda check: check.seconds):
        # Relatives take turns with others, so that one big family cannot use up the time.
        family = (
            (far := distance(check)),
            re.sub(r"-\d+\]$" if "verify_" in check.id else r"\[.*", "", check.id),
        )
        spent[family] += check.seconds
        ranked.append((far, spent[family], check.id, check.seconds))
    ranked.sort()
    exact = ranked[0][0] == 0 and all(unit.is_function for unit in changed)
    return [(id, seconds) for far, _, id, seconds in ranked if far == 0 or not exact]
