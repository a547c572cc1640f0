"""The readers and writers behind `knapcheck.formats`."""
