"""What checks the claims. `formats`, `oracle` and `strategies` are aliases of `knapcheck`'s."""

__all__: list[str] = []
