"""Compiled kernels on disk. A cache that is stale, damaged or unwritable costs only time.

Numba's own stamps a kernel with the one file that defines it, and trusts what it reads back.
"""

import contextlib
import functools
import hashlib
import pickle
from collections.abc import Callable
from pathlib import Path

from numba.core import config
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.serialize import dumps


@functools.cache
def _stamp() -> str:
    """Of every source that a kernel can depend on, and the settings that change its code."""
    digest = hashlib.sha256(repr((config.BOUNDSCHECK, int(config.OPT))).encode())
    for source in sorted(Path(__file__).parent.parent.rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()


class _SealedFiles(IndexDataCacheFile):
    """An entry carries its stamp, key and checksum, since its file may be another's or cut."""

    def save(self, key: object, data: object) -> None:
        body = dumps((_stamp(), key, data))
        sealed = hashlib.sha256(body).digest(), body
        try:
            super().save(key, sealed)
        except Exception:
            self.flush()  # a damaged index would fail every later run too
            super().save(key, sealed)

    def load(self, key: object) -> object:
        match super().load(key):
            case bytes(checksum), bytes(body) if hashlib.sha256(body).digest() == checksum:
                stamp, stored_key, data = pickle.loads(body)
                return data if (stamp, stored_key) == (_stamp(), key) else None
        return None


class KernelCache:
    """What a Numba dispatcher asks of its cache."""

    def __init__(self, function: object, on_miss: Callable[[], None]) -> None:
        self._on_miss, self.cache_path = on_miss, ""
        self._files: FunctionCache | None = None
        with contextlib.suppress(RuntimeError, OSError):  # no writable place
            files = FunctionCache(function)
            self.cache_path = files.cache_path
            files._cache_file = _SealedFiles(files.cache_path, files._impl.filename_base, _stamp())
            self._files = files

    def load_overload(self, signature: object, context: object) -> object:
        with contextlib.suppress(Exception):
            if self._files and (found := self._files.load_overload(signature, context)):
                return found
        self._on_miss()
        return None

    def save_overload(self, signature: object, result: object) -> None:
        with contextlib.suppress(Exception):
            if self._files:
                self._files.save_overload(signature, result)
