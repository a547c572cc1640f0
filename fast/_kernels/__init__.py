"""The inner loops: plain Python, which Cython compiles with the types in the `.pxd` files.

`setup.py` builds them into a folder for each instruction set. The best one that this processor
has goes first on the package's path. With none, the sources here run as they are.

A kernel allocates nothing and checks nothing. Its caller chooses 64-bit arrays only where no
result can overflow, and keeps each call short enough for a limit or Ctrl-C to be noticed.
"""

import warnings
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import numpy as np

SOURCES = Path(__file__).parent


def _builds() -> list[str]:
    features = np.show_config(mode="dicts").get("SIMD Extensions", {})
    usable = {*features.get("baseline", ()), *features.get("found", ())}
    names = ["avx2", "baseline"] if usable & {"AVX2", "X86_V3"} else ["baseline"]
    return [name for name in names if (SOURCES / name / f"numbers{EXTENSION_SUFFIXES[0]}").exists()]


BUILD = next(iter(_builds()), None)
if BUILD:
    __path__.insert(0, str(SOURCES / BUILD))
else:
    warnings.warn(
        "knapcheck's kernels are not compiled, so it is correct but very slow. "
        "Install a C compiler, and then knapcheck again.",
        RuntimeWarning,
        stacklevel=1,
    )
