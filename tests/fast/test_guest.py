"""The process and the machine that host us come to no harm."""

import json
import signal
import subprocess
import sys
import time
from decimal import Decimal

import numpy as np
import pytest
from conftest import python
from samples import endless

import knapcheck
from fast._limits import memory

pytestmark = pytest.mark.processes

LONG = {
    "lists": f"fast.solve_knapsack(**{endless()}, progress=say)",
    "proof": f"fast.certify({endless()}, progress=say)",
    "tables": "fast.solve_knapsack(weights=range(9000, 20000), profits=range(9001, 20001), "
    "capacity=10**8 + 7, method='cubic', progress=say)",
}


@pytest.mark.parametrize("name", LONG)
def test_ctrl_c_raises_keyboard_interrupt(name):
    script = f"""if True:
        import fast, signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        say = lambda *_: print("solving", flush=True)
        try:
            {LONG[name]}
        except BaseException as error:
            print(type(error).__name__)
    """
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as solving:
        assert solving.stdout.readline() == b"solving\n"
        time.sleep(0.05)  # so that the signal comes in a kernel, and not in `say`
        solving.send_signal(signal.SIGINT)
        *reports, last = solving.communicate(timeout=60)[0].split()
    # Reports come five times a second. One more may be on its way when the signal comes.
    assert last == b"KeyboardInterrupt" and len(reports) <= 5


@pytest.mark.parametrize("method, caller", [("auto", "within"), ("bellman", "run")])
def test_a_long_solve_lets_other_threads_run(method, caller):
    """The interpreter is told never to switch threads by itself. NumPy may still let go, but not
    in these callers of compiled code."""
    script = f"""
        import sys, threading, time, fast
        sys.setswitchinterval(1000)
        weights, seen, main = {endless()["weights"]}, set(), threading.get_ident()
        weights = weights if {method!r} == "auto" else [w >> 36 for w in weights] * 30
        def watch():
            while True:
                time.sleep(0.001)
                frame = sys._current_frames()[main]
                seen.add(frame.f_code.co_name)
        threading.Thread(target=watch, daemon=True).start()
        given = dict(weights=weights, profits=weights, capacity=sum(weights[:30]) + 1)
        fast.solve_knapsack(**given, method={method!r}, time_limit=1)
        print(*seen)
    """
    assert caller in python(script).split()


def test_where_the_system_hides_its_memory_a_large_limit_is_honoured():
    """As on Windows. Bellman's table takes 6 GB, of which a moment's work touches little."""
    script = """
        import os, resource, fast
        from fast._limits import memory
        del os.sysconf
        memory.cgroup_limits = lambda *_: ()
        resource.getrlimit = lambda _: (resource.RLIM_INFINITY,) * 2
        given = dict(weights=[10**9 - 1] * 3, profits=[5] * 3, capacity=1_500_000_000)
        for limit in (None, 5 << 30, 7 << 30):
            limits = dict(memory_limit=limit, time_limit=0.2)
            print(fast.solve_knapsack(**given, method="bellman", **limits).limit)
    """
    assert python(script).split() == ["memory", "memory", "time"]


@pytest.mark.parametrize("limit", ["float('inf')", "None", "1 << 60"])
@pytest.mark.parametrize("bits", [36, 45])
def test_a_bitset_that_cannot_fit_is_refused(limit, bits):
    script = f"""
        import knapcheck
        w = [2**{bits} + 2**k for k in range(6)]
        for method in ("bellman", "layered"):
            given = dict(weights=w, target=sum(w) // 2, method=method, memory_limit={limit})
            print(knapcheck.solve_subset_sum(**given).limit)
    """
    assert python(script).split() == ["memory", "memory"]


@pytest.mark.skipif(sys.platform != "linux", reason="RLIMIT_AS")
def test_the_default_memory_respects_the_address_space():
    assert int(python("from fast._limits.budget import Budget; print(Budget().memory)")) < 4 << 30


@pytest.mark.parametrize(
    "line, folder, name",
    [("0::/a/b", "a", "memory.max"), ("4:cpu,memory:/a/b", "memory/a", "memory.limit_in_bytes")],
)
def test_a_limit_on_an_outer_control_group_counts(tmp_path, line, folder, name):
    (tmp_path / folder / "b").mkdir(parents=True)
    (tmp_path / folder / name).write_text("1000\n")
    (tmp_path / folder / "b" / name).write_text("max\n")
    (tmp_path / "own").write_text(f"3:pids:/c\n{line}\n")
    assert list(memory.cgroup_limits(tmp_path / "own", tmp_path)) == [1000]


@pytest.mark.parametrize("limit", [np.float32(60), np.int64(10**9), np.uint8(200), Decimal(999)])
def test_any_number_is_a_limit(limit):
    given = {"weights": [2, 3], "profits": [3, 4], "capacity": 3}
    assert knapcheck.solve_knapsack(**given, time_limit=limit, memory_limit=limit).value == 4


def test_z3_leaves_ctrl_c_to_python():
    script = """
        import json, os, signal, threading, z3
        from proofs_check._proofs.symbolic import solver_for
        seen = []
        signal.signal(signal.SIGINT, lambda *_: seen.append("signal"))
        holes = [z3.Int(f"x{k}") for k in range(12)]
        crowd = z3.And(z3.Distinct(*holes), *(z3.And(x >= 0, x < 11) for x in holes))
        solver = solver_for(crowd, 3_000_000)
        timer = threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT))
        timer.start()
        solver.check()
        timer.join()
        print(json.dumps(seen))
    """
    assert json.loads(python(script)) == ["signal"]
