"""No claim keeps `verify` from ending."""

import pytest
from conftest import python

from proofs_check._proofs import watch
from proofs_check._verify import audit

pytestmark = pytest.mark.processes

# Each process of the run loads this first. Ignoring the signal stands for compiled code.
ENDLESS = """
import signal
from reference._additive import exchange

def zero_sum_block(numbers, d):
    {first}
    while True:
        pass

exchange.zero_sum_block = zero_sum_block
"""
RUN = """
    import knapcheck
    from proofs_check._verify import audit
    audit._GRACE_SECONDS = 3
    found = knapcheck.verify("zero-sum-block", time_limit=1, jobs=1)
    print(bool(found), found.failed, found.undecided, found)
"""


def test_a_claim_past_its_limit_is_unknown_and_named(knapcheck, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(ENDLESS.format(first="pass"))
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    shown = knapcheck("verify", "zero-sum-block", "--time-limit", 1, status=3).stdout
    assert "no verdict on zero-sum-block" in shown and "- the block is found" in shown
    assert "stopped at the limit of 1 s, on the case {'numbers': [1], 'd': 1}" in shown


def test_a_worker_that_cannot_be_interrupted_is_killed(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        ENDLESS.format(first="signal.signal(signal.SIGALRM, signal.SIG_IGN)")
    )
    shown = python(RUN, PYTHONPATH=tmp_path)
    assert (
        shown
        == "False [] ['zero-sum-block'] zero-sum-block: unknown, stopped at the limit of 1 s\n"
    )


def test_the_tasks_after_a_killed_one_still_run():
    script = """
        import time
        from proofs_check._workers import in_processes
        print(*in_processes(time.sleep, [999, 0], 1, (5, lambda task: "killed")))
    """
    assert python(script) == "(999, 'killed') (0, None)\n"


def test_an_engine_that_breaks_gives_no_verdict(monkeypatch):
    monkeypatch.setattr(watch, "_fault", lambda code: "an unknown opcode")
    (found,) = audit.run_task(audit.Task("claim-1", 0, "quick", 0))
    assert found.verdict == "unknown" and "an unknown opcode" in found.failure


@pytest.mark.parametrize(
    "doomed",
    [
        "Slow()",
        "weakref.finalize(Whole(), spin)",
        "HalfMade()",
    ],
)
def test_the_limit_brings_no_traceback_from_a_destructor(doomed):
    script = f"""
        import contextlib, gc, sys, weakref
        from lemmas._model import OutOfTime
        from proofs_check._verify.time_limit import time_limit

        def spin(*_):
            while True:
                pass

        class Whole: pass
        class Slow: __del__ = spin
        class HalfMade:
            __init__ = spin
            def __del__(self): self.handle.close()

        sys.stderr = sys.stdout
        with contextlib.suppress(OutOfTime), time_limit(0.1):
            {doomed}
            spin()
        gc.collect()
        print(sys.unraisablehook is sys.__unraisablehook__)
    """
    assert python(script) == "True\n"
