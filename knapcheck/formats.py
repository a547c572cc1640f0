"""Read and write instances, in the formats of docs/formats.md."""

from knapcheck._formats.model import Format, Instance
from knapcheck._formats.reader import loads, read
from knapcheck._formats.writer import dumps, write

__all__ = ["Format", "Instance", "dumps", "loads", "read", "write"]
