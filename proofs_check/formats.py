"""Read and write instances, in the formats of docs/formats.md."""

from proofs_check._formats.model import Format, Instance
from proofs_check._formats.reader import loads, read
from proofs_check._formats.writer import dumps, write

__all__ = ["Format", "Instance", "dumps", "loads", "read", "write"]
