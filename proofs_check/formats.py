"""Another name for `knapcheck.formats`."""

from knapcheck.formats import Format, Instance, dumps, loads, read, write

__all__ = ["Format", "Instance", "dumps", "loads", "read", "write"]
