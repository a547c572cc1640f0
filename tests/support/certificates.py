"""What the tests of both checkers share."""

import os
import random
import shutil
from functools import cache

import pytest

from proofs_check._claims.forgeries import forged
from proofs_check._coq.extraction.program import INSTALL

needs_ocaml = pytest.mark.skipif(
    not (shutil.which("coqc") and shutil.which("ocamlfind")) and not os.environ.get("CI"),
    reason=f"the proved checker was not run: {INSTALL}",
)


@cache
def forgeries(count):
    rng = random.Random(count)
    return [forged(rng) for _ in range(count)]
