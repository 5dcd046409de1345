"""Reading the YAML files of `criteria/`."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent
# A wheel carries the folder inside the package; a clone has it at the top.
FOLDER = _PACKAGE / "criteria" if (_PACKAGE / "criteria").is_dir() else _PACKAGE.parent / "criteria"


@cache
def load(name: str) -> dict[str, Any]:
    import yaml

    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    data: dict[str, Any] = yaml.load((FOLDER / f"{name}.yaml").read_bytes(), loader)
    return data


@cache
def words(file: str, name: str) -> frozenset[str]:
    """A vocabulary written as words with spaces between them."""
    return frozenset(load(file)["vocabulary"][name].split())


@cache
def phrases(file: str, name: str) -> re.Pattern[str]:
    """A vocabulary written as one regular expression a line. It matches whole words."""
    options = "|".join(load(file)["vocabulary"][name].splitlines())
    return re.compile(rf"(?:\b|(?=\W))(?:{options})(?:(?<!\w)|(?!\w))", re.IGNORECASE)
