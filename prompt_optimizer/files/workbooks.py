"""Excel workbooks. A workbook is read as text in which line N is row N, as a JSON array."""

from __future__ import annotations

import io
import json
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from prompt_optimizer.files.errors import FileError, MalformedError, NoPromptError, check_size
from prompt_optimizer.files.json_data import json_lines
from prompt_optimizer.files.positions import Lines, Placed
from prompt_optimizer.files.source import Excerpt, Found
from prompt_optimizer.files.tables import NO_COLUMN, header_index, table_excerpts, table_of

_NEXT_SHEET = "null"
_MOST_ROWS = 1_048_576


def workbook_text(data: bytes) -> str:
    """The rows of each visible sheet that has a prompt column. Formulas give their saved values."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(i.file_size for i in archive.infolist() if "/media/" not in i.filename))
        with warnings.catch_warnings(action="ignore"):
            sheets = [rows for rows in _sheets(data) if header_index(rows) is not None]
    except FileError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML parsers raise
        raise MalformedError(
            "It is not an .xlsx workbook, or it is damaged or has a password. Save it again."
        ) from None
    if not sheets:
        raise NoPromptError(NO_COLUMN)
    return f"\n{_NEXT_SHEET}\n".join(
        "\n".join(json.dumps(row, ensure_ascii=False) for row in rows) for rows in sheets
    )


def _sheets(data: bytes) -> Iterator[list[list[str]]]:
    from openpyxl import load_workbook
    from openpyxl.utils.escape import unescape

    size = 0
    sheets: list[Any] = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    for sheet in sheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # Some programs save a wrong size.
        rows = []
        for _, values in zip(range(_MOST_ROWS), sheet.values, strict=False):
            cells = ["" if value is None else unescape(str(value)) for value in values]
            # Many cells may share one long string.
            check_size(size := size + len(cells) + sum(map(len, cells)))
            rows.append([cell.replace("\r\n", "\n") for cell in cells])
        yield rows


def read(lines: Lines, path: str) -> Found:
    sheets: list[list[tuple[int, list[Placed]]]] = [[]]
    for line, cells in json_lines(lines.text, placed=True):
        if cells is None:
            sheets.append([])
        elif any(cell.strip() for cell in cells):
            sheets[-1].append((line, cells))
    for rows in sheets:
        first = header_index([cells for _, cells in rows]) or 0
        width = len(rows[first][1])
        table = table_of(((line, cells[:width]) for line, cells in rows[first:]), ",")
        for found in table_excerpts(table):
            yield replace(found, is_inferred=True) if isinstance(found, Excerpt) else found
