"""A seeded sample of Cosmic Ray's mutants."""

import difflib
import random
from pathlib import Path
from typing import NamedTuple

from cosmic_ray import plugins
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code


class Mutant(NamedTuple):
    path: Path
    line: int
    code: str

    def __str__(self):
        lines = difflib.unified_diff(*(text.splitlines() for text in self.texts), n=0)
        return "\n".join(f"  {line[0]} {line[1:].strip()}" for line in list(lines)[3:])

    @property
    def texts(self):
        return self.path.read_text(), self.code


def is_annotation(node):
    while (parent := node.parent) is not None:
        after = node.get_previous_sibling()
        typed = parent.type in ("tfpdef", "annassign") and after == ":"
        if typed or (parent.type == "funcdef" and after == "->"):
            return True
        node = parent
    return False


def mutants(paths, seed):
    """In random order. Annotations are left out: no run can see them."""
    classes = map(plugins.get_operator, sorted(plugins.operator_names()))
    operators = [operator() for operator in classes if not operator.arguments()]
    sites = []
    for path in paths:
        nodes = list(ast_nodes(get_ast(path.read_text())))
        for operator in operators:
            found = [(node, at) for node in nodes for at in operator.mutation_positions(node)]
            sites += [
                (path, at[0][0], operator, k)
                for k, (node, at) in enumerate(found)
                if not is_annotation(node)
            ]
    random.Random(seed).shuffle(sites)
    for path, line, operator, k in sites:
        yield Mutant(path, line, mutate_code(path.read_text(), operator, k))
