"""Writes the pages of docs/ that come from the code. A test fails when they drift."""

from __future__ import annotations

import ast
import inspect
import os
from collections.abc import Iterator
from itertools import groupby, pairwise
from pathlib import Path
from unittest import mock

from prompt_optimizer import criteria_data
from prompt_optimizer.cli.main import COMMANDS, command_parser
from prompt_optimizer.operations.rules import describe_effect, rules
from prompt_optimizer.scoring.criteria import NAMES, criteria, load_profiles
from prompt_optimizer.settings import SettingKeywords, Settings, all_settings

DOCS = Path(__file__).parent.parent / "docs"
NOTICE = "<!-- Written by `make docs`. Edit the code, not this page. -->"


def rules_page() -> Iterator[str]:
    profiles = load_profiles(Settings()).values()
    yield "# Rules\n\nA credit earns points. A finding is reported, and costs a share of them."
    yield "[Scoring](scoring.md) says how they add up.\n\n## Weights by profile\n"
    yield "| Criterion | " + " | ".join(f"`{profile.name}`" for profile in profiles) + " |"
    yield "| --- " * (len(profiles) + 1) + "|"
    for name in NAMES:
        weights = (f"{p.weights[name]:g}" if p.weights[name] else "-" for p in profiles)
        yield f"| [{name}](#{name.lower()}) | {' | '.join(weights)} |"
    yield ""
    yield from (f"- `{profile.name}`: {profile.description}" for profile in profiles)
    for name, group in groupby(rules().rules, key=lambda rule: rule.criterion):
        yield f"\n## {name}\n\n{criteria()[name].rubric}"
        for rule in group:
            kind = (rule.severity or "credit").capitalize()
            reach = ", in any language" if rule.any_language else ""
            yield f"\n### {rule.name}\n\n**{kind}{reach}.** {rule.summary} {rule.why}"
            yield f"{describe_effect(rule)}\n\n````text"
            yield f"Bad:  {_hang(rule.bad)}\nGood: {_hang(rule.good)}\n````"


def _hang(example: str) -> str:
    return "\n".join(line.rstrip() for line in example.replace("\n", "\n      ").split("\n"))


def commands_page() -> Iterator[str]:
    yield "# Commands\n"
    yield "Exit status: 0 passed; 1 a gate failed; 2 wrong usage, unreadable input or a failed"
    yield "service. Results go to standard output, progress and warnings to standard error."
    yield "With `--format json` a command prints what the MCP tool of the same name returns, and a"
    yield 'failure as `{"error", "message", "code"}`.'
    with mock.patch.dict(os.environ, COLUMNS="100", NO_COLOR="1"):
        for name in COMMANDS:
            yield f"\n## {name}\n\n```text\n{command_parser(name).format_help()}```"


def settings_page() -> Iterator[str]:
    yield """# Settings

An argument wins over the environment, then come `.env`, the TOML file and the default.
`prompt-optimizer doctor` shows each value in force and its source.

- The TOML file is `prompt-optimizer.toml`, or `[tool.prompt-optimizer]` in `pyproject.toml`. It and
  `.env` are looked for from the current folder up to the repository's root; `--config FILE` names
  another. An unknown key is an error in TOML, and ignored in `.env`.
- Keys and addresses cannot be set in TOML, and `${NAME}` is not expanded in `.env`.
- A key from the environment is never sent to an address that only a `.env` names, since that file
  belongs to whatever repository you stand in. Put both in one place.

In Python every setting is a keyword: `Settings(llm_model="claude-haiku-5-5", max_calls=50)`.
Keywords are arguments, so the other settings still come from the environment and the project; add
`environ={}` to read nothing else. `Settings()` alone has the defaults. A key may be a pydantic
`SecretStr`, and counts as one from the environment; an empty one switches its service off.

A value is checked when a command needs it or its neighbours: a wrong `OPENAI_BASE_URL` does not
stop `check`, or a call to Anthropic. `doctor` checks them all.

| Variable | TOML key | Keyword | Default | Meaning |
| --- | --- | --- | --- | --- |"""
    meanings = _field_docstrings(SettingKeywords)
    for setting in all_settings():
        names = " or ".join(f"`{name}`" for name in setting.env)
        key = f"`{setting.key}`" if setting.key else ""
        default, meaning = _shown(Settings().get(setting.keyword)), meanings[setting.keyword]
        yield f"| {names} | {key} | `{setting.keyword}` | {default} | {meaning} |"


def _field_docstrings(cls: type) -> dict[str, str]:
    [definition] = ast.parse(inspect.getsource(cls)).body
    return {
        field.target.id: " ".join(text.value.value.split())
        for field, text in pairwise(definition.body)
        if isinstance(field, ast.AnnAssign)
    }


def _shown(default: object) -> str:
    if isinstance(default, bool):
        return f"`{str(default).lower()}`"
    if isinstance(default, tuple):
        return ", ".join(f"`{item}`" for item in default)
    if isinstance(default, int | float):
        return f"`{default:.10g}`"
    return f"`{default}`" if default else ""


def pages() -> dict[Path, str]:
    writers = {"rules": rules_page, "commands": commands_page, "settings": settings_page}
    written = {DOCS / f"{n}.md": "\n".join([NOTICE, *write(), ""]) for n, write in writers.items()}
    return written | {criteria_data.PARSED: criteria_data.parsed_text()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8")
