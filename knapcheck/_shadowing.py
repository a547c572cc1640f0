"""Our packages have common names, which a user's own files may take first."""

import sys
from importlib.machinery import PathFinder
from pathlib import Path

PACKAGES = ("fast", "reference", "lemmas", "proofs_check")
SET_ASIDE: list[str] = []  # the folders that the command took off its path
_HOME = Path(__file__).resolve().parent.parent


def shadow(name: str, folder: str) -> Path | None:
    """The file of `folder` that `import name` would load, unless that is our package."""
    spec = PathFinder.find_spec(name, [folder])
    found = Path(spec.origin).resolve() if spec and spec.origin else None
    return None if found == _HOME / name / "__init__.py" else found


def _is_the_command() -> bool:
    program = next(iter(sys.argv), "")
    if program == "-m":  # Python is still importing the package that it is to run
        return sys.orig_argv[-len(sys.argv)].removeprefix("-m").startswith("knapcheck")
    path = Path(program)
    return path.name in ("knapcheck", "knapcheck.exe") or path.parent == _HOME / "knapcheck"


def _clear_the_way() -> None:
    """The command needs none of the user's modules. A user's program does, so it is told."""
    command = _is_the_command()
    for folder in list(sys.path):
        if Path(folder).resolve() == _HOME:
            return
        for name in PACKAGES:
            if (file := shadow(name, folder)) and not command:
                raise ImportError(
                    f"{file} hides knapcheck's package {name!r}: rename it, or move it out of "
                    f"{Path(folder).resolve()}",
                    name=name,
                    path=str(file),
                )
            if file:
                sys.path.remove(folder)
                SET_ASIDE.append(folder)
                break


_clear_the_way()
