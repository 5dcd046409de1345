"""One sentence of a prompt's instructions, read for its grammar and its particulars."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import compress
from typing import Literal

from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.sentences import Sentence
from prompt_optimizer.scoring.grammar import count_disorder, find_command, is_statement, verbs_of
from prompt_optimizer.scoring.lexicon import CODE, EXACTING, PAUSES, TOKEN, classify, stem

Form = Literal["instruction", "statement", "definition", "item", "fragment"]
"""An item is a fragment in a list that an instruction introduces."""

LONG_SENTENCE = 45
QUOTED = re.compile(r'"[^"\n]{1,400}+"|“[^“”\n]{1,400}+”|\'(?<!\w\')[^\'\n]{1,80}+\'(?!\w)')
_NOTHING: frozenset[str] = frozenset()
_POINTING = frozenset({"the", "a", "an", "each", "given", "this"})
_NAMING = frozenset({"called", "named", "titled", "labeled", "labelled"})
_COINED_NAME = re.compile(r"<[A-Za-z][\w-]*+/?>|(?:called|named|titled|labell?ed) \W{0,2}[A-Z]")
_CODE_RUN = re.compile("`{3,}")
_UNSPACED_SCRIPT = "[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]{1,2}"


@dataclass(slots=True, eq=False, repr=False)
class Statement:
    """What the rules know of one sentence."""

    block: Block
    start: int
    end: int
    plain: str
    words: tuple[str, ...]
    """In lower case, with pauses, and a backtick for each piece of inline code."""
    present: frozenset[str]
    terms: frozenset[str]
    """Stems of the words that would not fit just any prompt."""
    nouns: frozenset[str]
    """Stems of the everyday words that follow "the", "a" or "each"."""
    artifacts: frozenset[str]
    """Inline code, paths and identifiers."""
    values: int
    """How many numbers, quoted strings and variables it has."""
    names: int
    ordinary: int
    commonplace: int
    buzzwords: int
    form: Form
    verb: str
    verbs: frozenset[str]
    """The main verb and those of later clauses: "run it, and reply with the diff"."""
    negated: bool
    disorder: int
    is_generic: bool
    """True when it would be as much at home in any other prompt."""
    garbled: bool = False
    repeats: Statement | None = None
    restates: Statement | None = None
    worth: float = 0.0
    """From 0 to 1: how much it says that a model could not have guessed."""

    @property
    def is_instruction(self) -> bool:
        return self.form == "instruction"

    @property
    def anchors(self) -> int:
        return len(self.artifacts) + self.values

    @property
    def lower(self) -> str:
        return self.plain.lower().replace("’", "'")


def read_statement(sentence: Sentence, text: str, is_english: bool) -> Statement | None:
    """`text` is the document's, for the inline code that the sentence has blanked."""
    plain = sentence.plain
    has_quotes = '"' in plain or "“" in plain or plain.count("'") > 1
    is_framed = has_quotes and plain[0] not in '"“'
    own = QUOTED.sub(_without_speech, plain) if is_framed else plain
    tokens = TOKEN.findall(own if is_english else re.sub(_UNSPACED_SCRIPT, r" \g<0> ", own))
    if not tokens:
        return None
    words, stems, kinds = zip(*map(classify, tokens), strict=True)
    present, terms = frozenset(words), frozenset(filter(None, stems))
    artifacts = _inline_code(sentence, text) if CODE in present else set()
    if "identifier" in kinds:
        artifacts.update(w for w, kind in zip(words, kinds, strict=True) if kind == "identifier")
    if artifacts and "{" in plain:
        # How a variable is spelt tells the model nothing: it sees only the value.
        artifacts -= set(re.findall(r"\{[ {]*([\w.]+)", plain.lower()))
    values = min(kinds[1:].count("number"), 3) + ("{" in plain or "$A" in plain)
    values += has_quotes and bool(QUOTED.search(plain))
    if "<" in plain or not _NAMING.isdisjoint(present):
        values += bool(_COINED_NAME.search(plain))
    ordinary, buzzwords = min(kinds.count("ordinary"), 6), kinds.count("buzzword")
    pinned = ordinary + len(present & EXACTING)
    command = find_command(words, plain[-1] == "?") if is_english else None
    is_whole = plain[-1].isalpha() or (plain[-2:-1].isalpha() and plain[-1] in ".!?")
    is_prose = len(words) > 3 and sentence.block.kind != "row" and plain[0] not in "`├│└"
    nouns = _NOTHING if _POINTING.isdisjoint(present) else _nouns(words, kinds)
    # Positional, because this runs for every sentence.
    return Statement(
        sentence.block,
        sentence.start,
        sentence.end,
        plain,
        words,
        present,
        terms,
        nouns,
        frozenset(artifacts),
        values,
        kinds[1:].count("name"),
        ordinary,
        kinds.count("commonplace"),
        buzzwords,
        "instruction" if command else _other_form(sentence, words, present, is_english),
        words[command.position] if command else "",
        verbs_of(words, command) if command else _NOTHING,
        command.negated if command else False,
        count_disorder(tokens, words, is_whole) if is_prose and is_english else 0,
        not (artifacts or values) and len(terms) + pinned / 3 < buzzwords + 1,
    )


def _nouns(words: tuple[str, ...], kinds: tuple[str, ...]) -> frozenset[str]:
    pointed = compress(range(1, len(words)), map(_POINTING.__contains__, words))
    return frozenset([stem(words[i]) for i in pointed if kinds[i] in ("ordinary", "commonplace")])


def _without_speech(quoted: re.Match[str]) -> str:
    """A long quotation is somebody's speech, and its words are not the author's instruction."""
    return quoted[0] if quoted[0].count(" ") < 6 else '"this"'


def _inline_code(sentence: Sentence, text: str) -> set[str]:
    spans = (
        text[sentence.start + run.start() : sentence.start + run.end()].strip("` ")
        for run in _CODE_RUN.finditer(sentence.plain)
    )
    return set(filter(_is_name, spans))


def _is_name(code: str) -> bool:
    """Backticks around stock words, as in `error handling`, make no name of them."""
    if not code.replace(" ", "").isalpha() or code.startswith(("make ", "go ", "just ")):
        return True
    return any(classify(word).kind not in ("commonplace", "buzzword") for word in code.split())


def _other_form(
    sentence: Sentence, words: tuple[str, ...], present: frozenset[str], is_english: bool
) -> Form:
    if not is_english:
        return "statement" if len(words) >= 4 else "fragment"
    pauses = words.count(",")
    if pauses >= 4 and len(words) < 3.6 * pauses and CODE not in present:
        return "fragment"
    is_punctuated = len(words) > 2 and sentence.plain[-1] == "."
    if is_statement(words, present) or (is_punctuated and sentence.block.kind == "paragraph"):
        return "statement"
    is_labelled = ":" in words[1:6] and words[-1] not in PAUSES
    return "definition" if is_labelled or sentence.block.kind == "row" else "fragment"
