"""`make prove`: build and audit every proof, then check the result again with `coqchk`."""

import subprocess
import sys

from proofs_check._coq import build, check, theorems


def main() -> int | str:
    if build.version() is None:
        return f"The proofs were not re-checked: {check.INSTALL}."
    texts = build.sources()
    count = len(theorems.statements(texts))
    command = [
        *build.tool("coqchk"),
        "-silent",
        "-o",
        "-R",
        ".",
        build.LIBRARY,
        f"{build.LIBRARY}.Audit",
    ]
    try:
        with build.workspace(texts) as space:
            theorems.audit(space, texts)
            print(f"coqc accepts {count} theorems, each with an example and no axiom.", flush=True)
            return subprocess.run(command, cwd=space.folder).returncode
    except build.Rejected as error:
        return f"Coq rejects the development: {error}"
    except build.Unusable as error:
        return f"The proofs were not re-checked: {error}"


if __name__ == "__main__":
    sys.exit(main())
