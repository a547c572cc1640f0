"""No solve grows dearer unnoticed, and the memory limit is told the truth."""

import pytest
from work import SOLVES, recorded, work_of

LEEWAY = 1.25
SCRATCH = 10 << 20  # bytes that the limit does not count


def test_every_solve_is_on_record():
    assert list(recorded()) == list(SOLVES)


@pytest.mark.parametrize("name", SOLVES)
def test_work_and_memory(name):
    now, before = work_of(SOLVES[name]()), recorded()[name]
    assert now.calls <= LEEWAY * before.calls + 2 and now.steps <= LEEWAY * before.steps
    assert now.peak <= min(LEEWAY * before.peak + (1 << 18), LEEWAY * now.reserved + SCRATCH)
    assert before.reserved / LEEWAY <= now.reserved <= LEEWAY * before.reserved
