"""A sentence as the guard reads it: clauses, and what each affirms, denies or makes a condition."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.improving.draft import Draft, is_numbered, once_per_draft
from prompt_optimizer.improving.guard.stems import (
    NEGATING,
    has_opposite,
    in_digits,
    meaning,
    root,
    senses,
    stems,
    topics,
    undone,
    without_filler,
    words_of,
)
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.lexicon import AUXILIARIES, FUNCTION_WORDS, VERBS, stem

CONDITIONS = frozenset({"if", "when", "whenever", "where", "wherever"})
EXCEPTIONS = frozenset({"unless", "except", "until"})
REASONS = frozenset({"because", "since", "so", "bc", "although", "though", "like"})
_PAUSES = frozenset(",;:()")
_JOINTS = frozenset({"and", "or", "but", "then", "while", "before", "after", "once", "without"})
_OPENERS = CONDITIONS | EXCEPTIONS | REASONS | _PAUSES | _JOINTS
_IDIOMS: dict[str, str] = load("guard")["vocabulary"]["idioms"]
_IDIOM = re.compile(
    r"(?i)\b(?:"
    + "|".join(f"(?P<{word}>{found.replace(' |', '|')})" for word, found in _IDIOMS.items())
    + r")(?:\b|(?<=\W))"
)
_PAUSE = re.compile(r"([;()]|[,:](?!\d))|[—–，；、：]| -+ |->|→")
_SHORT_LINE = re.compile(r"(?m)^(.{0,60})\n")
"""It ends where its author ended it, and not at the margin."""
_LONGEST_CLAUSE = 40
_EXCLUDING, _RESTRAINING = stems("excluding"), stems("restraining")
_MARKS = ("permitting", "hedging", "binding", "exclusive")
PERMITTING, HEDGING, BINDING, EXCLUSIVE = (words("guard", name) for name in _MARKS)
DIRECTIONS: dict[str, str] = {
    word: way
    for way, line in load("guard")["vocabulary"]["directions"].items()
    for word in line.split()
}
_LIGHT = stems("light").union(_EXCLUDING, *map(stems, _MARKS), map(stem, ("atmost", "atleast")))


class Term(NamedTuple):
    """A word that carries meaning."""

    word: str
    position: int
    """Among its clause's words."""
    sign: int
    """1 where it is affirmed, -1 where it is denied, 0 where that cannot be told."""
    senses: frozenset[str]


@dataclass(eq=False)
class Clause:
    line: Line
    openers: frozenset[str]
    """The joining words and pauses before it."""
    words: list[str]
    signs: list[int] = field(default_factory=list)
    previous: Clause | None = None
    turn: int = 0
    """Its place in time among its sentence's clauses."""

    @cached_property
    def terms(self) -> list[Term]:
        placed = enumerate(zip(self.words, self.signs, strict=True))
        return [Term(word, at, sign, senses(word)) for at, (word, sign) in placed if is_term(word)]

    @cached_property
    def senses(self) -> frozenset[str]:
        return senses_of(self.words)

    @cached_property
    def topics(self) -> frozenset[str]:
        return frozenset().union(*map(topics, self.words))

    @property
    def is_exception(self) -> bool:
        return not EXCEPTIONS.isdisjoint(self.openers)

    @property
    def is_condition(self) -> bool:
        return self.is_exception or not CONDITIONS.isdisjoint(self.openers)

    @property
    def is_item(self) -> bool:
        """Whether it is short, and joined on as one of a list is."""
        return len(self.words) <= 3 and not self.openers.isdisjoint({",", "and", "or"})

    @cached_property
    def is_negative(self) -> bool:
        return any(map(negates, self.words)) or -1 in self.signs

    def beside(self, position: int) -> str:
        return self.words[position] if 0 <= position < len(self.words) else ""


@dataclass(eq=False)
class Line:
    """A sentence, with the heading and the lead-in that govern it."""

    sentence: Sentence
    text: str
    index: int = 0
    lead: str = ""
    is_step: bool = False
    spelling: Mapping[str, str] = field(default_factory=dict)
    """What its misspelt and shortened words stand for."""

    @cached_property
    def key(self) -> tuple[str, ...]:
        return tuple(words_of(self.text))

    @cached_property
    def said(self) -> frozenset[str]:
        """Its words, with those of its heading and lead."""
        return _words_above(f"{self.sentence.block.section[:200]} {self.lead}").union(self.words)

    @cached_property
    def inherited(self) -> int:
        """The sign that a lead such as "Avoid:" gives to what stands under it."""
        return _sign_under(self.lead or self.sentence.block.section[:200])

    @cached_property
    def words(self) -> list[str]:
        return " ".join(self.spelling.get(word, word) for word in _tokens(self.text)).split()

    @cached_property
    def clauses(self) -> list[Clause]:
        clauses = list(self._split())
        for previous, clause in pairwise(clauses):
            clause.previous = previous
        _give_signs(clauses, self.inherited)
        _give_turns(clauses)
        return clauses

    @cached_property
    def terms(self) -> list[Term]:
        return [term for clause in self.clauses for term in clause.terms]

    @cached_property
    def senses(self) -> frozenset[str]:
        return senses_of(self.said)

    @cached_property
    def roots(self) -> set[str]:
        return roots_of(self.words)

    @property
    def is_label(self) -> bool:
        is_bold = self.text.startswith("**") and self.text.endswith("**") and len(self.key) <= 2
        return is_bold or (self.text.rstrip("* ").endswith((":", "：")) and len(self.key) <= 4)

    @cached_property
    def is_denied(self) -> bool:
        return any(clause.is_negative or clause.is_exception for clause in self.clauses)

    def is_verb(self, word: str) -> bool:
        """A known one, or the first word of what reads as an order."""
        return word in VERBS or (self.words[:1] == [word] and len(self.clauses[0].words) > 2)

    def quote(self, said: Iterable[str]) -> str:
        """Those of the words that the author wrote so, in quotation marks."""
        written = " ".join([word for word, _ in groupby(said) if word in self.key][:12])
        return f'"{written}"' if written else ""

    def _split(self) -> Iterator[Clause]:
        openers: set[str] = set()
        run: list[str] = []
        for word in self.words:
            if run and (word in _OPENERS or len(run) == _LONGEST_CLAUSE):
                yield Clause(self, frozenset(openers), run)
                openers, run = set(), []
            if word in _OPENERS:
                openers.add(word)
            else:
                run.append(word)
        if run:
            yield Clause(self, frozenset(openers), run)


@once_per_draft
def sentences_of(draft: Draft) -> list[tuple[Sentence, str]]:
    text = without_filler(draft)
    quotations = (block for block in draft.document.blocks if block.info == "quotation")
    sentences = draft.document.sentences + [Sentence(b, b.start, b.end, "") for b in quotations]
    return [(s, in_digits(text[s.start : s.end], draft)) for s in sentences]


def lines_of(draft: Draft) -> list[Line]:
    lines = []
    for index, (sentence, text) in enumerate(sentences_of(draft)):
        block = sentence.block
        lead = block.lead
        said = draft.document.text[max(lead.body, lead.end - 200) : lead.end] if lead else ""
        lines.append(
            Line(sentence, text, index, said.rpartition(". ")[2], is_numbered(draft, block))
        )
    return lines


@lru_cache(maxsize=65_536)
def is_term(word: str) -> bool:
    if word in FUNCTION_WORDS or word in NEGATING or word in _PAUSES or stem(word) in _LIGHT:
        return False
    return bool(meaning(word)) or has_opposite(word)


def senses_of(said: Iterable[str]) -> frozenset[str]:
    return frozenset().union(*map(senses, said))


def negates(word: str) -> bool:
    return word in NEGATING or stem(word) in _EXCLUDING


def roots_of(said: Iterable[str]) -> set[str]:
    return {root(word) for word in said if is_term(word)}


def _tokens(text: str) -> list[str]:
    text = _SHORT_LINE.sub(r"\1; ", text)
    text = re.sub(r"(?i)\bnon[- ]", "non", text.replace("’", "'"))
    text = _IDIOM.sub(lambda idiom: f" {idiom.lastgroup} ", re.sub(r"[*\s]+", " ", text))
    tokens: list[str] = []
    for index, piece in enumerate(_PAUSE.split(text)):
        tokens += [piece or ";"] if index % 2 else words_of(piece)
    return tokens


@lru_cache(maxsize=1024)
def _words_above(text: str) -> frozenset[str]:
    return frozenset(_tokens(text))


@lru_cache(maxsize=1024)
def _sign_under(lead: str) -> int:
    said = _tokens(lead.rstrip(": *"))
    if not any(map(negates, said)):
        return 1
    return -1 if len(roots_of(said)) <= 1 and _OPENERS.isdisjoint(said) and "no" not in said else 0


def _give_signs(clauses: list[Clause], inherited: int) -> None:
    sign = 1
    for clause in clauses:
        if clause is clauses[0] and not clause.openers:
            sign = 1 if any(map(negates, clause.words)) else inherited
        else:
            sign = _opening_sign(clause, sign)
        clause.signs, sign = _signs(clause.words, sign)
    for clause, following in reversed(list(pairwise(clauses))):
        is_listed = following.openers <= {",", "and", "or"} and (
            clause.words[0] not in VERBS or len(clause.words) < 3
        )
        if (
            is_listed
            and following.signs[0] == 0
            and -1 not in clause.signs
            and not clause.is_condition
        ):
            clause.signs = [0] * len(clause.signs)  # "Age, sex and race play no part"
    # "Never X unless Y" is "X only if Y", and "X unless Y" is "X if not Y".
    provisos = [c for c in clauses if c.is_exception or "without" in c.openers]
    bans = [c for c in clauses if c not in provisos and -1 in c.signs] if provisos else []
    for clause in bans:
        clause.signs = [0] * len(clause.signs)
    for clause in provisos:
        if (
            "until" in clause.openers
            or "only" in clause.line.words
            or (bans and "without" in clause.openers)
        ):
            clause.signs = [0] * len(clause.signs)
        elif clause.is_exception and not bans:
            clause.signs = [-sign for sign in clause.signs]


def _opening_sign(clause: Clause, before: int) -> int:
    """A "not" reaches along a list, and may or may not reach past a comma."""
    if "without" in clause.openers:
        return -1
    if before == 1 or not clause.openers <= {",", "and", "or", "like", "(", ":"}:
        return 1
    if any(map(negates, clause.words)) or clause.words[0] == "always":
        return 1
    if "or" in clause.openers:
        return before
    if clause.words[0] in VERBS and len(clause.words) > 1:
        return 1 if "and" in clause.openers or "or" not in clause.line.words else 0
    return 0


def _signs(said: list[str], sign: int) -> tuple[list[int], int]:
    """The sign of each word, and the one in force at the end."""
    signs: list[int] = []
    last = None
    for index, word in enumerate(said):
        if negates(word):
            if last is None and (word == "never" or not AUXILIARIES.isdisjoint(said[: index + 1])):
                signs = [0 if index + 1 < len(said) else -1] * index  # the subject
            sign = -sign if last is None or index - last <= 2 else 0
            if index + 1 < len(said) and said[index + 1].endswith("ly"):
                sign = 0  # "not easily read" is "hard to read"
            last = index
        signs.append(sign)
    if any(map(_restrains, said)):
        # The restraining word itself is plain: "delete" against "do not delete".
        pairs = zip(said, signs, strict=True)
        signs = [s if s < 0 or (_restrains(word) and not undone(word)) else 0 for word, s in pairs]
    return signs, 0 if sign > 0 and any(map(undone, said)) else sign


def _restrains(word: str) -> bool:
    return (word != "of" and stem(word) in _RESTRAINING) or bool(undone(word))


def _give_turns(clauses: list[Clause]) -> None:
    """ "Before B, do A" and "do B after A" both put A first."""
    is_denied = any(clause.is_negative for clause in clauses)
    shift = 0
    for index, clause in enumerate(clauses):
        if "before" in clause.openers:
            shift = -len(clauses) if is_denied and index else len(clauses) * (not index)
        elif index and not {"after", "once", "until"}.isdisjoint(clause.openers):
            is_trailing = clause.openers.isdisjoint({",", ";", "and", "then"})
            shift = -len(clauses) * (is_trailing and ("until" not in clause.openers or is_denied))
        elif not clause.openers <= {"and", "or"}:
            shift = 0
        is_first = index and "first" in (clause.words[0], clause.words[-1]) and not shift
        clause.turn = index + (-len(clauses) if is_first else shift)
