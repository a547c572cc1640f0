"""Every build gives the same answers, and so does none."""

import os
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT, python
from samples import ANSWERS

pytestmark = pytest.mark.packaging

WHICH = "import fast; print(fast._kernels.BUILD)"
REFUSES_AVX2 = """#!/bin/sh
case "$*" in *-mavx2*) exit 1;; esac
while [ "$1" != -o ]; do shift; done
touch "$2"
"""


@pytest.fixture(scope="module")
def expected():
    return python(ANSWERS)


def test_the_kernels_are_compiled():
    assert python(WHICH).strip() in ("avx2", "baseline")


def test_a_processor_without_avx2_gets_the_baseline(expected):
    older = {"NPY_DISABLE_CPU_FEATURES": "X86_V3 AVX2"}
    assert python(WHICH + ANSWERS, **older) == "baseline\n" + expected


def install_with(compiler, tmp_path):
    left_out = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "*.so", "tests")
    shutil.copytree(ROOT, tmp_path / "source", ignore=left_out)
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation"]
    subprocess.run(
        [*install, "--quiet", "--target", tmp_path / "site", tmp_path / "source"],
        env=os.environ | {"CC": str(compiler)},
        check=True,
    )


def test_a_compiler_that_refuses_avx2_still_builds_all_the_rest(tmp_path):
    """This one only makes empty files, as a real one would take minutes."""
    (compiler := tmp_path / "compiler").write_text(REFUSES_AVX2)
    compiler.chmod(0o755)
    install_with(compiler, tmp_path)

    def built(folder):
        return {path.relative_to(folder) for path in folder.glob("fast/*/*/*.so")}

    assert built(tmp_path / "site") == {path for path in built(ROOT) if "avx2" not in path.parts}


def test_without_a_compiler_the_install_succeeds_and_says_so_once(tmp_path, expected):
    install_with(tmp_path / "no-compiler", tmp_path)
    done = subprocess.run(
        [sys.executable, "-c", WHICH + ANSWERS],
        cwd=tmp_path / "site",
        capture_output=True,
        text=True,
    )
    assert done.stdout == "None\n" + expected
    assert done.stderr.count("Install a C compiler") == 1
