class Type:
    def __call__(self, *arguments: Type) -> object: ...

class Array(Type):
    def __init__(self, dtype: Type, ndim: int, layout: str, *, name: str = ...) -> None: ...

boolean: Type
int64: Type
