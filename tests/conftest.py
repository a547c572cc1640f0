import gc
import io
import json
import os
import resource
import subprocess
import sys
import tempfile
import textwrap
import time
import tomllib
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

gc.set_threshold(50_000)  # a full collection walks through all of SymPy

HUNG_SECONDS = 1200  # no test is timed: this only ends a hang
ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
COMMAND = str(Path(sys.executable).with_name("knapcheck"))

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--effort", choices=("quick", "full"), default="quick", help="full adds the long searches"
    )
    parser.addoption("--quick", action="store_true", help="leave out every marked kind of test")


def pytest_collection_modifyitems(config, items):
    kinds = {line.partition(":")[0] for line in PROJECT["tool"]["pytest"]["ini_options"]["markers"]}
    if config.getoption("--quick"):
        items[:] = [item for item in items if kinds.isdisjoint(m.name for m in item.iter_markers())]


@pytest.fixture
def full(request):
    return request.config.getoption("--effort") == "full"


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "instances").is_dir():
        pytest.skip("the public instances are not in ../shared")
    return folder


def _in_this_process(arguments, stdin, folder):
    from knapcheck._cli.main import run

    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8") for _ in range(2))
    with tempfile.TemporaryFile("w+", encoding="utf-8") as given:
        given.write(stdin or "")
        given.seek(0)
        replaced = {"argv": arguments, "stdin": given, "stdout": out, "stderr": err}
        with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as end:
            patch.chdir(folder)
            for name, value in replaced.items():
                patch.setattr(sys, name, value)
            run()
    out.seek(0)
    err.seek(0)
    return subprocess.CompletedProcess(arguments, end.value.code or 0, out.read(), err.read())


@pytest.fixture
def knapcheck(tmp_path):
    """Runs the command in an empty folder, and checks its exit status, if one is given.

    The commands that load a user's code or start workers get a process of their own.
    """

    def run(*arguments, status=0, stdin=None):
        command = [COMMAND, *map(str, arguments)]
        if {"judge", "growth", "verify", "search"} & set(command[1:2]) and "--help" not in command:
            done = subprocess.run(
                command,
                cwd=tmp_path,
                input=stdin,
                capture_output=True,
                text=True,
                timeout=HUNG_SECONDS,
            )
        else:
            done = _in_this_process(command, stdin, tmp_path)
        assert "Traceback" not in done.stderr
        assert status in (None, done.returncode), done.stdout + done.stderr
        return json.loads(done.stdout) if "--json" in arguments and done.stdout else done

    return run


def python(script, cwd=None, status=0, **environment):
    """A script's output, from a child with caps on memory and time and no core dump."""

    def capped():
        resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(script)],
        cwd=cwd,
        env=os.environ | {name: str(value) for name, value in environment.items()},
        preexec_fn=capped,
        capture_output=True,
        text=True,
        timeout=HUNG_SECONDS,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stderr if status else done.stdout


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never became true"
        time.sleep(0.02)
