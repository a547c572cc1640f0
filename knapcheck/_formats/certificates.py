"""Certificate files: one JSON object, or one to a line for a file of several instances."""

import json
from collections.abc import Iterable

from knapcheck._formats import text
from knapcheck._formats.from_json import json_values
from reference._certificate.format import Parsed, parse
from reference._certificate.model import Certificate
from reference._errors import InputError


def dumps(certificates: Iterable[Certificate]) -> str:
    return "".join(json.dumps(c.as_json(), separators=(",", ":")) + "\n" for c in certificates)


def read(path: str) -> list[Parsed]:
    with text.opened(path) as data:
        found = list(json_values(text.normalized(text.decode(data, None)[0])))
        if not found:
            raise InputError("the file holds no certificate")
        parsed = []
        for line, document in found:
            try:
                parsed.append(parse(document))
            except InputError as error:
                raise InputError(f"line {line}: " * (len(found) > 1) + str(error)) from None
        return parsed
