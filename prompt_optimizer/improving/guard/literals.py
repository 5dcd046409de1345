"""What must survive a rewrite to the letter: variables, references, code and URLs."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from textwrap import dedent

from prompt_optimizer.improving.draft import TEMPLATE_LOGIC, Draft, once_per_draft
from prompt_optimizer.improving.fixes import DAMAGED_VARIABLE, repair_variables
from prompt_optimizer.improving.guard.stems import (
    shown,
)

# Langfuse's SDK takes anything between double braces for a variable.
_BRACED = re.compile(r"\{\{(?!\{)((?:[^{}]|\{(?!\{)|\}(?!\}))*+)\}\}")
_POSITIONAL = re.compile(r"(?<![\w$])\$[1-9](?![\d,.]?\d)|(?<!\{)\{\d\}|%\(\w+\)[sd]")
_REFERENCE = re.compile(r"@@@langfusePrompt:[^@\n]{0,500}+@@@")
_URL = re.compile(
    r"(?:\b[a-z]{2,10}://|\bwww\.)[^\s<>\"'`{}，。、）]++|[\w.+-]{1,64}+@[\w-]++\.[\w.]++"
)
_FILE_OR_NAME = re.compile(
    r"(?<![\w/.-])(?:[\w.-]{1,80}+/){0,12}+[\w-]{2,80}+(?:\.[\w-]{1,20})*?"
    r"\.(?:py|[jt]sx?|json|ya?ml|md|toml|csv|sql|sh|go|rs|java|rb|css|html|txt)\b"
)
_LIBRARY = re.compile(r"(?i)(?:node|next|vue|react|nuxt|express|three|d3|chart|nest)\.js")


def changed_variables(old: Draft, new: Draft) -> Iterator[str]:
    """Mending a broken variable is no change to it."""
    problems = list(_variable_problems(old, new))
    if problems and (mended := old.edited(repair_variables(old))) is not old:
        problems = list(_variable_problems(mended, new))
    yield from problems
    if len(new.hits("broken-variable")) > len(old.hits("broken-variable")):
        yield f"It breaks a variable: {new.hits('broken-variable')[-1].message}"


def _variable_problems(old: Draft, new: Draft) -> Iterator[str]:
    before, after = _variables(old), _variables(new)
    marks = (DAMAGED_VARIABLE.match(old.source, hit.start) for hit in old.hits("broken-variable"))
    damaged = {mark["name"] for mark in marks if mark}
    for name in damaged:
        if not re.search(r"\{ ?" + re.escape(name) + "|" + re.escape(name) + r" ?\}", new.source):
            yield f"It drops the variable {name}."
    for mark in before:
        if mark not in after:
            yield f"It drops the variable {shown(old, mark)}."
        elif before[mark] != after[mark] and len(old.message_starts) == len(new.message_starts):
            yield f"It moves the variable {shown(old, mark)} to another message."
    for mark in after:
        if mark not in before and mark.strip("${}") not in damaged:
            yield f"It invents the variable {shown(new, mark)}."
    if _logic(old) != _logic(new):
        yield "It alters the template's conditions or loops, or what stands inside them."


@once_per_draft
def _variables(draft: Draft) -> dict[str, set[int]]:
    """Each mark, without its inner padding, and the messages that have it."""
    source = draft.source
    found: defaultdict[str, set[int]] = defaultdict(set)
    for match in _BRACED.finditer(source):
        start, end = match.span()
        is_triple = source[start - 1 : start] == "{" and source.startswith("}", end)
        mark = "{{" + match[1].strip() + "}}"
        found["{" + mark + "}" if is_triple else mark].add(draft.message_at(start))
    for variable in draft.document.variables:
        if variable.syntax not in ("braces", "statement"):
            found[draft.text_of(variable)].add(draft.message_at(variable.start))
    for match in _POSITIONAL.finditer(draft.document.prose):
        if match[0][0] != "$" or "$ARGUMENTS" in source:
            found[match[0]].add(draft.message_at(match.start()))
    return found


def _logic(draft: Draft) -> list[tuple[str, frozenset[str]]]:
    """Each condition or loop mark in order, with the variables that it governs."""
    marks = list(TEMPLATE_LOGIC.finditer(draft.source))
    logic = []
    for mark, following in zip(marks, [*marks[1:], None], strict=False):
        closes = re.match(r"\{[{%][-~ ]*(?:/|end|set |include )", mark[0])
        inside = "" if closes or not following else draft.source[mark.end() : following.start()]
        names = frozenset(name.strip() for name in _BRACED.findall(inside))
        logic.append(("".join(mark[0].split()), names))
    return logic


def changed_references(old: Draft, new: Draft) -> Iterator[str]:
    before, after = _REFERENCE.findall(old.source), _REFERENCE.findall(new.source)
    yield from _missing("drops or alters the reference", old, before, after)
    yield from _missing("invents the reference", new, after, before)


def changed_urls(old: Draft, new: Draft) -> Iterator[str]:
    gone, added = _unshared_lines(old, new), _unshared_lines(new, old)
    if _urls(gone) != _urls(added):
        before, after = _urls(old.source), _urls(new.source)
        yield from _missing("drops or alters the address", old, before, after)
        yield from _missing("invents the address", new, after, before)


def _urls(text: str) -> list[str]:
    return [url.rstrip(".,;:!?)]*_”") for url in _URL.findall(text)]


def _unshared_lines(draft: Draft, other: Draft) -> str:
    """Only these can hold a difference, and in a long prompt they are few."""
    shared = set(other.source.split("\n"))
    return "\n".join(line for line in draft.source.split("\n") if line not in shared)


def _missing(deed: str, draft: Draft, items: Iterable[str], kept: Iterable[str]) -> Iterator[str]:
    known = set(kept)
    return (
        f"It {deed} {shown(draft, item)}." for item in dict.fromkeys(items) if item not in known
    )


def changed_code(old: Draft, new: Draft) -> Iterator[str]:
    if old.document.front_matter.strip() != new.document.front_matter.strip():
        yield "It alters the front matter."
    yield from _missing("drops or alters the code block", old, _blocks(old), _blocks(new))
    marked = set(_inline_code(new))
    unmarked = [code for code in dict.fromkeys(_inline_code(old)) if code not in marked][:100]
    for code in unmarked:  # it may lose its backticks, or move into a block
        if not re.search(rf"(?<![\w-]){re.escape(code[1:-1])}(?![\w-])", new.source):
            yield f"It drops or alters the code {shown(old, code)}."
    if names := _FILE_OR_NAME.findall(_unshared_lines(old, new)):
        yield from _missing(
            "drops or alters the name",
            old,
            [n for n in names if not _LIBRARY.fullmatch(n)],
            _FILE_OR_NAME.findall(new.source),
        )


def changed_credentials(old: Draft, new: Draft) -> Iterator[str]:
    for secret in old.document.secrets[:100]:
        # A vendor's prefix is not hidden, but belongs to the key.
        before = old.source[max(0, secret.start - 20) : secret.start]
        prefix = re.split(r"[^\w-]", before, flags=re.ASCII)[-1]
        if prefix + old.text_of(secret) not in new.source:
            yield f"It drops or alters a credential ({secret.kind}); only the author may."


def _blocks(draft: Draft) -> Iterator[str]:
    """Each fenced block. Moving one into or out of a list indents it, and changes nothing."""
    for span in draft.document.spans:
        if span.kind == "code":
            body = draft.text_of(span).partition("\n")[2].rstrip().rstrip("`~").rstrip()
            yield f"```{span.info}\n{dedent(body)}"


def _inline_code(draft: Draft) -> Iterator[str]:
    for run in re.finditer("`{3,}", draft.document.prose):
        if code := draft.source[run.start() : run.end()].strip("` "):
            yield f"`{code}`"
