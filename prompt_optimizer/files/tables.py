"""CSV as spreadsheets save it (any delimiter, a title, empty rows), and the prompts in it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from prompt_optimizer.files.conventions import declared_name
from prompt_optimizer.files.errors import MalformedError, NoPromptError, check_size
from prompt_optimizer.files.positions import Lines, Placed, place
from prompt_optimizer.files.source import Excerpt, Found, PlacedMessage, text_turns

_DELIMITERS = ",;\t|"
_SEPARATOR_LINE = r'(?i)"?sep=([^\w"\n])"?[,;\t]*\n'
_SAMPLE_ROWS = 40


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, Placed]
    """By column name, in the header's order. A short row's last cells are empty."""
    written: list[Placed]
    """Every cell that the row spells out, in order."""
    error: MalformedError | None = None
    """Set when the row has more cells than the header, so that its cells cannot be trusted."""


@dataclass(frozen=True)
class Table:
    columns: tuple[str, ...]
    """Trimmed. A repeated name gets a number; a column with no name is left out."""
    rows: list[Row]
    delimiter: str
    header: Row


def load_table(text: str, is_known_column: Callable[[str], bool] = lambda name: False) -> Table:
    """The rows that are not empty, of text from `decode`. Raises `MalformedError`.

    The header is the widest early row with a known column; failing that, the first row that is
    as wide as the table.
    """
    check_size(len(text))
    declared = re.match(_SEPARATOR_LINE, text)
    start = declared.end() if declared else 0
    guesses = [
        (*_find_header(text, start, delimiter, is_known_column), delimiter)
        for delimiter in (declared[1] if declared else _DELIMITERS)
    ]
    _, above, delimiter = max(guesses, key=lambda guess: guess[0])
    return table_of(islice(_records(text, start, delimiter), above, None), delimiter)


def table_of(records: Iterator[tuple[int, list[Placed]]], delimiter: str) -> Table:
    """Of rows with their lines, the header first."""
    header_line, header = next(records, (1, []))
    names = _column_names(header)
    rows = [_row(line, cells, names, len(header), delimiter) for line, cells in records]
    return Table(
        tuple(names.values()),
        rows,
        delimiter,
        _row(header_line, header or [place("", 0, 0, "csv")], names, len(header), delimiter),
    )


def header_index(
    rows: Sequence[Sequence[str]], is_known_column: Callable[[str], bool] | None = None
) -> int | None:
    """Which early row has a known column; by default, a column of prompts."""
    is_known = is_known_column or _is_prompt_column
    known = [
        i for i, row in enumerate(rows[:_SAMPLE_ROWS]) if any(is_known(c.strip()) for c in row)
    ]
    # A title such as "Prompt" may stand above the header, and data may repeat a known name.
    wide = (i for i in known[:2] if sum(bool(cell.strip()) for cell in rows[i]) > 1)
    return next(wide, known[0] if known else None)


def _find_header(
    text: str, start: int, delimiter: str, is_known_column: Callable[[str], bool]
) -> tuple[tuple[int, ...], int]:
    """How well the delimiter fits, and the number of rows above the header."""
    rows: list[list[Placed]] = []
    is_sound = True
    try:
        rows.extend(cells for _, cells in islice(_records(text, start, delimiter), _SAMPLE_ROWS))
    except MalformedError:
        is_sound = False
    if not rows:
        return (0,), 0
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    index = known = header_index(rows, is_known_column)
    if index is None:
        widths = Counter(map(len, rows))
        width = max(widths, key=lambda width: (widths[width] * min(width, 2), width))
        wide = (i for i, row in enumerate(rows) if len(row) >= width and filled[i] >= min(2, width))
        index = next(wide, 0)
        # A row of two cells, such as "Exported,today", is a title if a full row follows it.
        if filled[index] * 2 <= width:
            index = next((i for i in range(index, len(rows) - 1) if filled[i] == width), index)
    width = len(rows[index])
    agreeing = sum(len(row) == width for row in rows[index:]) if width > 1 else 0
    return (known is not None, agreeing, is_sound, width), index


def _records(text: str, position: int, delimiter: str) -> Iterator[tuple[int, list[Placed]]]:
    mark = re.escape(delimiter)
    # A bare cell may start with a quotation, as in `"Hi" she said`.
    cell = re.compile(
        rf' *+(?:(?P<quoted>"(?:[^"]++|"")*+") *+'
        rf'|(?P<bare>(?:(?!")|"[^"{mark}\n]*+"(?!"))[^{mark}\n]*+))(?P<end>{mark}|\n|\Z)'
    )
    line = text.count("\n", 0, position) + 1
    while position < len(text):
        first, cells = position, []
        while True:
            match = cell.match(text, position)
            if match is None:
                raise MalformedError(
                    "It is not valid CSV: a quoted cell is not closed. "
                    'Write a quote inside one as "".',
                    line=line + text.count("\n", first, position),
                )
            if quoted := match["quoted"]:
                cells.append(place(quoted[1:-1].replace('""', '"'), *match.span("quoted"), "csv"))
            else:
                cells.append(place(match["bare"], *match.span("bare"), "csv"))
            position = match.end()
            if match["end"] != delimiter:
                break
        if any(cell.strip() for cell in cells):
            yield line, cells
        line += text.count("\n", first, position)


def _column_names(header: list[Placed]) -> dict[int, str]:
    names, seen = {}, Counter[str]()
    for index, cell in enumerate(header):
        if name := " ".join(cell.split()):
            seen[name] += 1
            names[index] = name if seen[name] == 1 else f"{name} {seen[name]}"
    return names


def _row(line: int, cells: list[Placed], names: dict[int, str], width: int, delimiter: str) -> Row:
    missing = place("", cells[-1].end, cells[-1].end, "shared")
    named = {name: cells[i] if i < len(cells) else missing for i, name in names.items()}
    if not any(cell.strip() for cell in cells[width:]):
        return Row(line, named, cells)
    cause = (
        f"The row has {len(cells)} cells and the header has {width}. "
        f"Put a cell that holds {delimiter!r} in double quotes."
    )
    return Row(line, named, cells, MalformedError(cause, line=line))


_SYSTEM = "systemprompt"
# In order of preference.
_COLUMNS = ("prompt", "prompttext", "prompttemplate", "userprompt", "prompts", "template", _SYSTEM)
NO_COLUMN = 'It has no column called "prompt".'


def read(lines: Lines, path: str) -> Found:
    if not re.search("(?i)prompt|template", lines.text):
        raise NoPromptError(NO_COLUMN)
    return table_excerpts(prompt_table(lines.text))


def table_excerpts(table: Table) -> Found:
    columns = {_folded(name): name for name in reversed(table.columns)}
    column = next((columns[name] for name in _COLUMNS if name in columns), None)
    if column is None:
        raise NoPromptError(NO_COLUMN)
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
        excerpt = Excerpt(
            turns=text_turns(text),
            kind=None,
            name=declared_name({_folded(key): cell for key, cell in others.items()}),
            metadata={key: str(cell) for key, cell in others.items() if cell},
        )
        if system and row.cells[system].strip():
            excerpt.turns.insert(0, PlacedMessage("system", [row.cells[system]]))
            excerpt.is_chat, excerpt.kind = True, "system"
        yield excerpt


def prompt_table(text: str) -> Table:
    return load_table(text, _is_prompt_column)


def _is_prompt_column(name: str) -> bool:
    return _folded(name) in _COLUMNS


def _folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower())
