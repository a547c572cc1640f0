"""Compile the engine for each width of integer, and the kernels for each instruction set.

Without a compiler they stay Python.
"""

import os
import platform
import sys
from pathlib import Path

from Cython.Build import cythonize
from Cython.Compiler import Options
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

ENGINE, KERNELS, GENERATED = Path("fast", "_engine"), Path("fast", "_kernels"), Path("build", "c")
SHARED = "fast._kernels.shared"  # Cython's own support code, which every module uses
CHECKED = bool(os.environ.get("KNAPCHECK_CHECKED_KERNELS"))  # for `make bounds`
DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "wraparound": False,
    "initializedcheck": CHECKED,
    "boundscheck": CHECKED,
    "overflowcheck": CHECKED,  # Cython then fails on abs of most C integers: use max(x, -x)
    # Neither is used, and each would lengthen the build.
    "auto_pickle": False,
    "binding": False,
}
# The constants of `fast/_engine/width.py` in each build.
WIDTHS = {
    "narrow": {"IS_NARROW": True, "SLOWNESS": 1},
    "wide": {"IS_NARROW": False, "SLOWNESS": 12},
}


def flags(optimisation: str) -> list[str]:
    """Return the compiler's flags. Fused multiplications would make results depend on the build."""
    gcc = [optimisation, "-g0", "-ffp-contract=off", "-Wno-unused-function"]
    return [] if sys.platform == "win32" else gcc


def instruction_sets() -> dict[str, list[str]]:
    """Return the flags for each. `fast._kernels` chooses among them when it is imported."""
    if platform.machine().lower() not in ("x86_64", "amd64"):
        return {"baseline": []}
    return {"baseline": [], "avx2": ["/arch:AVX2" if sys.platform == "win32" else "-mavx2"]}


def dotted(path: Path) -> str:
    return ".".join(path.with_suffix("").parts)


def write(path: Path, text: str) -> None:
    """Write a file, unless it has this text already and so need not be compiled again."""
    if not path.exists() or path.read_text("utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")


def translated(modules: list[Extension], directives: dict, **options: object) -> list[Extension]:
    Options.docstrings = False
    return cythonize(
        modules,
        shared_utility_qualified_name=SHARED,
        compiler_directives=DIRECTIVES | directives,
        nthreads=os.cpu_count() if sys.platform == "linux" else 0,  # elsewhere it cannot fork
        quiet=True,
        **options,
    )


def engine(width: str) -> list[Extension]:
    """Copy the modules that have a .pxd file into the package of one width, and translate them."""
    package, root = ENGINE / width, GENERATED / "sources"
    declarations = sorted(ENGINE.glob("*.pxd"))
    sources = [path.with_suffix(".py") for path in declarations]
    for path in (*declarations, *sources, package / "width.pxd"):
        text = path.read_text("utf-8")
        if width == "wide" and path.suffix == ".pxd":  # Python's integers need the GIL
            text = text.replace(" nogil", "")
        write(root / package / path.name, text)
    for folder in (package, *package.parents[:-1]):
        write(root / folder / "__init__.py", "")
    # The wide build spends its time in Python's integers, however well its own code is optimised.
    optimisation = flags("-O2" if width == "narrow" else "-O1")
    modules = [
        Extension(
            dotted(package / path.name),
            [str(root / package / path.name)],
            extra_compile_args=optimisation,
        )
        for path in sources
    ]
    return translated(modules, {}, include_path=[str(root)], compile_time_env=WIDTHS[width])


def kernels() -> list[Extension]:
    sources = [path.with_suffix(".py") for path in sorted(KERNELS.glob("*.pxd"))]
    modules = [Extension(dotted(path), [str(path)]) for path in sources]
    modules.append(Extension(SHARED, ["shared.c"]))
    # In a kernel `int` means any integer, and the .pxd file gives every C type.
    *modules, shared = translated(modules, {"annotation_typing": False}, build_dir=str(GENERATED))
    found = []
    for build, more in instruction_sets().items():
        for module in [*modules, shared] if build == "baseline" else modules:
            # A source of its own gives each build an object file of its own.
            name, source = module.name.rpartition(".")[2], Path(module.sources[0])
            write(wrapper := GENERATED / f"{build}_{name}.c", f'#include "{source.as_posix()}"\n')
            found.append(
                Extension(
                    dotted(KERNELS / build / name),
                    [str(wrapper)],
                    include_dirs=["."],
                    depends=[str(source)],
                    extra_compile_args=flags("-O3") + more,
                    optional=build != "baseline",  # the baseline stands in for one that fails
                )
            )
    return found


class OptionalBuild(build_ext):
    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        for build in instruction_sets() if self.inplace else ():
            (KERNELS / build).mkdir(exist_ok=True)
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            if CHECKED or os.environ.get("CIBUILDWHEEL"):
                raise
            # The modules call each other, so some without the rest would be of no use.
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []
            print(f"knapcheck: the solver is not compiled, and will be slow: {error}")


setup(
    ext_modules=[*kernels(), *(module for width in WIDTHS for module in engine(width))],
    cmdclass={"build_ext": OptionalBuild},
)
