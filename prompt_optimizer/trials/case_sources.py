"""Loading cases from a file, from a Langfuse dataset, or from data."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.conventions import format_of, suffix_of
from prompt_optimizer.files.errors import FileError, MalformedError, check_size
from prompt_optimizer.files.json_data import check_nesting, json_lines, load_json
from prompt_optimizer.files.loader import decode_file, file_bytes
from prompt_optimizer.files.tables import load_table
from prompt_optimizer.files.yaml_data import load_yaml, load_yaml_documents
from prompt_optimizer.registry.connection import open_store
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.assertions import is_supported
from prompt_optimizer.trials.cases import (
    INPUT,
    MOST_CASES,
    Case,
    CaseReader,
    Inputs,
    folded,
    too_many_cases,
)
from prompt_optimizer.trials.options import DATASET_PREFIX, LIST_KEYS, CasesLike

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


_FORMATS = ("yaml", "json", "jsonl", "csv")
_READABLE = frozenset({".txt", ".md", ".html", ".xml", ".json", ".jsonl", ".yaml", ".yml", ".csv"})
_STRING_EVALUATORS = {
    "equals": "equals",
    "contains": "contains",
    "startsWith": "starts-with",
    "endsWith": "ends-with",
}
_DATASET_SECONDS = 120.0


@dataclass(frozen=True)
class CaseSet:
    cases: tuple[Case, ...]
    label: str
    dataset_id: str | None = None
    warnings: tuple[str, ...] = ()


def load_cases(source: CasesLike, inputs: Inputs, settings: Settings) -> CaseSet:
    """At least one case, each of them sound. Any fault raises, and names its place."""
    loader = _Loader(inputs)
    dataset_id = None
    if isinstance(source, str) and source.startswith(DATASET_PREFIX):
        label = source
        dataset_id = loader.add_dataset(source, settings)
    elif isinstance(source, str | os.PathLike):
        label = os.fspath(source)
        loader.folder = Path(label).parent
        loader.add_file(label, loader.reader)
    else:
        label = "cases"
        loader.add_data(_as_json_data(source), label, loader.reader)
    if not loader.cases:
        raise InvalidParamsError(
            f"{label} holds no cases. Each needs vars, and expected or assert."
        )
    return CaseSet(tuple(loader.cases), label, dataset_id, tuple(loader.warnings))


def _as_json_data(source: object) -> Any:
    try:
        data = json.loads(json.dumps(source))
    except (TypeError, ValueError, RecursionError) as error:
        raise InvalidParamsError(f"cases must be a file or JSON data: {error}.") from None
    check_nesting(data)
    return data


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except InvalidParamsError as error:
        if isinstance(error, FileError) and error.path:
            raise
        raise MalformedError(error.message, path=place) from None


@dataclass
class _Loader:
    inputs: Inputs
    folder: Path | None = None
    """The only folder that `file://` may reach into. None when the cases came from no file."""
    cases: list[Case] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _texts: dict[str, str] = field(default_factory=dict)

    @property
    def reader(self) -> CaseReader:
        return CaseReader(inputs=self.inputs, read_file=self._content)

    def add_file(self, path: str, reader: CaseReader, may_include: bool = True) -> None:
        text, kind = self._text(path), format_of(path)
        if kind not in _FORMATS:
            raise MalformedError(
                "Cases are read from .yaml, .json, .jsonl, .csv and .tsv files. "
                "Save it as one of those.",
                path=path,
            )
        try:
            if kind in ("csv", "jsonl"):
                rows = table_records(text, self.inputs) if kind == "csv" else json_lines(text)
                for line, record in rows:
                    if isinstance(record, FileError):
                        raise record
                    self._add(record, f"{path}:{line}", reader)
            else:
                for data in load_yaml_documents(text) if kind == "yaml" else [load_json(text)]:
                    self.add_data(data, path, reader, may_include)
        except FileError as error:
            raise error if error.path else error.in_file(path) from None

    def add_data(
        self, data: object, label: str, reader: CaseReader, may_include: bool = True
    ) -> None:
        records = data
        if isinstance(data, dict) and (key := next((k for k in LIST_KEYS if k in data), None)):
            records = data[key] or []
            with _at(label):
                reader = self._with_defaults(data, reader)
        elif isinstance(data, dict) and not {"prompts", "messages", "providers"}.isdisjoint(data):
            records = []
        for number, record in enumerate(records if isinstance(records, list) else [records], 1):
            place = f"{label}, case {number}"
            if isinstance(record, str) and may_include and format_of(record) in _FORMATS:
                with _at(place):
                    self.add_file(self._inside(record), reader, may_include=False)
            else:
                self._add(record, place, reader)

    def add_dataset(self, source: str, settings: Settings) -> str | None:
        if not (name := source.removeprefix(DATASET_PREFIX).removeprefix("//").strip()):
            raise InvalidParamsError("Name the dataset, as in langfuse:tickets.")
        with open_store(settings, _DATASET_SECONDS) as store:
            items = store.dataset_items(name)
        for item in items:
            given, notes = item.get("input"), item.get("metadata")
            notes = notes if isinstance(notes, dict) else {}
            only = self.inputs.variables[0] if len(self.inputs.variables) == 1 else INPUT
            record = {key: notes.get(key) for key in ("assert", "assertions", "name")} | {
                "variables": given if isinstance(given, dict) else {only: given},
                "expected": item.get("expectedOutput"),
            }
            self._add(record, f"{source}, item {item['id']}", self.reader, item["id"])
        return items[0].get("datasetId") if items else None

    def _add(
        self, record: object, place: str, reader: CaseReader, item_id: str | None = None
    ) -> None:
        with _at(place):
            self.cases += reader.cases(record, place, item_id)
            if len(self.cases) > MOST_CASES:
                raise too_many_cases()

    def _with_defaults(self, document: dict[str, Any], reader: CaseReader) -> CaseReader:
        if document.get("scenarios"):
            raise InvalidParamsError("scenarios are not supported. List each case under tests.")
        if evaluators := document.get("evaluators"):
            listed = evaluators if isinstance(evaluators, list) else [evaluators]
            assertions = [each for evaluator in listed for each in _assertions_of(evaluator)]
            return replace(reader, defaults={"assert": assertions}, compares_expected=False)
        defaults = document.get("defaultTest") or reader.defaults
        defaults = self._content(defaults) if isinstance(defaults, str) else defaults
        if not isinstance(defaults, Mapping):
            raise InvalidParamsError("defaultTest must be a mapping with vars or assert.")
        shared = document.get("assert")
        if shared is not None:
            defaults = {**defaults, "assertions": shared}
        return replace(reader, defaults={"variables": {}, **defaults} if defaults else {})

    def _text(self, path: str) -> str:
        if path not in self._texts:
            decoded = decode_file(file_bytes(path), path)
            self.warnings += (f"{path}: {warning}" for warning in decoded.warnings)
            self._texts[path] = decoded.text
            check_size(sum(map(len, self._texts.values())))
        return self._texts[path]

    def _content(self, reference: str) -> Any:
        path = self._inside(reference)
        load = {"yaml": load_yaml, "json": load_json}.get(format_of(path), str.strip)
        try:
            return load(self._text(path))
        except FileError as error:
            raise error.in_file(path) from None

    def _inside(self, reference: str) -> str:
        """The path of a data file beside or below the file of cases. Anything else is refused."""
        name = reference.removeprefix("file://")
        if self.folder is None or "://" in name:
            raise InvalidParamsError(f"{reference!r:.80} is not read. Put its content in the case.")
        path = self.folder / name
        try:
            parts = path.resolve().relative_to(self.folder.resolve()).parts
        except (ValueError, OSError, RuntimeError):
            parts = ("..",)
        is_hidden = not parts or any(part.startswith(".") for part in parts)
        if is_hidden or suffix_of(parts[-1]) not in _READABLE:
            raise InvalidParamsError(
                f"{reference!r:.80} is not read: a case may name only text and data files in its "
                "own folder or below, and no hidden ones. Code is never run."
            )
        return str(path)


def _assertions_of(evaluator: object) -> list[dict[str, object]]:
    """A `.prompt.yml` evaluator. As on GitHub, only `equals` minds letter case."""
    checks = evaluator.get("string") if isinstance(evaluator, dict) else None
    if not (isinstance(checks, dict) and checks and checks.keys() <= _STRING_EVALUATORS.keys()):
        named = (
            evaluator.get("uses") or evaluator.get("name") if isinstance(evaluator, dict) else ""
        )
        raise InvalidParamsError(
            f"The evaluator {named!r:.60} is not supported. Use a string evaluator "
            f"({', '.join(_STRING_EVALUATORS)}), or a file of cases with an llm-rubric."
        )
    return [
        {"type": _STRING_EVALUATORS[key], "value": value, "ignoreCase": key != "equals"}
        for key, value in checks.items()
    ]
