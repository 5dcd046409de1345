"""A document's instructions, read sentence by sentence for what each tells a model."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, groupby
from typing import Literal

from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.prompt.language import ENGLISH
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.grammar import count_disorder, find_command, is_statement
from prompt_optimizer.scoring.lexicon import (
    CODE,
    PAUSES,
    QUALITIES,
    TOKEN,
    classify,
    stem,
    terms_of,
)

Form = Literal["instruction", "statement", "definition", "fragment"]

QUOTED = re.compile(r'"[^"\n]{1,400}+"|“[^“”\n]{1,400}+”|(?<!\w)\'[^\'\n]{1,80}+\'(?!\w)')
_TITLE = re.compile(r"^.{1,60}$|^#.*|^.{1,60}:|</[\w-]+>|(?:called|named|titled) .{1,40}", re.M)
_CODE_RUN = re.compile("`{3,}")
_UNSPACED_SCRIPT = re.compile("[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]{1,2}")


@dataclass(slots=True, eq=False)
class Statement:
    """One sentence of the instructions."""

    block: Block
    start: int
    end: int
    plain: str
    words: tuple[str, ...]
    """In lower case, with pauses, and a backtick for each piece of inline code."""
    present: frozenset[str]
    terms: frozenset[str]
    """Stems of the words that would not fit just any prompt."""
    artifacts: frozenset[str]
    """Inline code, paths and identifiers."""
    values: int
    """How many numbers, quoted strings and variables it has."""
    names: int
    form: Form
    verb: str
    verb_index: int
    negated: bool
    disorder: int
    garbled: bool = False
    repeats: Statement | None = None
    worth: float = 0.0
    """From 0 to 1: how much it says that a model could not have guessed."""

    @property
    def is_instruction(self) -> bool:
        return self.form == "instruction"

    @property
    def is_generic(self) -> bool:
        """True when it would be as much at home in any other prompt."""
        if self.artifacts or self.values:
            return False
        return not self.terms or len(self.terms) <= len(self.present & QUALITIES)

    @property
    def lower(self) -> str:
        return self.plain.lower().replace("’", "'")


class Reading:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.is_english = document.language == ENGLISH
        sentences = (s for s in document.sentences if s.block.use == "instruction")
        self.all = [statement for s in sentences if (statement := self._read(s))]
        _mark_repeats(self.all)
        if self.is_english:
            _mark_garbled(self.all)
        self.statements = [s for s in self.all if s.repeats is None and not s.garbled]
        """Those that are neither said before nor out of order."""
        self.term_counts = Counter(chain.from_iterable(s.terms for s in self.statements))
        self._weigh()
        self.useful = [s for s in self.statements if s.worth]
        self.instructions = [s for s in self.useful if s.is_instruction]
        self.vocabulary = frozenset(chain.from_iterable(s.present for s in self.all))

    def mentioning(self, clues: frozenset[str], among: list[Statement]) -> list[Statement]:
        """A cheap first sieve, so that a rule's patterns run on few sentences."""
        clues = clues & self.vocabulary
        return [s for s in among if not clues.isdisjoint(s.present)] if clues else []

    @cached_property
    def substance(self) -> float:
        """How many words' worth of useful text there is."""
        return sum(s.worth * min(len(s.words), 30) for s in self.useful)

    @cached_property
    def titles(self) -> list[set[str]]:
        """The stems of each heading, tag, label and short line: whatever may name a section."""
        found = {match[0].lower() for match in _TITLE.finditer(self.document.text)}
        return [set(map(stem, re.findall("[a-z]+", title))) for title in found]

    def share(self, statement: Statement) -> float:
        """A sentence's size in tenths of the useful text. Long prompts can carry a weak line."""
        return 10 * min(len(statement.words), 30) / (self.substance + 30)

    def _read(self, sentence: Sentence) -> Statement | None:
        plain = sentence.plain
        tokens = TOKEN.findall(
            plain if self.is_english else _UNSPACED_SCRIPT.sub(r" \g<0> ", plain)
        )
        if not tokens:
            return None
        words, stems, kinds = zip(*map(classify, tokens), strict=True)
        present = frozenset(words)
        artifacts = self._inline_code(sentence) if "code" in kinds else set()
        if "identifier" in kinds:
            artifacts.update(w for w, k in zip(words, kinds, strict=True) if k == "identifier")
        values = min(kinds[1:].count("number"), 3) + ("{" in plain or "$A" in plain)
        if '"' in plain or "'" in plain or "“" in plain:
            values += len(QUOTED.findall(plain))
        command = find_command(words, plain.endswith("?")) if self.is_english else None
        form: Form = "instruction"
        if command is None:
            form = self._form_without_command(sentence, words, present)
        is_whole = plain[-1].isalpha() or plain[-2:-1].isalpha()
        return Statement(
            sentence.block,
            sentence.start,
            sentence.end,
            plain,
            words,
            present,
            frozenset(filter(None, stems)),
            frozenset(artifacts),
            values,
            kinds[1:].count("name"),
            form,
            words[command.index] if command else "",
            command.index if command else 0,
            command.negated if command else False,
            count_disorder(tokens, words, is_whole) if len(words) > 2 else 0,
        )

    def _inline_code(self, sentence: Sentence) -> set[str]:
        text, offset = self.document.text, sentence.start
        spans = (
            text[offset + run.start() : offset + run.end()].strip("` ")
            for run in _CODE_RUN.finditer(sentence.plain)
        )
        # Backticks around everyday words make no name of them.
        return {span for span in spans if not span.replace(" ", "").isalpha() or terms_of(span)}

    def _form_without_command(
        self, sentence: Sentence, words: tuple[str, ...], present: frozenset[str]
    ) -> Form:
        if not self.is_english:
            return "statement" if len(words) >= 4 else "fragment"
        pauses = words.count(",")
        if pauses >= 4 and len(words) < 3.6 * pauses and CODE not in present:
            return "fragment"
        if is_statement(words, present):
            return "statement"
        is_labelled = ":" in words[1:6] and words[-1] not in PAUSES
        return "definition" if is_labelled or sentence.block.kind == "row" else "fragment"

    def _weigh(self) -> None:
        seen: set[str] = set()
        said: set[tuple[frozenset[str], frozenset[str], bool]] = set()
        for statement in self.statements:
            terms = statement.terms
            gist = (terms, statement.artifacts, statement.negated)
            if statement.is_generic or (len(terms) > 1 and gist in said):
                continue
            anchors = min(len(statement.artifacts) + statement.values, 3)
            if statement.form == "fragment" and not anchors:
                continue
            # A term that was used before still counts for something.
            information = (len(terms) + len(terms - seen)) / 2 + 1.5 * anchors
            information -= 0.7 * len(statement.present & QUALITIES)
            worth = min(1.0, max(0.0, (information - 0.6) / 2.4))
            if not statement.artifacts and all(self.term_counts[term] == 1 for term in terms):
                worth *= 0.7  # nothing ties it to the rest of the prompt
            statement.worth = worth if statement.form != "fragment" else worth / 2
            seen |= terms
            said.add(gist)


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
