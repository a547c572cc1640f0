from contextlib import AbstractContextManager

compiled: bool

class _NoGil(AbstractContextManager[None]):
    def __call__(self, condition: bool, /) -> AbstractContextManager[None]: ...
    def __exit__(self, *details: object) -> None: ...

nogil: _NoGil
