"""Reading the YAML files of `criteria/`."""

from __future__ import annotations

import json
import re
from functools import cache
from pathlib import Path
from typing import Any
from zlib import crc32

_PACKAGE = Path(__file__).parent
# A wheel carries the folder inside the package; a clone has it at the top.
FOLDER = _PACKAGE / "criteria" if (_PACKAGE / "criteria").is_dir() else _PACKAGE.parent / "criteria"


PARSED = FOLDER / "parsed.json"
"""The smaller files again as JSON, since importing a YAML parser is a tenth of a short run."""
_LARGEST_PARSED = 20_000


@cache
def load(name: str) -> dict[str, Any]:
    """A file that was edited since `make docs` wrote `PARSED` is read itself."""
    source = (FOLDER / f"{name}.yaml").read_bytes()
    checksum, data = _parsed().get(name, (None, {}))
    return data if checksum == crc32(source) else _from_yaml(source)


def parsed_text() -> str:
    """What `PARSED` should hold."""
    sources = ((path.stem, path.read_bytes()) for path in sorted(FOLDER.glob("*.yaml")))
    lines = (
        f"{json.dumps(name)}: {json.dumps([crc32(source), _from_yaml(source)])}"
        for name, source in sources
        if len(source) <= _LARGEST_PARSED
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


@cache
def _parsed() -> dict[str, tuple[int, dict[str, Any]]]:
    return dict(json.loads(PARSED.read_bytes())) if PARSED.is_file() else {}


def _from_yaml(source: bytes) -> dict[str, Any]:
    import yaml

    return dict(yaml.load(source, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))


@cache
def words(file: str, name: str) -> frozenset[str]:
    """A vocabulary written as words with spaces between them."""
    return frozenset(load(file)["vocabulary"][name].split())


@cache
def phrases(file: str, name: str) -> re.Pattern[str]:
    """A vocabulary written as one regular expression a line. It matches whole words."""
    options = "|".join(load(file)["vocabulary"][name].splitlines())
    return re.compile(rf"(?:\b|(?=\W))(?:{options})(?:(?<!\w)|(?!\w))", re.IGNORECASE)
