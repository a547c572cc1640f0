"""The inner loops outside the engine: plain Python, which Cython compiles with the `.pxd` files.

`setup.py` builds them into a folder for each instruction set. Those that this processor has go
first on the package's path, the best in front. With none, the sources here run as they are.

A kernel allocates nothing and checks nothing. Its caller chooses 64-bit arrays only where no
result can overflow, and keeps each call short enough for a limit or Ctrl-C to be noticed.
"""

import os
import warnings
from importlib.machinery import EXTENSION_SUFFIXES

import numpy as np


def _builds() -> list[str]:
    """Return the builds that exist and that this processor can run, the best first."""
    features = np.show_config(mode="dicts").get("SIMD Extensions", {})
    usable = {*features.get("baseline", ()), *features.get("found", ())}
    names = ["avx2", "baseline"] if usable & {"AVX2", "X86_V3"} else ["baseline"]
    library = f"numbers{EXTENSION_SUFFIXES[0]}"
    return [name for name in names if os.path.exists(os.path.join(__path__[0], name, library))]


_BUILDS = _builds()
BUILD = _BUILDS[0] if "baseline" in _BUILDS else None  # the others need its support code
if BUILD:
    __path__[:0] = [os.path.join(__path__[0], name) for name in _BUILDS]
else:
    warnings.warn(
        "knapcheck's solver is not compiled, so it is correct but very slow. "
        "Install a C compiler, and then knapcheck again.",
        RuntimeWarning,
        stacklevel=1,
    )
