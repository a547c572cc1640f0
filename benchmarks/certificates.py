"""What a certificate costs to find and to check, beside the solve alone."""

import json
import statistics
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import knapcheck
from benchmarks import peers
from benchmarks.hard import hard_suite
from benchmarks.instances import Case, Instance, exact, published_hard_suite, suite
from benchmarks.settings import Settings, milliseconds, table
from benchmarks.timing import Timing, measure
from proofs_check._coq.extraction.program import proved_checker
from reference._certificate.format import parse

_SECONDS, _PYTHON_SECONDS, _MEMORY = 60, 5, 4 << 30
_SOLVED_FILE_SECONDS = 1
_STAGES = ("certify", "Python check", "`--coq` check")


class Costs(NamedTuple):
    solve: Timing
    stages: tuple[Timing | None, ...]
    proof_share: float | None  # of the instance's bytes


def _files(settings: Settings) -> Iterator[Case]:
    for path in sorted(settings.shared.glob("instances/*/*")) if settings.shared else ():
        if settings.only in path.name:
            given = knapcheck.formats.read(path)[0]
            columns = (exact(list(x)) for x in (given.weights, given.profits or (), given.counts))
            yield Case(path.name, Instance._make((*columns, given.capacity)))


def _size(value: object) -> int:
    return len(json.dumps(value, separators=(",", ":")))


def _costs(instance: Instance, solve: Timing, by_coq: Callable[..., object]) -> Costs:
    """Certifying includes solving. Each check starts from the file's text."""

    def certified() -> knapcheck.Certificate:
        return knapcheck.certify(instance._asdict(), time_limit=_SECONDS)

    def timed(action: Callable[[], object], limit: float) -> Timing | None:
        return measure(lambda: lambda: 1 if action() else None, limit)

    if not (certificate := certified()).exact:
        return Costs(solve, (None,) * len(_STAGES), None)
    text = json.dumps(document := certificate.as_json())
    stages = (
        timed(lambda: certified().exact, _SECONDS),
        timed(lambda: knapcheck.check_certificate(json.loads(text)), _PYTHON_SECONDS),
        timed(lambda: by_coq(parse(json.loads(text)), _SECONDS, _MEMORY), _SECONDS),
    )
    return Costs(solve, stages, _size(document["proof"]) / _size(document["instance"]))


def _summary(name: str, rows: list[Costs]) -> list[object]:
    cells: list[object] = [name, len(rows)]
    for k in range(len(_STAGES)):
        pairs = [(stage.seconds, row.solve.seconds) for row in rows if (stage := row.stages[k])]
        mean = statistics.geometric_mean([a / b for a, b in pairs] or [1])
        cells.append(f"{len(pairs)}; {mean:,.1f}×; {max(pairs, default=(0,))[0]:.1f} s")
    return [*cells, sum(row.proof_share is not None and row.proof_share <= 1 for row in rows)]


def certificates(settings: Settings) -> None:
    _, shared, only, seed, limit = settings
    hard = published_hard_suite(shared, only, seed) if shared else hard_suite(only, seed)
    sets = (
        ("small weights", suite(shared, only, seed), limit),
        ("large weights", hard, limit),
        ("public files", _files(settings), _SOLVED_FILE_SECONDS),
    )
    summaries = []
    table(["instance", "solve, ms", *_STAGES, "proof / instance"], [])
    with proved_checker() as by_coq:
        for name, cases, seconds in sets:
            rows = []
            for case in cases:
                if not (solve := measure(partial(peers.knapcheck, case.instance), seconds)):
                    table(None, [[case.name, f"not solved in {seconds:g} s"]])
                    continue
                rows.append(row := _costs(case.instance, solve, by_coq))
                share = "-" if row.proof_share is None else f"{row.proof_share:.3f}"
                table(None, [[case.name, *map(milliseconds, (solve, *row.stages)), share]])
            summaries += [_summary(name, rows)] * bool(rows)
    print("\nEach cell: how many succeeded; their geometric mean against the solve; the slowest.\n")
    table(["set", "solved", *_STAGES, "proof no larger than the instance"], summaries)
