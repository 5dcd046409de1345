"""CSV and TSV with a prompt column."""

from __future__ import annotations

import re

from prompt_optimizer.files.declared import declared_name
from prompt_optimizer.files.entry import Excerpt, Found, PlacedMessage, text_turns
from prompt_optimizer.files.errors import NoPromptError
from prompt_optimizer.files.positions import Lines
from prompt_optimizer.files.tables import Table, load_table

_SYSTEM = "systemprompt"
# In order of preference.
_COLUMNS = ("prompt", "prompttext", "prompttemplate", "userprompt", "prompts", "template", _SYSTEM)


def read(lines: Lines, path: str) -> Found:
    no_column = NoPromptError('It has no column called "prompt".')
    if not re.search("(?i)prompt|template", lines.text):
        raise no_column
    table = prompt_table(lines.text)
    columns = {_folded(name): name for name in reversed(table.columns)}
    column = next((columns[name] for name in _COLUMNS if name in columns), None)
    if column is None:
        raise no_column
    if not table.rows:
        raise NoPromptError("It has no rows below its header.")
    system = columns.get(_SYSTEM) if _folded(column) != _SYSTEM else None
    for row in table.rows:
        if row.error:
            yield row.error
            continue
        text = row.cells[column]
        if text == column:  # the header again, where two exports were joined
            continue
        others = {
            key: cell.strip() for key, cell in row.cells.items() if key not in (column, system)
        }
        entry = Excerpt(
            turns=text_turns(text),
            kind=None,
            name=declared_name({_folded(key): cell for key, cell in others.items()}),
            metadata={key: str(cell) for key, cell in others.items() if cell},
        )
        if system and row.cells[system].strip():
            entry.turns.insert(0, PlacedMessage("system", [row.cells[system]]))
            entry.is_chat, entry.kind = True, "system"
        yield entry


def prompt_table(text: str) -> Table:
    return load_table(text, lambda name: _folded(name) in _COLUMNS)


def _folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower())
