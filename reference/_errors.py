"""The errors, and the two guards of a checked function. Unlike `assert`, they survive `-O`."""

from reference._printing import written


class InputError(ValueError):
    """The caller's input is not a valid instance or option."""


class TooLargeError(InputError):
    """The input is valid, but this method's table would not fit in memory."""


class CheckError(Exception):
    """A checked function found something untrue; `values` holds the offenders."""

    def __init__(self, claim: str, values: dict[str, object]) -> None:
        super().__init__(claim, values)
        self.claim = claim
        self.values = values

    def __str__(self) -> str:
        shown = ", ".join(f"{name}={written(value):.200}" for name, value in self.values.items())
        return f"not true: {self.claim} ({shown})"


class PreconditionError(CheckError):
    """A lemma was applied outside its hypothesis."""


class ConclusionError(CheckError):
    """A lemma's conclusion failed: a bug in the code or in the paper."""


def require(condition: bool, claim: str, /, **values: object) -> None:
    if not condition:
        raise PreconditionError(claim, values)


def ensure(condition: bool, claim: str, /, **values: object) -> None:
    if not condition:
        raise ConclusionError(claim, values)
