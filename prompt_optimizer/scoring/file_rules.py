"""The rules that read a prompt's file and its repository. Only `check` runs them."""

from __future__ import annotations

from typing import NamedTuple

from prompt_optimizer.scoring.results import Finding, Severity


class FileRule(NamedTuple):
    """It states a fact about the file, and leaves the score as it is."""

    name: str
    criterion: str
    summary: str
    why: str
    bad: str
    good: str
    severity: Severity = "warning"

    def finding(
        self,
        text: str,
        start: int,
        end: int,
        message: str,
        suggestion: str,
        *,
        is_sure: bool = True,
    ) -> Finding:
        """About a stretch of the file's text. What an edit may change goes in `suggestion`."""
        line, column = text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)
        length = max(1, len(text[start:end].partition("\n")[0]))
        severity = self.severity if is_sure else "info"
        return Finding(
            self.name, self.criterion, severity, message, suggestion, line, column, length
        )


MISSING_REFERENCE = FileRule(
    "missing-reference",
    "techSpecificity",
    "An agent's instructions name a file or a script that the repository does not have.",
    "The agent spends turns looking for it, or goes on without it. Links, imports, paths, package "
    "scripts and make targets are looked up. Ignored and generated files, examples, and paths in "
    "other repositories are left alone.",
    bad="Read [the tariffs](docs/tarifs.md) before you change a price.",
    good="Read [the tariffs](docs/tariffs.md) before you change a price.",
)
INVALID_FRONT_MATTER = FileRule(
    "invalid-front-matter",
    "structure",
    "Front matter for which a tool skips or cuts a skill, an agent, a command or a rule.",
    "The tool seldom says so. A skill needs valid YAML, a name of at most 64 characters and a "
    "description of at most 1,024 (agentskills.io/specification). A Claude Code agent needs a name "
    "and a description, and a Copilot agent a description "
    "(docs.github.com/en/copilot/reference/custom-agents-configuration).",
    bad="---\nname: depot\ndescription: Depot work: counting crates\n---\nCount each bay.",
    good='---\nname: depot\ndescription: "Depot work: counting crates"\n---\nCount each bay.',
)
OVER_SIZE_LIMIT = FileRule(
    "over-size-limit",
    "structure",
    "Instructions that go on past what their tool reads.",
    "The model never sees the rest. Codex reads 32 KiB of the AGENTS.md files from the root down "
    "to a folder (developers.openai.com/codex/guides/agents-md). A Copilot agent may have 30,000 "
    "characters (docs.github.com/en/copilot/reference/custom-agents-configuration), and a Windsurf "
    "rule or workflow 12,000 (docs.windsurf.com/windsurf/cascade/memories).",
    bad="Look up the zone in this table.\n(40 KiB of rows)",
    good="Look up the zone in `docs/zones.md`.",
)
UNESCAPED_BRACES = FileRule(
    "unescaped-braces",
    "structure",
    "JSON with single braces in a Python template that is filled with `format`.",
    "`format` takes the JSON for a field, and raises an error in place of making the prompt.",
    bad="PROMPT = 'Grade {essay}. Reply as {\"grade\": 1}.'\nPROMPT.format(essay=essay)",
    good="PROMPT = 'Grade {essay}. Reply as {{\"grade\": 1}}.'\nPROMPT.format(essay=essay)",
)
GLUED_STRINGS = FileRule(
    "glued-strings",
    "clarity",
    "String literals that are joined with no space, so that two words run together.",
    "The line break in the source is no part of the text: the model reads `codeLeave`. After "
    "punctuation the words stay apart, so it is info.",
    bad='PROMPT = (\n    "Keep the door code"\n    "Leave out the price."\n)',
    good='PROMPT = (\n    "Keep the door code. "\n    "Leave out the price."\n)',
)

FILE_RULES = {
    rule.name: rule
    for rule in (
        MISSING_REFERENCE,
        INVALID_FRONT_MATTER,
        OVER_SIZE_LIMIT,
        UNESCAPED_BRACES,
        GLUED_STRINGS,
    )
}
