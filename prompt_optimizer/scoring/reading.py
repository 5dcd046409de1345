"""A document's instructions, read sentence by sentence for what each tells a model."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, groupby
from typing import Literal

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.prompt.language import ENGLISH
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.grammar import count_disorder, find_command, is_statement, verbs_of
from prompt_optimizer.scoring.lexicon import (
    CODE,
    CONDITIONS,
    DETERMINERS,
    EXACTING,
    PAUSES,
    PREPOSITIONS,
    TOKEN,
    classify,
    stem,
    terms_of,
)

Form = Literal["instruction", "statement", "definition", "item", "fragment"]
"""An item is a fragment in a list that an instruction introduces."""

LONG_SENTENCE = 45

QUOTED = re.compile(r'"[^"\n]{1,400}+"|“[^“”\n]{1,400}+”|(?<!\w)\'[^\'\n]{1,80}+\'(?!\w)')
_TITLE = re.compile(
    r"^\W{0,9}+(?:\w++[ &/]{0,3}+){1,4}+\W{0,9}$|^#.*|^.{1,60}:|</[\w-]+>|(?:called|named|titled) .{1,40}",
    re.M,
)
_GLUE = DETERMINERS | PREPOSITIONS | CONDITIONS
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
    ordinary: int
    buzzwords: int
    form: Form
    verb: str
    verb_index: int
    verbs: frozenset[str]
    """The main verb and those of later clauses: "run it, and reply with the diff"."""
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
        pinned = self.ordinary + len(self.present & EXACTING)
        return len(self.terms) + pinned / 3 < self.buzzwords + 1

    @property
    def passage(self) -> object:
        """Equal for the sentences of one paragraph, or of one list."""
        block = self.block
        return block if block.kind == "paragraph" else (block.section, block.kind)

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
        self.boilerplate = _among_boilerplate(self.statements)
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
    def first_instruction(self) -> Statement | None:
        return next((s for s in self.statements if s.is_instruction), None)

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
        is_whole = plain[-1].isalpha() or (plain[-2:-1].isalpha() and plain[-1] in ".!?")
        is_prose = len(words) > 3 and sentence.block.kind != "row" and plain[0] not in "`├│└"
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
            min(kinds.count("ordinary"), 5),
            kinds.count("buzzword"),
            form,
            words[command.position] if command else "",
            command.position if command else 0,
            verbs_of(words, command),
            command.negated if command else False,
            count_disorder(tokens, words, is_whole) if is_prose else 0,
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
        is_punctuated = (
            len(words) > 5 and sentence.plain[-1] == "." and not present.isdisjoint(_GLUE)
        )
        if is_statement(words, present) or (is_punctuated and sentence.block.kind == "paragraph"):
            return "statement"
        is_labelled = ":" in words[1:6] and words[-1] not in PAUSES
        return "definition" if is_labelled or sentence.block.kind == "row" else "fragment"

    def _weigh(self) -> None:
        seen: set[str] = set()
        said: set[object] = set()
        asking = {s.block for s in self.all if s.is_instruction or "you" in s.present}
        for statement in self.statements:
            terms = statement.terms
            if statement.form == "fragment" and statement.block.lead in asking:
                statement.form = "item"
            # The same sentence with another number in it adds next to nothing.
            gist = (frozenset(w for w in statement.present if not w.isdigit()), statement.artifacts)
            if statement.is_generic or gist in said:
                continue
            anchors = min(len(statement.artifacts) + statement.values, 3)
            if (statement.form == "fragment" and not anchors) or self._is_theatre(statement):
                continue
            if statement in self.boilerplate and not anchors and not self._is_tied(statement):
                continue
            # A term that was used before still counts for something.
            information = (len(terms) + len(terms - seen)) / 2 + 1.5 * anchors
            information += 0.4 * statement.ordinary + 0.5 * len(statement.present & EXACTING)
            information -= 0.7 * statement.buzzwords
            worth = min(1.0, max(0.0, (information - 0.6) / 2.4))
            if not (statement.artifacts or self._is_tied(statement)):
                worth *= 0.7
            if not self.is_english:
                worth *= 0.4  # its words cannot be told from generic ones
            if len(statement.words) > LONG_SENTENCE:
                worth *= 0.7
            statement.worth = worth / 2 if statement.form == "fragment" else worth
            seen |= terms
            said.add(gist)

    def _is_tied(self, statement: Statement) -> bool:
        """Whether another sentence speaks of the same thing."""
        return any(self.term_counts[term] > 1 for term in statement.terms)

    def _is_theatre(self, statement: Statement) -> bool:
        """The numbers in "spend 419 hours on it" and "an IQ of 200" are no particulars."""
        return bool(statement.values or statement.names) and any(
            not words("clarity", f"{name}_clues").isdisjoint(statement.present)
            and phrases("clarity", name).search(statement.plain)
            for name in ("hype", "filler")
        )


def _among_boilerplate(statements: list[Statement]) -> set[Statement]:
    """The sentences of each paragraph or list that is generic for the most part."""
    found: set[Statement] = set()
    for _, group in groupby(statements, key=lambda statement: statement.passage):
        passage = [statement for statement in group if statement.form != "fragment"]
        thin = sum(
            s.is_generic or not (len(s.terms) > 1 or s.values or s.artifacts) for s in passage
        )
        if len(passage) >= 3 and thin >= 0.75 * len(passage) and any(s.buzzwords for s in passage):
            found.update(passage)
    return found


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
