"""Loaded by every process of a mutation run. Changes a module as it is imported, never on disk.

MUTATION names a JSON file. With `code`, that replaces the module at `path`. With `log`, each
function of `traced` notes there which test called it.
"""

import ast
import atexit
import builtins
import json
import os
from importlib.machinery import SourceFileLoader

seen = set()


class Tracer(ast.NodeTransformer):
    def __init__(self, path):
        self.path = path

    def _note(self, node):
        span = f"{self.path}\t{node.lineno}\t{node.end_lineno}"
        return ast.parse(f"_reached({span!r})").body[0]

    def visit_FunctionDef(self, node):
        self.generic_visit(node)
        node.body.insert(ast.get_docstring(node) is not None, self._note(node))
        return node

    def visit_Lambda(self, node):
        self.generic_visit(node)
        node.body = ast.BoolOp(ast.Or(), [self._note(node).value, node.body])
        return node


def write_log():
    test = os.environ.get("PYTEST_CURRENT_TEST", "").rpartition(" ")[0]
    if seen and test:
        with open(order["log"], "a") as log:
            log.write("".join(f"{test}\t{span}\n" for span in list(seen)))
    seen.clear()


def install():
    plain = SourceFileLoader.get_code

    def get_code(loader, name):
        if loader.path == order.get("path"):
            return compile(order["code"], loader.path, "exec")
        if loader.path in order.get("traced", ()):
            tracer = Tracer(loader.path)
            tree = tracer.visit(ast.parse(loader.get_data(loader.path)))
            return compile(ast.fix_missing_locations(tree), loader.path, "exec")
        return plain(loader, name)

    builtins._reached, SourceFileLoader.get_code = seen.add, get_code
    atexit.register(write_log)


if "MUTATION" in os.environ:
    with open(os.environ["MUTATION"]) as file:
        order = json.load(file)
    install()
