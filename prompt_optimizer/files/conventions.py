"""What a file's name and folders say about it. Case never matters."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from itertools import pairwise

TEXT = frozenset({".md", ".markdown", ".mdx", ".mdc", ".txt", ".text"})
TEMPLATES = {
    ".prompty": "prompty",
    ".prompt": "dotprompt",
    **dict.fromkeys((".j2", ".jinja", ".jinja2", ".njk"), "jinja"),
    ".mustache": "mustache",
    **dict.fromkeys((".hbs", ".handlebars"), "handlebars"),
    **dict.fromkeys((".tmpl", ".tpl", ".liquid"), "template"),
}
DATA = {
    ".json": "json",
    **dict.fromkeys((".jsonl", ".ndjson"), "jsonl"),
    **dict.fromkeys((".yaml", ".yml"), "yaml"),
    **dict.fromkeys((".csv", ".tsv"), "csv"),
    ".py": "python",
}
AGENT_FOLDERS = frozenset({"agents", "commands"})
PROJECT_MARKS = (
    *(".git", ".hg", "pyproject.toml", "prompt-optimizer.toml", "package.json", "setup.py"),
    *("Cargo.toml", "go.mod", "pom.xml"),
)
TOOL_FOLDERS = frozenset(
    {".git", ".hg", ".svn", "node_modules", "site-packages", "__pycache__", ".venv", ".tox"}
    | {".nox", ".mypy_cache", ".ruff_cache", ".pytest_cache", ".hypothesis", ".ipynb_checkpoints"}
)

_AGENT_NAMES = frozenset(
    {"claude.md", "claude.local.md", "agents.md", "agents.override.md", "agent.md", "gemini.md"}
    | {"skill.md", "copilot-instructions.md", ".cursorrules", ".windsurfrules", ".clinerules"}
)
_AGENT_ENDINGS = (".prompt.md", ".instructions.md", ".agent.md", ".chatmode.md", ".mdc")
_AGENT_TOOL_FOLDERS = frozenset(
    {".claude", ".cursor", ".github", ".windsurf", ".opencode", ".codex"}
)
_TOOL_SUBFOLDERS = AGENT_FOLDERS | {"rules", "instructions", "chatmodes", "output-styles"}
_NAMED_BY_FOLDER = frozenset({"skill.md", "system.md"})
_INNER_SUFFIXES = frozenset(
    {".prompt", ".instructions", ".agent", ".chatmode", ".md", ".txt", ".json", ".yaml", ".yml"}
)
_PROMPT_STEM = r"(?!test_)(?:.*[-_. ])?(?:system)?prompt(s)?[-_]?\d*"


def suffix_of(name: str) -> str:
    return os.path.splitext(name)[1].lower()


def parts_of(path: str) -> list[str]:
    """The folders above a file and then its name, in lower case."""
    return os.path.abspath(path).lower().split(os.sep)


def format_of(path: str) -> str:
    suffix = suffix_of(path)
    if suffix in TEXT and suffix not in (".txt", ".text"):
        return "markdown"
    return TEMPLATES.get(suffix) or DATA.get(suffix, "text")


def has_fixed_name(path: str) -> bool:
    """Whether a tool dictates its name, which then says nothing about the prompt."""
    name = os.path.basename(path).lower()
    return name in _AGENT_NAMES - _NAMED_BY_FOLDER


def default_name(path: str) -> str:
    """The file's stem without compound suffixes, or its folder where the name is a fixed one."""
    folder, name = os.path.split(os.path.abspath(path))
    if name.lower() in _NAMED_BY_FOLDER and (owner := os.path.basename(folder)):
        is_shared_folder = name.lower() == "system.md" and owner.lower() == "prompts"
        if not is_shared_folder:
            return owner
    stem = os.path.splitext(name)[0]
    while suffix_of(stem) in _INNER_SUFFIXES:
        stem = os.path.splitext(stem)[0]
    return stem.strip(".<>") or name


def is_agent_file(parts: Sequence[str]) -> bool:
    """Whether a coding tool reads a file at this path as instructions."""
    name = parts[-1]
    if name in _AGENT_NAMES or name.endswith(_AGENT_ENDINGS):
        return True
    if not name.endswith(".md") or name == "readme.md":
        return False
    folders = parts[:-1]
    pairs = pairwise(folders)
    if any(tool in _AGENT_TOOL_FOLDERS and inner in _TOOL_SUBFOLDERS for tool, inner in pairs):
        return True
    in_plugin = "plugin" in parts[-3:-2] or "plugins" in parts[-4:-3]
    return (in_plugin and parts[-2] in AGENT_FOLDERS) or ".clinerules" in folders


def has_prompt_name(parts: Sequence[str]) -> bool:
    """Whether the path alone says that the file holds prompts."""
    name = parts[-1]
    stem, suffix = os.path.splitext(name)
    if is_agent_file(parts) or suffix in (".prompt", ".prompty"):
        return True
    if name == "system.md":
        return "patterns" in parts[-3:-2]
    if "prompt" not in stem or not (suffix in TEXT or suffix in TEMPLATES or suffix in DATA):
        return False
    if suffix in TEMPLATES and suffix_of(stem) in _INNER_SUFFIXES - {".prompt"}:
        stem = os.path.splitext(stem)[0]
    match = re.fullmatch(_PROMPT_STEM, stem)
    # `prompts.md` is usually a page about prompts.
    is_page = match and match[1] and format_of(name) == "markdown"
    return (bool(match) and not is_page) or (stem == "promptfooconfig" and suffix in DATA)
