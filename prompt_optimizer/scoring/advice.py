"""The few changes that are likely to matter to this prompt: its defects first, then its gaps."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, islice, takewhile

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.scoring.lexicon import DETERMINERS
from prompt_optimizer.scoring.results import Advice, CriterionScore, Repair
from prompt_optimizer.scoring.rule import Charged, Earned, Stretch
from prompt_optimizer.scoring.statements import Reading, Statement

_MOST = 3
_GOOD = 0.8
"""A prompt that scores this much is told only of its defects."""
_FAIR = 0.75
"""Above this, only a gap that is plain to see is worth a recommendation."""
_WEAK = 0.6
_MOST_OF_IT = 0.6
"""How much of the prompt a flaw of wording must be, to be worth a recommendation."""
_MINOR = frozenset(
    {"unmarked-sentence", "run-on-sentence", "unaddressed", "disjointed", "no-task"}
    | {"undelimited-input", "shouting"}
)
_DEFECTS = frozenset(
    {"unclosed-fence", "missing-section", "empty-section", "leftover-placeholder"}
    | {"undeclared-variable", "unused-variable"}
)
_SHORT = 150
"""Words. A longer prompt has too many ways to settle a thing for a rule to be sure it does not."""
_ASIDES = frozenset({"about", "from", "in", "of", "on", "or", "that", "to", "with"})
_DECISION = re.compile(
    r"\b(?:(?:tell me|decide|determine|judge) (?:if|whether)"
    r"|(?:assess|evaluate|review|say) whether)\b"
)
_GROUNDING = re.compile(r"\b(?:based (?:\w+ )?on|using|use|from|according to|considering)\b")
_ONE_PROJECT = re.compile(r"(?i)\bthis (?:project|repo|repository)\b|\A# (?:claude|agents)\.md")
_LABEL = re.compile(r"(?m)^\W{0,3}([A-Za-z]{1,12}):")
_COUNT = re.compile(
    r"(?i)\b(?:\d+|a|one|two|three|four|five|ten|single|few)\+?[ -](?:\w+ )?"
    r"(?:word|sentence|paragraph|line|bullet|character|page|token|point)s?\b"
    r"|\} (?:words|sentences|characters|tokens)\b"
)


def recommend(
    reading: Reading,
    earned: Sequence[Earned],
    charged: Sequence[Charged],
    scores: Mapping[str, CriterionScore],
) -> tuple[str, ...]:
    errors = [c for c in charged if c.is_error]
    defects = errors + [c for c in charged if c.rule.name in _DEFECTS]
    minor = _MINOR | ({"no-subject"} if reading.size > 10 else set())
    others = [c for c in charged if c not in defects and c.rule.name not in minor]
    others.sort(key=lambda charge: -charge.amount)
    overall = sum(s.weighted for s in scores.values()) / sum(s.weight for s in scores.values())
    is_read = reading.is_english and reading.useful and not reading.is_fragment
    brief = _Brief(reading, earned, scores, overall)
    advice = chain(
        (_repair(reading, charge) for charge in defects),
        _gaps(brief, PLAIN_GAPS if is_read and overall < _GOOD else ()),
        (_repair(reading, c) for c in others if c.amount >= _MOST_OF_IT and overall < _FAIR),
        _gaps(brief, LIKELY_GAPS if is_read and overall < _FAIR else ()),
    )
    # One line gets one piece of advice about what it lacks.
    lines: dict[object, Advice] = {}
    for text in advice:
        lines.setdefault(text if isinstance(text, Repair) else text.line, text)
        if len(lines) >= max(_MOST, len(errors)):
            break
    return tuple(lines.values())


def _repair(reading: Reading, charge: Charged) -> Repair:
    hit = max(charge.hits, key=lambda hit: hit.amount)
    more = f" ({len(charge.hits) - 1} more like it)" if len(charge.hits) > 1 else ""
    return Repair.of(
        reading.document.position(hit.start)[0], f"{hit.message} {hit.suggestion}{more}"
    )


_Gaps = Iterator[tuple[Stretch, str]]
"""Lines that leave something open, each with the word that its advice names."""


class _Brief:
    """What a prompt asks for and what it supplies."""

    def __init__(
        self,
        reading: Reading,
        earned: Sequence[Earned],
        scores: Mapping[str, CriterionScore],
        overall: float,
    ) -> None:
        self.reading, self.scores, self.document = reading, scores, reading.document
        self.is_request = reading.request > 0.5
        self.is_weak = overall < _WEAK
        self._amounts = {item.rule.name: item.amount for item in earned}

    def has(self, credit: str, least: float = 0.5) -> bool:
        return self._amounts.get(credit, 0) >= least

    def says(self, vocabulary: str) -> bool:
        return not words("advice", vocabulary).isdisjoint(self.reading.vocabulary)

    def lacks(self, criterion: str, under: float) -> bool:
        return self.scores[criterion].applicable and self.scores[criterion].score < under

    def asking(self, vocabulary: str, among: int | None = None) -> Iterator[tuple[Statement, str]]:
        """Each instruction, of the first `among`, with a word of the vocabulary."""
        clues = words("advice", vocabulary)
        for s in self.reading.mentioning(clues, self._asks[:among]):
            yield s, next(word for word in s.words if word in clues)

    @cached_property
    def _asks(self) -> list[Statement]:
        statements = self.reading.statements
        return [s for s in statements if (s.is_instruction or s.plain[-1] == "?") and not s.negated]

    @cached_property
    def task(self) -> Statement:
        """The first instruction that says more than who the model is."""
        sentences = (s for s in self._asks[:8] if s.block.kind != "row" and s.words[-1] != ":")
        tasks = [s for s in sentences if len(s.words) > 4 and s.verb != "act"]
        roles = [s for s in self.reading.useful[:2] if s.words[0] in ("you", "your")]
        named = (s for s in tasks[:3] if s.block.kind == "paragraph" and s.worth > 0.5)
        return next(chain(named, roles, tasks), self.reading.useful[0])

    def making(self, vocabulary: str) -> Iterator[tuple[Statement, str]]:
        """The opening requests to make a thing of the vocabulary, with the word for that thing."""
        for s, word in self.asking(vocabulary, 2):
            place = s.words.index(word)
            # In "write a test of the app", the app is not what is made.
            before = takewhile(lambda w: w not in _ASIDES, reversed(s.words[:place]))
            if not words("advice", "making").isdisjoint(islice(before, 6)):
                yield s, word

    @property
    def is_brief(self) -> bool:
        """Whether it is a request of a few lines, with nothing pasted in."""
        return self.is_request and self.reading.size < 70 and not self.has_material

    @property
    def is_bare(self) -> bool:
        """Whether it is a request with room for its subject and little else."""
        return self.is_brief and self.reading.size < 28

    @property
    def is_short(self) -> bool:
        """Whether it is an application's prompt, and short enough to be sure of what it omits."""
        return not self.is_request and self.reading.size < _SHORT

    @cached_property
    def shows_reply(self) -> bool:
        """Whether it has an example, or a label that recurs as in worked cases."""
        labels = _LABEL.findall(self.document.text)
        is_shown = any(b.use == "example" or b.kind == "code" for b in self.document.blocks)
        return is_shown or len(set(labels)) < len(labels)

    @cached_property
    def lacks_form(self) -> bool:
        """Whether nothing in it, headings and variables included, speaks of the reply's form."""
        said = re.findall("[a-z]+", self.document.text.lower())
        is_named = not words("advice", "forms").isdisjoint(said) or self.has("output-fields")
        return not (is_named or self.shows_reply or self.is_request)

    @property
    def lacks_length(self) -> bool:
        return not (self.has("length-limit", 0.1) or _COUNT.search(self.document.text))

    @property
    def lacks_fallback(self) -> bool:
        return not (self.has("failure-case") or self.says("conditions"))

    @cached_property
    def has_material(self) -> bool:
        blocks = self.document.blocks
        return any(block.kind == "code" or block.use != "instruction" for block in blocks)

    @cached_property
    def variables(self) -> dict[str, str]:
        """As each is written, by its name in lower case."""
        found = (v for v in self.document.variables[:50] if v.printed)
        return {v.name.lower(): self.document.quote(v.start, v.end, 40) for v in found}

    def variable(self, vocabulary: str) -> str | None:
        clues = words("advice", vocabulary)
        named = (
            mark
            for name, mark in self.variables.items()
            if clues.intersection(re.findall("[a-z]+", name))
        )
        return next(named, None)


def _gaps(brief: _Brief, checks: Sequence[Callable[[_Brief], _Gaps]]) -> Iterator[Advice]:
    for check in checks:
        for statement, word in islice(check(brief), 1):
            quote = (
                brief.document.quote(statement.start, statement.end, 70)
                .replace("**", "")
                .strip("#.:, ")
            )
            advice = load("advice")["advice"][check.__name__].format(word=word)
            yield Advice.of(brief.document.position(statement.start)[0], f'"{quote}" {advice}')


def _has(statement: Statement, vocabulary: str) -> bool:
    return not words("advice", vocabulary).isdisjoint(statement.present)


def data_without_fields(brief: _Brief) -> _Gaps:
    is_listed = any(s.artifacts or s.block.lead for s in brief.reading.statements)
    is_laid_out = is_listed or brief.says("fields") or brief.variable("layouts")
    if not (is_laid_out or brief.has_material or '":' in brief.document.text):
        for s, word in brief.asking("data_formats"):
            place = s.words.index(word)
            if not words("advice", "giving_as").isdisjoint(s.words[max(0, place - 3) : place]):
                yield s, word.upper()


def fault_without_evidence(brief: _Brief) -> _Gaps:
    reading = brief.reading
    is_shown = (
        brief.has_material or reading.size > 90 or any(s.keys & {"`", "="} for s in reading.all)
    )
    if brief.is_request and brief.says("software") and not is_shown:
        yield from ((s, "") for s in reading.statements if _has(s, "faults") and not s.negated)


def code_without_language(brief: _Brief) -> _Gaps:
    is_named = any(s.artifacts for s in brief.reading.all) or brief.says("languages")
    if brief.is_request and not (is_named or brief.has_material):
        # An algorithm may be wanted in words, and "in" may bring a language that no list has.
        for s, word in brief.making("programs"):
            if (
                word != "algorithm"
                and {"in", "using"}.isdisjoint(s.present)
                and not _has(s, "products")
            ):
                yield s, word


def answer_without_fallback(brief: _Brief) -> _Gaps:
    if brief.is_short and brief.lacks_fallback and "question" in brief.document.text.lower():
        for s, word in brief.asking("sources"):
            if "answer" in s.present and _GROUNDING.search(s.lower):
                yield s, brief.variable("sources") or f"the {word}"


def decision_without_form(brief: _Brief) -> _Gaps:
    if brief.is_short and brief.lacks_form and not brief.says("verdicts"):
        yield from ((s, "") for s in brief.reading.instructions if _DECISION.search(s.lower))


def extraction_without_form(brief: _Brief) -> _Gaps:
    if brief.is_short and brief.lacks_form and not brief.says("replying"):
        yield from ((s, "") for s, word in brief.asking("extracting", 3) if word in s.verbs)


def summary_without_length(brief: _Brief) -> _Gaps:
    if brief.reading.size < _SHORT and brief.lacks_length and brief.reading.profile != "agent":
        for s, word in brief.asking("summarising", 2):
            if s.verbs == {word} and "and" not in s.present:
                yield s, word
        yield from (found for found in brief.making("texts") if found[1] == "summary")


def score_without_scale(brief: _Brief) -> _Gaps:
    if not (brief.has("concrete-value", 3) or brief.has_material or brief.is_request):
        rating = (s for s, word in brief.asking("rating") if word == s.verb)
        yield from ((s, "") for s in rating if not DETERMINERS.isdisjoint(s.words[:4]))


def tests_without_command(brief: _Brief) -> _Gaps:
    # A prompt that is meant for any project cannot know the command.
    is_missing = brief.scores["testing"].applicable and not brief.has("test-command", 0.1)
    if is_missing and _ONE_PROJECT.search(brief.document.text):
        for s, word in brief.asking("checks"):
            if _has(s, "running") and not s.artifacts and s.words[-1] != ":":
                yield s, word


def topics_without_decisions(brief: _Brief) -> _Gaps:
    reading = brief.reading
    is_loose = brief.is_weak and brief.lacks("techSpecificity", 0.62)
    if is_loose and not brief.is_request and reading.size > 80:
        bare = (s for s in reading.statements if not s.anchors and 2 < len(s.words) < 16)
        loose = [s for s in bare if s.buzzwords or (s.form == "fragment" and s.words[-1] != ":")]
        if len(loose) >= max(5, len(reading.statements) * 0.3) and any(s.buzzwords for s in loose):
            yield max(loose, key=lambda s: s.buzzwords / (len(s.words) + 4)), str(len(loose) - 1)


def labels_without_fallback(brief: _Brief) -> _Gaps:
    is_open = brief.lacks_fallback and not brief.says("catch_alls")
    if is_open and brief.is_short and brief.reading.profile == "system":
        for s, word in brief.asking("sorting", 4):
            if word in s.verbs:
                yield s, ""
        yield from ((s, "") for s in brief.reading.statements if "be one of the" in s.lower)


def writing_without_length(brief: _Brief) -> _Gaps:
    if brief.reading.size < _SHORT and brief.lacks_length and not brief.shows_reply:
        for s, word in brief.making("texts"):
            if (brief.is_request or "write" in s.verbs) and word in s.words[:12]:
                yield s, word


def brevity_without_number(brief: _Brief) -> _Gaps:
    is_open = brief.lacks_length and not brief.shows_reply
    if is_open and brief.reading.profile != "agent" and brief.reading.size < 2 * _SHORT:
        for s, word in brief.asking("brevity"):
            place = s.words.index(word)
            beside = s.words[max(0, place - 3) : place + 3]
            is_of_reply = s.verb == "be" or not words("advice", "replies").isdisjoint(beside)
            if (
                is_of_reply
                and s.verb in ("be", "keep", *words("advice", "making"))
                and "possible" not in s.present
            ):
                yield s, word


def review_without_report(brief: _Brief) -> _Gaps:
    if brief.lacks_form and not (brief.says("replying") or brief.says("verdicts")):
        yield from ((s, "") for s, word in brief.asking("reviewing", 2) if word == s.verb)


def tutor_without_level(brief: _Brief) -> _Gaps:
    if brief.reading.profile == "system" and not brief.says("levels"):
        for s in brief.reading.statements[:2]:
            if _has(s, "tutors") and _has(s, "roles"):
                yield s, ""


def scraping_without_fields(brief: _Brief) -> _Gaps:
    if brief.is_bare and not brief.says("fields"):
        yield from brief.asking("scraping", 2)


def query_without_schema(brief: _Brief) -> _Gaps:
    if brief.is_brief and brief.says("databases") and not brief.says("fields"):
        yield from ((s, "") for s, _ in brief.making("queries") if not s.artifacts)


def table_without_sample(brief: _Brief) -> _Gaps:
    if brief.is_brief and brief.says("table_tools") and not brief.task.anchors:
        yield from brief.asking("tables", 2)


def training_without_data(brief: _Brief) -> _Gaps:
    if brief.is_bare and brief.says("learners") and not brief.says("data"):
        yield from brief.asking("training", 2)


def component_without_behaviour(brief: _Brief) -> _Gaps:
    if brief.is_bare and brief.says("languages"):
        yield from brief.making("components")


def product_without_features(brief: _Brief) -> _Gaps:
    if brief.is_bare:
        yield from brief.making("products")


def program_without_contract(brief: _Brief) -> _Gaps:
    if brief.is_bare and not (brief.has("inline-example") or brief.says("contracts")):
        yield from ((s, word) for s, word in brief.making("programs") if word != "code")


def choice_without_criteria(brief: _Brief) -> _Gaps:
    if brief.is_bare and not brief.says("criteria"):
        yield from (
            (s, "")
            for s, _ in brief.asking("choosing", 2)
            if not s.anchors and "way" not in s.present
        )


def plan_without_limits(brief: _Brief) -> _Gaps:
    if brief.is_bare and not (brief.says("criteria") or brief.task.values):
        yield from brief.making("plans")


def request_without_scope(brief: _Brief) -> _Gaps:
    is_a_phrase = brief.is_bare and brief.reading.size < 12
    if is_a_phrase and brief.task.verb in words("advice", "making") - {"give", "provide"}:
        yield brief.task, ""


PLAIN_GAPS = (
    data_without_fields,
    decision_without_form,
    fault_without_evidence,
    query_without_schema,
    code_without_language,
    answer_without_fallback,
    score_without_scale,
    tests_without_command,
    topics_without_decisions,
    labels_without_fallback,
    extraction_without_form,
    summary_without_length,
    writing_without_length,
)
LIKELY_GAPS = (
    review_without_report,
    brevity_without_number,
    tutor_without_level,
    scraping_without_fields,
    table_without_sample,
    training_without_data,
    component_without_behaviour,
    product_without_features,
    program_without_contract,
    choice_without_criteria,
    plan_without_limits,
    request_without_scope,
)
