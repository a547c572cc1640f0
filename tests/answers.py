"""What each function of `reference` and `lemmas` returns on seeded cases, as a checksum a claim.

A claim accepts any valid witness on any valid case. This notices when a seed gives other cases, or
a construction breaks its ties another way. `make records` writes the record.
"""

import dataclasses
import functools
import json
import random
import zlib
from fractions import Fraction
from pathlib import Path

from sabotage import CLAIMS, watched_by

from lemmas import ERRATA

RECORD = Path(__file__).parent / "stored" / "answers.json"
CALLS, RUNS = 20_000, 400  # for each claim

PRINTED = {f"printed {e.id} {k}": claim for e in ERRATA for k, claim in enumerate(e._as_printed)}
EVERY_CLAIM = CLAIMS | PRINTED


def plain(value):
    """The same in every process and version of Python."""
    if isinstance(value, int | Fraction):
        return hex(value.numerator), hex(value.denominator)
    if isinstance(value, str):
        return value
    if isinstance(value, set | frozenset):
        return sorted(value)
    if isinstance(value, dict):
        return sorted((key, plain(inner)) for key, inner in value.items())
    if dataclasses.is_dataclass(value):
        return [plain(getattr(value, field.name)) for field in dataclasses.fields(value)]
    return list(map(plain, value)) if isinstance(value, list | tuple) else None


def checksum(claim):
    total = calls = 0

    def note(value):
        nonlocal total, calls
        total, calls = zlib.crc32(repr(plain(value)).encode(), total), calls + 1
        return value

    def watching(function):
        return functools.wraps(function)(lambda *args, **kwargs: note(function(*args, **kwargs)))

    draw, sizes = random.Random(0).randint, [size for size in claim.sizes if size]
    with watched_by(watching):
        for run in range(RUNS):
            trial = claim.trial(draw, sizes[run % len(sizes)])
            assert trial.failure is None or claim in PRINTED.values(), trial
            note(trial._replace(failure=bool(trial.failure)))
            if calls > CALLS:
                break
    return total


@functools.cache
def recorded():
    return json.loads(RECORD.read_text())


if __name__ == "__main__":
    found = {name: checksum(claim) for name, claim in EVERY_CLAIM.items()}
    RECORD.write_text(json.dumps(found, indent=0) + "\n")
