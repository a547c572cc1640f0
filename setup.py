"""Compile the kernels, once for each instruction set. Without a compiler they stay Python."""

import os
import platform
import sys
from pathlib import Path

from Cython.Build import cythonize
from Cython.Compiler import Options
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

PACKAGE, GENERATED = "fast._kernels", Path("build", "kernels")
CHECKED = bool(os.environ.get("KNAPCHECK_CHECKED_KERNELS"))  # for `make bounds`
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # `int` means any integer; the .pxd files give the C types
    "infer_types": True,
    "wraparound": False,
    "initializedcheck": False,
    "boundscheck": CHECKED,
    "overflowcheck": CHECKED,  # Cython then fails on abs of most C integers: use max(x, -x)
}


def instruction_sets() -> dict[str, list[str]]:
    """The compiler's flags for each. `fast._kernels` chooses among them when it is imported."""
    windows, flags = sys.platform == "win32", os.environ.get("ARCHFLAGS", "")
    common = [] if windows else ["-O3", "-g0", "-ffp-contract=off", "-Wno-unused-function"]
    if platform.machine().lower() not in ("x86_64", "amd64") or "arm64" in flags:
        return {"baseline": common}
    return {"baseline": common, "avx2": [*common, "/arch:AVX2" if windows else "-mavx2"]}


def extensions() -> list[Extension]:
    Options.docstrings = False
    names = sorted(path.stem for path in Path(*PACKAGE.split(".")).glob("*.pxd"))
    translated = cythonize(
        [
            *(Extension(f"{PACKAGE}.{name}", [f"fast/_kernels/{name}.py"]) for name in names),
            Extension(f"{PACKAGE}.shared", ["shared.c"]),
        ],
        build_dir=str(GENERATED),
        shared_utility_qualified_name=f"{PACKAGE}.shared",
        compiler_directives=DIRECTIVES,
        quiet=True,
    )
    found = []
    for build, flags in instruction_sets().items():
        for extension in translated:
            # A source of its own gives each build an object file of its own.
            name, source = extension.name.rpartition(".")[2], Path(extension.sources[0])
            wrapper = GENERATED / f"{build}_{name}.c"
            if not wrapper.exists():
                wrapper.write_text(f'#include "{source.as_posix()}"\n')
            found.append(
                Extension(
                    f"{PACKAGE}.{build}.{name}",
                    [str(wrapper)],
                    include_dirs=["."],
                    depends=[str(source)],
                    extra_compile_args=flags,
                )
            )
    return found


class OptionalBuild(build_ext):
    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        for build in instruction_sets() if self.inplace else ():
            Path(*PACKAGE.split("."), build).mkdir(exist_ok=True)
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            if CHECKED or os.environ.get("CIBUILDWHEEL"):
                raise
            # The kernels call each other, so some without the rest would be of no use.
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []
            print(f"knapcheck: the kernels are not compiled, and will be slow: {error}")


setup(ext_modules=extensions(), cmdclass={"build_ext": OptionalBuild})
