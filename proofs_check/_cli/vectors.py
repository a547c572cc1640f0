def vectors() -> None:
    pass
