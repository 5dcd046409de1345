"""A document's instructions, each weighed for how much it tells a model."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import chain, groupby

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.prompt.language import ENGLISH
from prompt_optimizer.scoring.lexicon import EXACTING, stem
from prompt_optimizer.scoring.statement import LONG_SENTENCE, QUOTED, Statement, read_statement

__all__ = ["LONG_SENTENCE", "QUOTED", "Reading", "Statement"]

_TITLE = (
    r"(?m)^\W{0,9}+(?:\w++[ &/]{0,3}+){1,4}+\W{0,9}$|^#.*|^.{1,60}:|</[\w-]+>"
    r"|(?:called|named|titled) .{1,40}"
)
_SHORTEST_PASSAGE = 3
_WINDOW = 4
_THEATRE = [(name, words("clarity", f"{name}_clues")) for name in ("hype", "filler")]
_MENTIONS_OF_A_SUBJECT = 3
_WORTH_OF_FORM = {"instruction": 1, "item": 1, "definition": 0.9, "statement": 0.7, "fragment": 0.5}


class Reading:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.is_english = document.language == ENGLISH
        sentences = (s for s in document.sentences if s.block.use == "instruction")
        read = (read_statement(s, document.text, self.is_english) for s in sentences)
        self.all = [statement for statement in read if statement]
        _mark_repeats(self.all)
        _mark_garbled(self.all)
        self.statements = [s for s in self.all if s.repeats is None and not s.garbled]
        """Those that are neither said before nor out of order."""
        _promote_subjects(self.statements)
        _link_inputs(self.statements, document)
        self.term_counts = Counter(chain.from_iterable(s.terms for s in self.statements))
        self._recurring = {term for term, count in self.term_counts.items() if count > 1}
        self.boilerplate = {s for s in _find_boilerplate(self.statements) if not self._is_tied(s)}
        self._weigh()
        self.useful = [s for s in self.statements if s.worth]
        self.instructions = [s for s in self.useful if s.is_instruction]
        self.vocabulary = frozenset[str]().union(*[s.present for s in self.all])
        self.substance = sum(s.worth * min(len(s.words), 30) for s in self.useful)
        """How many words' worth of useful text there is."""

    def mentioning(self, clues: frozenset[str], among: list[Statement]) -> list[Statement]:
        """A cheap first sieve, so that a rule's patterns run on few sentences."""
        clues = clues & self.vocabulary
        return [s for s in among if not clues.isdisjoint(s.present)] if clues else []

    def share(self, statement: Statement) -> float:
        """A sentence's size in tenths of the useful text. Long prompts can carry a weak line."""
        return 10 * min(len(statement.words), 30) / (self.substance + 30)

    @cached_property
    def first_instruction(self) -> Statement | None:
        return next((s for s in self.statements if s.is_instruction), None)

    @cached_property
    def is_code_work(self) -> bool:
        """Whether the result is a change to code, more than a reply."""
        if self.document.prompt.kind:
            return self.document.prompt.kind == "agent"
        names_code = any(s.artifacts for s in self.instructions)
        is_technical = names_code or not words("profiles", "coding").isdisjoint(self.vocabulary)
        return is_technical and not any(v.syntax == "braces" for v in self.document.variables)

    @cached_property
    def titles(self) -> list[set[str]]:
        """The stems of each heading, tag, label and short line: whatever may name a section."""
        found = {match[0].lower() for match in re.finditer(_TITLE, self.document.text)}
        return [set(map(stem, re.findall("[a-z]+", title))) for title in found]

    def _is_tied(self, statement: Statement) -> bool:
        """Whether another sentence speaks of the same thing."""
        return not self._recurring.isdisjoint(statement.terms)

    def _weigh(self) -> None:
        seen: set[str] = set()
        said: dict[object, Statement] = {}
        wordings: dict[tuple[str, str, str], Statement] = {}
        asking = {s.block for s in self.all if s.is_instruction or "you" in s.present}
        for statement in self.statements:
            if statement.form == "fragment" and statement.block.lead in asking:
                statement.form = "item"
            if statement.is_generic or statement in self.boilerplate or _is_theatre(statement):
                continue
            if (first := said.setdefault(_gist(statement), statement)) is not statement:
                statement.restates = first
            elif statement.form != "fragment" or statement.anchors:
                echo, earlier = _echo(statement, wordings)
                statement.worth = self._worth(statement, seen) * (1 - echo)
                if echo >= 0.5 and not statement.anchors and statement.terms <= seen:
                    statement.restates = earlier
                seen |= statement.terms

    def _worth(self, statement: Statement, seen: set[str]) -> float:
        terms = statement.terms
        # A term that was used before still counts for something.
        information = 0.6 * len(terms) + 0.4 * len(terms - seen) + 1.5 * statement.anchors
        information += 0.7 * (statement.ordinary + len(statement.present & EXACTING))
        information -= 0.7 * statement.buzzwords
        worth = min(1.0, max(0.0, (information - 0.6) / 2))
        if not (statement.artifacts or self._is_tied(statement)):
            worth *= 0.85
        if len(statement.words) > LONG_SENTENCE:
            worth *= 0.7
        return worth * _WORTH_OF_FORM[statement.form]


def _promote_subjects(statements: list[Statement]) -> None:
    """An everyday word, such as "rule" or "outline", is a term in a prompt that is about it."""
    counts = Counter(chain.from_iterable(s.nouns for s in statements))
    subjects = {noun for noun, count in counts.items() if count >= _MENTIONS_OF_A_SUBJECT}
    for statement in statements if subjects else ():
        if own := statement.nouns & subjects:
            statement.terms |= own
            statement.is_generic &= len(statement.terms) <= statement.buzzwords


def _link_inputs(statements: list[Statement], document: Document) -> None:
    """ "Summarise the article" says as much as "summarise {{article}}" when that stands below."""
    names = (re.findall("[a-z]{3,}", v.name.lower()) for v in document.variables[:50] if v.printed)
    unlinked = set(chain.from_iterable(names))
    for statement in statements[:3] if unlinked else ():
        if statement.is_instruction and not statement.buzzwords and unlinked & statement.present:
            unlinked -= statement.present
            if "{" not in statement.plain:
                statement.values += 1
                statement.is_generic = False


def _is_theatre(statement: Statement) -> bool:
    """Hype or filler with no task beside it. The number in "an IQ of 200" is no particular."""
    for name, clues in _THEATRE:
        if not clues.isdisjoint(statement.present):
            match = phrases("clarity", name).search(statement.plain)
            if match and (len(statement.terms) < 3 or any(map(str.isdigit, match[0]))):
                return not statement.artifacts and "{" not in statement.plain
    return False


def _gist(statement: Statement) -> object:
    """Equal for one sentence reworded, or with another number in it."""
    if len(statement.terms) + len(statement.artifacts) >= 3:
        return statement.terms, statement.artifacts, statement.negated
    return frozenset(word for word in statement.present if not word.isdigit()), statement.artifacts


def _echo(
    statement: Statement, wordings: dict[tuple[str, str, str], Statement]
) -> tuple[float, Statement | None]:
    """The share of its runs of three words that were written before, and one place where."""
    parts = statement.words
    if len(parts) < 7 or statement.artifacts or statement.block.kind == "row":
        return 0.0, None
    runs = dict.fromkeys(zip(parts, parts[1:], parts[2:], strict=False), statement)
    shared = list(filter(wordings.__contains__, runs))
    earlier = wordings[shared[0]] if shared else None
    wordings.update(runs)
    return len(shared) / len(runs), earlier


def _find_boilerplate(statements: list[Statement]) -> set[Statement]:
    """Passages in which stock words outweigh particulars. One telling word does not save them."""
    particulars = [
        len(s.terms) + 2 * s.anchors - 0.3 * s.commonplace - 0.7 * s.buzzwords for s in statements
    ]
    found: set[Statement] = set()
    for start, end in _passages(statements):
        if start and end - start >= _SHORTEST_PASSAGE and sum(particulars[start:end]) < 0:
            found.update(s for s in statements[start:end] if not s.anchors and len(s.terms) < 3)
    # Padding may also stand in the same paragraph as the task.
    for start in range(1, len(statements) - _WINDOW + 1):
        window = particulars[start : start + _WINDOW]
        if max(window) < 0.5 and sum(window) < -_WINDOW / 2:
            found.update(statements[start : start + _WINDOW])
    return found


def _passages(statements: list[Statement]) -> Iterator[tuple[int, int]]:
    """Each paragraph or list, as a range of indices. Short ones in a row count as one."""
    start = end = 0
    for _, group in groupby(statements, key=_passage_of):
        size = sum(1 for _ in group)
        if end and (not start or max(size, end - start) >= _SHORTEST_PASSAGE):
            yield start, end
            start = end
        end += size
    yield start, end


def _passage_of(statement: Statement) -> object:
    block = statement.block
    return block if block.kind == "paragraph" else (block.section, block.kind)


def _mark_repeats(statements: list[Statement]) -> None:
    first: dict[object, Statement] = {}
    for statement in statements:
        original = first.setdefault((statement.words, statement.artifacts), statement)
        if original is not statement:
            statement.repeats = original


def _mark_garbled(statements: list[Statement]) -> None:
    """One slip spoils its sentence. Slips all through a block spoil the block."""
    for _, group in groupby(statements, key=lambda statement: statement.block):
        block = list(group)
        if faults := sum(statement.disorder for statement in block):
            everywhere = faults * 25 >= sum(len(statement.words) for statement in block)
            for statement in block:
                statement.garbled = everywhere or statement.disorder * 25 >= len(statement.words)
