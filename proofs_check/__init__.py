"""What checks the claims. The public modules are `formats`, `oracle` and `strategies`."""

__all__: list[str] = []
