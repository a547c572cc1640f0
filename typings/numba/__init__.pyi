from collections.abc import Callable
from typing import ParamSpec, TypeVar

_P = ParamSpec("_P")
_R = TypeVar("_R")

def njit(
    function: Callable[_P, _R], *, nogil: bool, error_model: str, no_cfunc_wrapper: bool
) -> Callable[_P, _R]: ...
