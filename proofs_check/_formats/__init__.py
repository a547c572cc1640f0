"""The readers and writers behind `proofs_check.formats`."""
