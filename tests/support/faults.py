"""Plant a fault in a function, by editing its source for the length of a test."""

import contextlib
import inspect
import textwrap

from proofs_check._claims.shrunk import interpreted

# A claim that is false, or a checked function that refuses its own result. Any other failure is a
# crash, which would show of a search no more than that it runs the code.
_NOTICED = ("the conclusion is false", "ConclusionError", "PreconditionError")


def refutes(evidence):
    """Whether a search has found a wrong result, and not merely a crash."""
    searched = (e for e in evidence if e.verdict == "refuted" and e.counterexample is not None)
    return any(e.engine in ("z3", "sympy") or e.failure.startswith(_NOTICED) for e in searched)


def is_caught(monkeypatch, function, old, new, notices):
    """Whether `notices()` is true once `old`, which must occur once, is replaced by `new`."""
    source = textwrap.dedent(inspect.getsource(function))
    source = source[source.index("def ") :]
    if source.count(old) != 1:
        raise LookupError(f"{function.__qualname__} does not have {old!r} once: plant it anew")
    names = {}
    exec(source.replace(old, new), function.__globals__, names)
    is_compiled = function.__module__.startswith("fast._engine.")
    with monkeypatch.context() as patch, interpreted() if is_compiled else contextlib.nullcontext():
        patch.setattr(function, "__code__", names[function.__name__].__code__)
        return notices()
