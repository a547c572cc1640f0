"""The claims that need `fast`: those about it, and those too large for `reference` alone."""
