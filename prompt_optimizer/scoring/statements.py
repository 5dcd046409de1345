"""A prompt's instructions, each read for its grammar and weighed for what it tells a model."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress, groupby
from typing import Literal

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.prompt.language import ENGLISH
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
