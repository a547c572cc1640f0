class Cell:
    ctype: int
    value: str | float
    xf_index: int

class Rowinfo:
    hidden: int

class Sheet:
    name: str
    nrows: int
    rowinfo_map: dict[int, Rowinfo]
    visibility: int
    def row(self, rowx: int) -> list[Cell]: ...
