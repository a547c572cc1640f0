def judge() -> None:
    pass
