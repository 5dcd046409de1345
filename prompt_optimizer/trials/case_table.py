"""Cases in a spreadsheet: a column a variable, with our own columns or promptfoo's."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.errors import MalformedError
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.files.tables import load_table
from prompt_optimizer.trials.assertions import is_supported
from prompt_optimizer.trials.cases import INPUT, Inputs, folded

_OWN = re.compile(r"expected(?:output)?|assert(?:ions?)?\d*")
_TYPE = re.compile(r"(?P<type>[a-z0-9-]+)(?:\([\d.]+\))?(?P<colon>:|\Z)")
# In `__expected`, unknown text is an exact answer. These are promptfoo's types, so they are not.
_FOREIGN = re.compile(
    r"(?:not-)?(?:javascript|python|ruby|fn|eval|webhook|similar|classifier|cost|latency|bleu|gleu"
    r"|meteor|levenshtein|perplexity|factuality|moderation|guardrails|g-eval|pi|assert-set"
    r"|(?:is|contains|context|model-graded|answer|rouge|perplexity|finish|trace|select|max"
    r"|conversation|tool-call|search|skill)-[a-z0-9-]+)"
)


def table_records(text: str, inputs: Inputs) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each row's line, and the row as a record of cases."""
    # People capitalise headers.
    spelling = {folded(name): name for name in (INPUT, *inputs.variables)}
    table = load_table(text, lambda name: folded(name) in spelling or _is_own(name))
    names = {c: c if c in inputs.variables else spelling.get(folded(c), c) for c in table.columns}
    is_promptfoo = any(column.startswith("__") for column in table.columns)
    for row in table.rows:
        if row.error:
            raise row.error
        variables: dict[str, Any] = {}
        record: dict[str, Any] = {"vars" if is_promptfoo else "variables": variables, "assert": []}
        try:
            for column, cell in row.cells.items():
                name, value = names[column], str(cell).strip()
                if name in inputs.variables or not _take(record, name, value):
                    is_data = name in inputs.structured and value
                    variables[name] = _data(value) if is_data else value
        except InvalidParamsError as error:
            raise MalformedError(error.message, line=row.line) from None
        yield row.line, record


def _is_own(column: str) -> bool:
    return bool(_OWN.fullmatch(folded(column))) or column.startswith("__expected")


def _take(record: dict[str, Any], column: str, value: str) -> bool:
    """Puts a cell that is no variable into the record, and says whether it was one."""
    name = folded(column)
    if column.startswith("__expected"):
        record["assert"] += [_promptfoo_assertion(value)] if value else []
    elif name in ("name", "description", "id"):
        record[name] = value or None
    elif column.startswith("__"):
        if value and not name.startswith(("metadata", "metric")):
            raise InvalidParamsError(f"The column {column} is not supported. Remove it.")
    elif name.startswith("expected") and _is_own(column):
        record["expected"] = value or None
    elif _is_own(column):
        written = load_json(value) if value.startswith(("[", "{")) else value.splitlines()
        record["assert"] += filter(None, written) if isinstance(written, list) else [written]
    elif is_supported(column) and column.lower() not in ("length", "grade", "rubric"):
        record["assert"] += [f"{column.lower()}: {value}"] if value else []
    else:
        return False
    return True


def _promptfoo_assertion(value: str) -> object:
    typed = _TYPE.match(value)
    # A bare word such as "cost" or "length" is far more likely a label.
    may_be_type = typed and (typed["colon"] or "-" in typed["type"] or "(" in typed[0])
    if typed and may_be_type and (is_supported(typed["type"]) or _FOREIGN.fullmatch(typed["type"])):
        return value
    return {"type": "equals", "value": value}


def _data(cell: str) -> object:
    """A cell that the prompt loops over or tests: JSON, or a spreadsheet's TRUE and FALSE."""
    try:
        return load_json(cell.lower() if cell.lower() in ("true", "false") else cell)
    except MalformedError:
        return cell
