"""What `verify` searches at seed 0, on record, so that no search can shrink unnoticed.

After a deliberate change to a claim, `make records` writes the record again.
"""

import functools
import json
import subprocess
import sys
from pathlib import Path

RECORD = Path(__file__).parent / "stored" / "evidence.tsv"
# How near these come to their bounds depends on which of several optima is found.
TIED = ("partition-", "cut-bound")


def rows(owner, evidence):
    """Hypothesis's cases are left out: they depend on its version."""
    for item in evidence:
        if item["engine"] in ("enumeration", "random"):
            scope = item["scope"]
            scope = scope.partition("; the worst")[0] if owner.startswith(TIED) else scope
            fields = (item["claim"], item["engine"], item["cases"], item["hypothesis_met"], scope)
            yield "\t".join(map(str, (owner, *fields)))


def rows_of_audit(audit):
    for statement in audit["statements"]:
        yield from rows(statement["id"], statement["evidence"])
    for erratum in audit["errata"]:
        yield f"printed {erratum['id']}\t{json.dumps(erratum['counterexamples'])}"


@functools.cache
def recorded():
    return RECORD.read_text().splitlines()


if __name__ == "__main__":
    command = [sys.executable, "-m", "knapcheck", "verify", "--json"]
    audit = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    RECORD.write_text("".join(f"{row}\n" for row in rows_of_audit(audit)))
