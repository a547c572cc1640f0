"""What the tests of both checkers share."""

import os
import random
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest

from proofs_check._claims.forgeries import forged
from proofs_check._coq.extraction.program import INSTALL

_ZARITH = Path(subprocess.getoutput("ocamlfind query zarith 2>/dev/null"), "zarith.cmxa")
needs_ocaml = pytest.mark.skipif(
    not (shutil.which("coqc") and _ZARITH.is_file()) and not os.environ.get("CI"),
    reason=f"the proved checker was not run: {INSTALL}",
)


@cache
def forgeries(count):
    rng = random.Random(count)
    return [forged(rng) for _ in range(count)]
