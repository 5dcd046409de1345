"""Loading TOML within the limits."""

from __future__ import annotations

import math
import re
import tomllib
from collections import defaultdict, deque
from typing import Any

from prompt_optimizer.files.errors import MalformedError, too_deep
from prompt_optimizer.files.json_data import check_nesting
from prompt_optimizer.files.positions import Placed, place

_STRING = re.compile(
    r'#.*|(?P<string>"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{3,5}'
    r"|'''(?:[^']++|'(?!''))*+'{3,5}"
    r"""|"(?:[^"\\\n]++|\\.)*+"|'[^'\n]*+')(?P<key>[ \t]*+[=.])?"""
)


def load_toml(text: str) -> dict[str, Any]:
    """The data with its strings `Placed` and its dates as text, or a `FileError`."""
    try:
        data = tomllib.loads(text)
    except ValueError as error:
        cause, _, line = str(error).partition(" (at line ")
        number = int(line.partition(",")[0]) if line else None
        raise MalformedError(f"It is not valid TOML: {cause}.", line=number) from None
    except RecursionError:
        raise too_deep() from None
    check_nesting(data)
    # The parser gives no places, so each value takes that of the next string that spells it.
    written: defaultdict[str, deque[Placed]] = defaultdict(deque)
    for match in _STRING.finditer(text):
        if match["string"] and not match["key"]:
            value = tomllib.loads("value = " + match["string"])["value"]
            written[value].append(place(value, *match.span("string"), "toml"))

    def placed(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: placed(item) for key, item in value.items()}
        if isinstance(value, list):
            return [placed(item) for item in value]
        if isinstance(value, str):
            return written[value].popleft()
        if isinstance(value, float):
            return value if math.isfinite(value) else None
        return value if isinstance(value, int) else str(value)

    return dict(placed(data))
