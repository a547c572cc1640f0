"""Run the shards that a checkpoint lacks, and make the rows."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from proofs_check import _workers
from proofs_check._search import exchange, partitions, proximity
from proofs_check._search.checkpoint import Checkpoint
from proofs_check._search.model import Found, Row, Search, Shard, merge
from proofs_check._verify.evidence import Effort
from reference._errors import InputError

SEARCHES: dict[str, Search] = {
    "proximity": proximity.SEARCH,
    "exchange-distinct": exchange.DISTINCT,
    "exchange-frequent": exchange.FREQUENT,
    "partition-two": partitions.TWO,
    "partition-coarse": partitions.COARSE,
    "partition-frequent": partitions.FREQUENT,
    "partition-three": partitions.THREE,
    "subset-proximity": partitions.SUBSET,
}


@dataclass(frozen=True)
class Request:
    id: str
    max_weight: int
    effort: Effort = "quick"
    seed: int = 0
    checkpoint: Path | None = None
    scheduler: str | None = None
    jobs: int | None = None


def run_shard(shard: Shard) -> Found:
    return SEARCHES[shard.id].run(shard)


def rows(request: Request, progress: Callable[[str, float], None]) -> list[Row]:
    id, effort, seed, search = request.id, request.effort, request.seed, SEARCHES[request.id]
    if request.max_weight > search.largest_weight:
        raise InputError(
            f"--max-weight {request.max_weight}: the limit for {id} is {search.largest_weight}"
        )
    saved = Checkpoint(request.checkpoint, id, effort, seed)
    shards = {
        w: [Shard(id, w, part, effort, seed) for part in search.parts(w, effort)]
        for w in range(1, request.max_weight + 1)
    }
    missing = [shard for row in shards.values() for shard in row if shard.key not in saved.shards]
    if request.scheduler:
        results = _workers.on_cluster(run_shard, missing, request.scheduler)
    else:
        results = _workers.in_processes(run_shard, missing, request.jobs)
    for done, (shard, found) in enumerate(results, 1):
        saved.add(shard.key, found)
        progress(f"{id}, w_max = {shard.w}", done / len(missing))
    return [search.row(w, merge([saved.shards[s.key] for s in row])) for w, row in shards.items()]
