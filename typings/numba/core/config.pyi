BOUNDSCHECK: int | None
OPT: int
