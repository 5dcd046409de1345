"""Questions that only the author can answer, and folding the replies into the prompt."""

from __future__ import annotations

import re
import zlib
from collections.abc import Collection, Container, Iterator, Mapping
from itertools import takewhile
from typing import Literal, NamedTuple

from prompt_optimizer.criteria_data import words
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.improving.draft import (
    PERSONA,
    Draft,
    Splice,
    capitalised,
    deletions,
    once_per_draft,
    own_statements,
    unquoted,
)
from prompt_optimizer.improving.fixes import drop_hype, repair_variables
from prompt_optimizer.improving.layout import add_part, fence_inputs, instruction_blocks
from prompt_optimizer.improving.results import Question
from prompt_optimizer.improving.task import (
    PRODUCTS,
    inputs_of,
    main_task,
    object_of,
    output_contract,
    phrase_after,
    shows_examples,
    writes_code,
)
from prompt_optimizer.improving.techniques.rich_examples import example_block, pairs_in
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.scoring.lexicon import AUXILIARIES, FUNCTION_WORDS, PREPOSITIONS, VERBS
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.rule import Hit
from prompt_optimizer.scoring.statements import Statement

_MOST_QUESTIONS = 5
_MOST_OF_A_KIND = 3
_SHORT_PROMPT = 6
_LONG_PROMPT = 25
"""Sentences. A longer prompt is about many things, and is asked only about its own lines."""


class _Topic(NamedTuple):
    criterion: str
    part: str
    label: str
    """Leads a reply that fits no frame, or that would not show which gap it fills."""
    said: str
    """A pattern for words by which a prompt shows that it has the answer."""


# In the order in which replies are folded in.
TOPICS = {
    "task": _Topic("clarity", "task", "Your task", ""),
    "reason": _Topic("chainOfThought", "context", "Why it matters", ""),
    "context": _Topic(
        "clarity",
        "context",
        "Audience",
        r"audience|readers?|read by|aimed at|your users|(?:is|are) for|(?:for|to) (?:an? |the |our "
        r"|my )?(?:[\w-]+ ){0,2}(?:\w+(?:eers?|ners?|pers?|gers?|mers?|ists?)|students?|child\w*"
        r"|kids|team|board|staff|users|clients?|executives)",
    ),
    "specifics": _Topic("techSpecificity", "instructions", "Details", r"details|the labels are"),
    "requirements": _Topic(
        "clarity",
        "instructions",
        "Requirements",
        r"requirements|must|should|include|mention|never|do not|don't|avoid|focus on|cover"
        r"|takes|accepts|returns",
    ),
    "performance": _Topic(
        "performance", "instructions", "Performance target", r"performance|\d+ ?(?:ms|s|seconds?)"
    ),
    "deployment": _Topic(
        "deployment", "instructions", "Deployment", r"deploy\w*|will run|roll ?back"
    ),
    "edge-cases": _Topic(
        "errorHandling",
        "error_handling",
        "In case of a problem",
        r"in case|if|unless|otherwise|when (?:\w+ ){1,4}(?:missing|empty|invalid|fails?|unsure)",
    ),
    "output-format": _Topic(
        "outputFormat",
        "output_format",
        "Format",
        r"format\w*|json|yaml|csv|markdown|table|bullet\w*|plain text|keep the reply"
        r"|(?:\d+|one|two|three|single)[ -](?:word|sentence|line|paragraph|character)s?",
    ),
    "example": _Topic("examples", "examples", "", r"examples?|e\.g|for instance"),
    "done": _Topic(
        "testing",
        "success_criteria",
        "Final check",
        r"done when|final check|tests?|check \w.* with",
    ),
}
_GAPS = {
    "conflicting-instructions": "conflict",
    "leftover-placeholder": "fill",
    "unseen": "define",
    "vague-wording": "vague",
    "bare-ban": "why",
}
_FAULTS = ("conflicting-instructions", "leftover-placeholder")
_UNSEEN = re.compile(
    r"(?i)\b(?:our|the (?:company|team|house|brand|usual)(?:'s)?) (?:[a-z-]+ ){0,2}?"
    r"(?:guide(?:lines)?|polic(?:y|ies)|standards|conventions|format|template|tone|voice|style)\b"
    r"(?=[.,]|$| (?:and|when|for|to)\b)"
)
_EXPLAINS = re.compile(r"(?i)that means|specifically|this is (?:because|to|so)|the reason")
_HAS_REASON = re.compile(r"(?i)[;:(—]| - |\b(?:because|since|so|as|to|instead|unless|if|use)\b")
_NONCOMMITTAL = words("improving", "noncommittal")
_DECLINING = re.compile(
    r"(?:i |i'm |i am |we )?(?:really )?(?:not sure|(?:have )?no idea"
    r"|(?:don't|do not) (?:know|care)|(?:haven't|have not|not) (?:decided|thought))"
    r"(?: (?:about|what|who|how|which|yet)\b(?!.*\b(?:but|maybe)\b).*)?"
)
_HEDGE = re.compile(
    r"(?i)^(?:(?:yes|no|hmm|well|not sure|i don't know|idk)[,.;] (?:but )?"
    r"|(?:maybe|probably|perhaps|i think|i guess),? )+(?=\S)"
)
_NAMES = frozenset(name.upper() for name in words("improving", "names")) | {"GO"}
_NO_NOUN = PREPOSITIONS | {"no", "not", "only", "because", "so", "when", "if", "very"}
_LIMITS = frozenset({"under", "below", "within", "short", "brief"})
_SUBJECTS = frozenset({"i", "we", "they", "it", "you", "it's", "they're", "we're", "i'm", "there"})
_OBJECT_STARTS = frozenset({"the", "a", "an", "it", "them", "no", "all", "every", "without"})
_FORM = re.compile(
    r"(?i)\b(?:json|yaml|csv|xml|html|markdown|table|list|text|bullets?|paragraphs?|file|email)\b"
)
_FIELD = re.compile(
    r" (?:in|on|at|for)(?: (?!and\b|with\b|that\b|who\b)[\w+#'-]+(?:\.\w+)?){1,4}+"
    r"(?=[,.]|$| and| with| that| who)"
)
_USES = re.compile(r"(?:Use|Work with|We use|It uses) ")
_WRITING = frozenset({"write", "draft", "create", "compose", "generate", "make", "prepare", "plan"})


_Kind = Literal["code", "change", "sorting", "scoring", "material", "writing", "role", "other"]
_JUDGING: dict[str, _Kind] = {
    **dict.fromkeys(("a category", "a label"), "sorting"),
    **dict.fromkeys(("a rating", "a grade", "a score"), "scoring"),
}


class _Subject(NamedTuple):
    """What a prompt is about, in its own words."""

    kind: _Kind
    name: str
    """ "the React component", "the summary", "the travel guide"."""
    source: str | None
    """What it works on: "the ticket"."""


@once_per_draft
def _subject_of(draft: Draft) -> _Subject:
    # A broken variable hides the task, and a question should not repeat the role's praise.
    for fix in (repair_variables, drop_hype):
        draft = draft.edited(edits) if (edits := fix(draft)) else draft
    task, inputs = main_task(draft), inputs_of(draft)
    if not draft.reading.is_english:
        # The rules cannot tell what it lacks, but a short one lacks much.
        is_short = 0 < len(draft.reading.all) <= _SHORT_PROMPT
        return _Subject("other", _quoted(draft, draft.reading.all[0]) if is_short else "", None)
    opening = own_statements(draft)[:3]
    thing = object_of(task) if task else None
    source = f"the {inputs[0].noun}" if inputs and inputs[0].noun else None
    if task and task in opening and len(draft.reading.all) <= _LONG_PROMPT:
        product = PRODUCTS.get(task.verb, "")
        if thing and task.verb in ("fix", "debug", "refactor", "optimize", "migrate", "update"):
            return _Subject("change", thing, source)
        if thing and writes_code(task):
            return _Subject("code", thing, source)
        if product and (source := source or thing):
            noun = {"content": "result", "results": "result", "findings": "review"}.get(product)
            return _Subject(
                _JUDGING.get(product, "material"), f"the {noun or product.split()[-1]}", source
            )
        if thing and task.verb in _WRITING:
            return _Subject("writing", thing, source)
    for statement in opening:
        persona = PERSONA.match(statement.plain)
        if persona and (role := phrase_after("^ ", unquoted(statement.plain)[persona.end() :])):
            field = _FIELD.match(statement.plain.partition(role.removeprefix("the "))[2])
            return _Subject("role", role + (field[0] if field else ""), source)
    is_brief = task is not None and task in opening and len(draft.reading.all) <= _SHORT_PROMPT
    return _Subject("other", _quoted(draft, task) if task and is_brief else "", source)


def _quoted(draft: Draft, statement: Statement) -> str:
    return '"' + draft.document.quote(statement.start, statement.end, 70).strip("*.: ") + '"'


# By kind of subject, the most useful first. {it} is the subject's name, {source} what it works on.
_ASKED = {
    "code": {
        "requirements": "What must {it} take in, and what must it do or give back?",
        "specifics": "Which language version, libraries and existing files must {it} work with?",
        "edge-cases": "What should {it} do with missing or invalid input?",
        "done": "Which test or command will show that {it} works?",
        "performance": "How fast must {it} be, and on how much data?",
        "deployment": "Where will {it} run?",
    },
    "change": {
        "specifics": "Which files, versions or error messages have to do with {it}?",
        "requirements": "What must stay as it is while {it} is worked on?",
        "done": "Which test or command will show that the work on {it} is done?",
    },
    "sorting": {
        "specifics": "Which labels can {source} get?",
        "edge-cases": "What should the reply be when {source} is empty or fits no label?",
        "output-format": "Should {it} of {source} come alone, with a reason, or as JSON?",
        "example": 'Can you show how {source} is labelled in one hard case, as "input" -> "reply"?',
    },
    "scoring": {
        "requirements": "On what scale is {source} judged, and what earns the top mark?",
        "output-format": "Should {it} for {source} come alone, with a reason, or as JSON?",
        "edge-cases": "What should happen when {source} is empty or cannot be judged?",
        "example": 'Can you show {it} that {source} gets in one case, as "input" -> "reply"?',
    },
    "material": {
        "context": "Who will read {it} of {source}, and what will they do with it?",
        "requirements": "Which parts of {source} matter most for {it}, and which can be left out?",
        "output-format": "How long should {it} of {source} be, and in what form?",
        "edge-cases": "What should happen when {source} is empty or unclear?",
    },
    "writing": {
        "context": "Who is {it} for, and what should it help them do?",
        "requirements": "What must {it} include?",
        "output-format": "In what form should {it} come, and at what length?",
    },
    "role": {
        "context": "Who will turn to {it}, and for what?",
        "requirements": "What must {it} always do, or never do?",
        "edge-cases": "What should {it} do with a request that is unclear or outside its field?",
        "output-format": "How long should a reply of {it} be, and in what form?",
    },
    "other": {
        "context": "Who is the result of {it} for?",
        "output-format": "What should the reply to {it} look like, and how long should it be?",
    },
}


def questions_for(
    draft: Draft, evaluation: Evaluation, below: bool, answered: Collection[str] = ()
) -> tuple[Question, ...]:
    """The most useful first. A prompt that is not `below` the target is asked only about faults.

    `draft` is the author's text, which the replies will go into; `evaluation` is the rewrite's.
    """
    found = {finding.rule for finding in evaluation.findings} | {"unseen"}
    # A ban may be one of the replies, and is not to be asked about in turn.
    found |= set() if answered else {"bare-ban"}
    faults, lines = [], []
    for name, (rule, hit) in gaps_in(draft, found).items():
        criterion = "chainOfThought" if rule == "bare-ban" else "clarity"
        question = Question(name, criterion, _gap_question(draft, rule, hit))
        if rule in _FAULTS:
            faults.append(question)
        elif below and not _is_explained(draft, hit):
            lines.append(question)
    has_subject = _subject_of(draft).kind == "role" or f"{TOPICS['task'].label}: " in draft.source
    if below and lacks_task(draft) and not has_subject:
        wish = next(iter(draft.reading.all), None)
        about = f"{_quoted(draft, wish)} names no task. " if wish else ""
        asked = [Question("task", "clarity", f"{about}What should the model do, and to what?")]
    else:
        topics = list(_topic_questions(draft, evaluation)) if below else []
        asked = [*topics[:2], *lines[:2], *topics[2:], *lines[2:]]
    # Replies use up the five, so that each does not bring up another question.
    room = _MOST_QUESTIONS - sum(name in answered for name in TOPICS if name != "task")
    open_ones = [question for question in (*faults, *asked) if question.id not in answered]
    return tuple(open_ones[: max(room, min(len(faults), _MOST_QUESTIONS))])


def _topic_questions(draft: Draft, evaluation: Evaluation) -> Iterator[Question]:
    subject = _subject_of(draft)
    if not subject.name or len(draft.reading.all) > _LONG_PROMPT:
        return
    if evaluation.profile == "agent" and subject.kind in ("role", "other"):
        return  # Standing rules for an agent have no audience and no one reply.
    for name, question in _ASKED[subject.kind].items():
        criterion = TOPICS[name].criterion
        counts = evaluation.scores[criterion].applicable or not draft.reading.is_english
        if counts and not _has_answer(draft, name):
            text = question.format(it=subject.name, source=subject.source)
            text = re.sub("(the (?:answer|reply)) of ", r"\1 to ", text)
            yield Question(name, criterion, text)


def _has_answer(draft: Draft, name: str) -> bool:
    subject, text = _subject_of(draft), draft.document.plain
    if name == "output-format" and output_contract(draft):
        return True
    if name == "example" and shows_examples(draft):
        return True
    if name == "specifics" and subject.kind == "sorting":
        if re.search(
            r"\w\W?,? or \W?\w|\w/\w|(?:\w+\W?, \W?){2}|\n\s*[-*] |(?i:labels|categories)", text
        ):
            return True
    elif name == "specifics" and any(
        s.artifacts or _USES.match(s.plain) for s in draft.reading.all
    ):
        return True
    if (
        name == "requirements"
        and subject.kind == "scoring"
        and re.search(r"\d ?(?:-|to) ?\d", text)
    ):
        return True
    return bool(re.search(rf"(?i)\b(?:{TOPICS[name].said})(?!\w)", text))


def _is_explained(draft: Draft, hit: Hit) -> bool:
    statement = draft.statement_at(hit.start)
    following = draft.source[statement.end : statement.end + 40] if statement else ""
    return bool(_EXPLAINS.match(following.lstrip(". ")))


def _hits(draft: Draft, rule: str) -> list[Hit]:
    """The scorer's findings, and two gaps that cost no points."""
    orders = own_statements(draft)[:200] if draft.reading.is_english else []
    if rule == "unseen":
        found = ((s, _UNSEEN.search(unquoted(s.plain))) for s in orders if s.is_instruction)
        return [
            Hit(s.start + match.start(), s.start + match.end(), "", "")
            for s, match in found
            if match and draft.source.lower().count(match[0].partition(" ")[2].lower()) == 1
        ][:1]
    if rule == "bare-ban":
        bans = (s for s in orders if re.match(r"(?i)(?:never|do not|don't) ", s.plain))
        bare = (
            s for s in bans if s.terms and len(s.words) < 12 and not _HAS_REASON.search(s.plain)
        )
        return [Hit(s.start, s.end, "", "") for s in bare if s.plain[-1] != ":"][:1]
    return draft.hits(rule)[:_MOST_OF_A_KIND]


def lacks_task(draft: Draft) -> bool:
    is_thin = draft.reading.is_english and len(draft.reading.all) < 6
    says_nothing = not draft.reading.useful and len(draft.source.split()) < 12
    return is_thin and (main_task(draft) is None or says_nothing)


def gaps_in(draft: Draft, rules: Container[str] = _GAPS) -> dict[str, tuple[str, Hit]]:
    """Findings that a reply can settle. An id comes from their words, so edits do not move it."""
    gaps: dict[str, tuple[str, Hit]] = {}
    for rule, prefix in _GAPS.items():
        for hit in _hits(draft, rule) if rule in rules else ():
            found = re.findall(r"[a-z0-9]+", draft.document.text[hit.start : hit.end].lower())
            if rule == "conflicting-instructions":
                found = [word for side in sides_of(draft, hit) for word in side.words]
            if rule == "conflicting-instructions" or not found:
                found = [f"{zlib.crc32(' '.join(found).encode()):08x}"[:4]]
            gaps.setdefault("-".join((prefix, *found[:4])), (rule, hit))
    return gaps


def _gap_question(draft: Draft, rule: str, hit: Hit) -> str:
    quote = draft.document.quote
    if rule == "conflicting-instructions":
        first, second = (quote(s.start, s.end) for s in sides_of(draft, hit))
        if first == second:
            return f'"{first}" contradicts itself. Which sentence should replace it?'
        return (
            f'These cannot both hold: 1 "{first}" 2 "{second}" Reply 1 or 2 to keep that '
            "sentence and delete the other, or write one to replace both."
        )
    phrase = quote(hit.start, hit.end, 50)
    if rule == "leftover-placeholder":
        return f'What should stand in place of "{phrase}"?'
    if rule == "unseen":
        return f'The model cannot see "{phrase}". What does it say?'
    if rule == "bare-ban":
        return f'What is the reason for "{quote(hit.start, hit.end).rstrip(".")}"?'
    around = draft.statement_at(hit.start) or hit
    return f'In "{quote(around.start, around.end)}", what would count as "{phrase}"?'


def sides_of(draft: Draft, hit: Hit) -> list[Statement]:
    places = (hit.start if hit.related is None else hit.related, hit.start)
    sides = (statement for place in places if (statement := draft.statement_at(place)))
    # Not in the order of the text, which a rewrite may change between question and reply.
    return sorted(sides, key=lambda statement: statement.words)


def fold_answers(draft: Draft, answers: Mapping[str, str]) -> tuple[Draft, list[str]]:
    """The draft with the replies in their places, and the ids of those that changed it."""
    gaps = gaps_in(draft) if answers else {}
    for name in answers:
        if name not in TOPICS and name not in gaps:
            raise InvalidParamsError(f"answers: {unknown_name('question', name, (*gaps, *TOPICS))}")
    folded, subject = [], None
    for name in (*gaps, *TOPICS):
        reply = _substance(name, Draft(Prompt.from_text(answers.get(name, ""))).source.strip())
        if not reply:
            continue
        if name in TOPICS:
            subject = subject or _subject_of(draft)
            answered = _add_reply(draft, subject, name, reply)
        else:
            gap = gaps_in(draft).get(name)
            answered = draft.edited(_settle(draft, name, *gap, reply)) if gap else draft
        if answered is not draft:
            draft = answered
            folded.append(name)
            subject = None if name == "task" else subject
    return draft, folded


def _substance(name: str, reply: str) -> str:
    """The reply without "not sure, maybe" before it. Nothing is left of "no" or "n/a"."""
    if name.startswith("conflict") and (side := re.fullmatch(r"\W*([12])\W*", reply)):
        return side[1]
    said = re.findall(r"[^\W_]+(?:['/.][^\W_]+)?", reply.lower().replace("’", "'"))
    is_literal = re.fullmatch(r"[\"“`'].*[\"”`']", reply) and said
    # What to do may well be "skip it" or "say I don't know".
    is_deed = name == "edge-cases" and len(said) > 1 and said[0] in ("skip", "say", "pass", "do")
    if is_literal or (is_deed and said[1] != "not"):
        return reply
    own = {*re.findall("[a-z]+", name.partition("-")[0] if name not in TOPICS else name), "reason"}
    if _NONCOMMITTAL.issuperset(set(said) - own) or _declines(said):
        return ""
    return _HEDGE.sub("", reply)


def _declines(said: list[str]) -> bool:
    """ "I have no idea what you mean" and "not sure about the audience" name nothing either."""
    return len(said) < 10 and bool(_DECLINING.fullmatch(" ".join(said)))


def _settle(draft: Draft, name: str, rule: str, hit: Hit, reply: str) -> Iterator[Splice]:
    if rule == "leftover-placeholder":
        yield from (
            Splice(other.start, other.end, reply)
            for other in draft.hits(rule)
            if draft.text_of(other) == draft.text_of(hit)
        )
    elif rule not in _FAULTS:
        statement = draft.statement_at(hit.start)
        assert statement is not None
        said = _explanation(rule, reply)
        stop = "" if statement.plain.rstrip('*_"”)').endswith((".", "!", "?")) else "."
        if _finished(said) not in draft.source:
            yield Splice(statement.end, statement.end, f"{stop} {_finished(said)}")
    else:
        first, second = sides_of(draft, hit)
        if reply not in ("1", "2"):
            yield Splice(first.start, first.end, _finished(reply))
        elif first is second:
            raise InvalidParamsError(f"answers: {name} needs a sentence to replace the old one.")
        dropped = first if reply == "2" else second
        gone = [dropped] if reply in ("1", "2") else [first, second]
        variables = draft.document.variables
        kept = {v.name for v in variables if draft.statement_at(v.start) not in gone}
        if lost := {v.name for v in variables if v.name not in kept and v.name not in reply}:
            raise InvalidParamsError(
                f"answers: {name} would delete the only use of the variable {min(lost)}. "
                "Reply with a sentence that keeps it."
            )
        if first is not second:
            yield from deletions(draft, [dropped])


def _explanation(rule: str, reply: str) -> str:
    reply, first = _uncapitalised(reply), reply.split()[0].lower()
    if rule != "bare-ban":
        return f"Specifically, {reply}" if _is_sentence(reply) else f"That means {reply}"
    if first in ("because", "to", "so"):
        return f"This is {reply}"
    return f"The reason is that {reply}" if _has_verb(reply) else f"The reason: {reply}"


def _add_reply(draft: Draft, subject: _Subject, name: str, reply: str) -> Draft:
    topic = TOPICS[name]
    if not draft.reading.is_english:
        text = reply
    elif name == "example":
        text = _as_example(reply)
    else:
        text = _as_sentences(subject, name, reply)
    if text in draft.source or (len(reply) > 20 and reply[1:] in draft.source):
        return draft
    if name == "task" and (wish := _bare_wish(draft)):
        return draft.edited([Splice(wish.start, wish.end, text)])
    added, task = add_part(draft, topic.part, text), main_task(draft)
    # After an input that is in tags there is room, so the reply need not come before the task.
    if task and added.source.find(text) < task.end and (fenced := fence_inputs(draft)):
        return add_part(fenced.draft, topic.part, text)
    return added


def _bare_wish(draft: Draft) -> Statement | None:
    """A request such as "make it better", which a real task replaces."""
    blocks = instruction_blocks(draft)
    wishes = (s for s in own_statements(draft) if s.block in blocks and s.words[-1] != ":")
    requests = (s for s in wishes if s.is_instruction and not s.negated and s.is_generic)
    first = next(requests, None) if lacks_task(draft) else None
    opens_prompt = first and first is draft.reading.all[0] and not PERSONA.match(first.plain)
    return first if opens_prompt else None


def _as_example(reply: str) -> str:
    lines = [line.strip() for line in reply.split("\n") if line.strip()]
    pairs = [pairs_in(line) or re.findall(r"^(.+?) (?:->|=>|→) (.+)$", line) for line in lines]
    if all(pairs):
        return "\n".join(example_block(*pair) for found in pairs for pair in found)
    return reply if reply.startswith("<example") else f"<example>\n{reply}\n</example>"


def _as_sentences(subject: _Subject, name: str, reply: str) -> str:
    """A sentence as it is, and a phrase in a frame. Where neither shows its topic, a label does."""
    topic = TOPICS[name]
    if "\n" in reply:
        text = reply
    elif framed := _framed(subject, name, _uncapitalised(reply)):
        text = _finished(framed)
    elif _is_sentence(reply):
        text = _finished(reply)
    else:
        return _finished(f"{topic.label}: {_uncapitalised(reply)}")
    shows_topic = re.search(rf"(?i)\b(?:{topic.said})(?!\w)", text) or not topic.said
    if shows_topic or (name == "specifics" and _USES.match(text)):
        return text
    return f"{topic.label}:" + ("\n" if "\n" in text else " ") + text


def _framed(subject: _Subject, name: str, reply: str) -> str | None:
    """The sentence that a phrase completes, if there is one that is sure to be grammatical."""
    first, _, rest = reply.partition(" ")
    is_sentence, is_code = _is_sentence(reply), subject.kind in ("code", "change")
    is_thing = not is_sentence and first not in _NO_NOUN and not first.endswith("ly")
    it = subject.name if subject.kind in ("code", "material", "writing") else "the result"
    match name:
        case "context" if first == "for" or is_thing:
            people = rest if first == "for" else reply
            return f"Your users are {people}" if subject.kind == "role" else f"{it} is for {people}"
        case "reason" if first in ("because", "so", "to"):
            return f"This is needed {reply}"
        case "specifics" if is_thing and subject.kind == "sorting":
            return f"The labels are {reply}"
        case "specifics" if is_thing and subject.kind == "code":
            return f"Use {reply}"
        case "requirements" if is_thing and subject.kind == "change":
            return f"Do not change {reply}" if first in ("the", "our", "any") else None
        case "requirements" if is_thing and first in ("the", "a", "an", "our", "its"):
            return f"{it} must include {reply}" if subject.kind in ("material", "writing") else None
        case "performance" if first in _LIMITS and re.match(r"\D*\d+ ?(?:ms|s|seconds?)\b", reply):
            return f"Keep the running time {reply}"
        case "deployment" if first in ("on", "in", "as", "behind"):
            return f"{it} will run {reply}"
        case "edge-cases" if not re.search(r"(?i)\b(?:if|when|unless)\b", reply):
            return _for_bad_input(subject, reply)
        case "output-format" if re.fullmatch(r"(?:about )?[\d,-]+ (?:word|sentence|line)s", reply):
            return f"Keep the reply to {reply}"
        case "output-format" if first in ("just", "only") and rest.startswith(("the ", "a ")):
            return f"Format the reply as {rest} alone"
        case "output-format" if first in _LIMITS:
            return f"Keep the reply {reply}"
        case "output-format" if first in ("as", "in") or (is_thing and _FORM.search(reply)):
            return f"Format the reply {reply if first in ('as', 'in') else f'as {reply}'}"
        case "done" if (
            is_code
            and re.fullmatch(r"`[^`]+`|(?:npm|pnpm|yarn|make|go|cargo) test|pytest.*", reply)
            and not _has_verb(reply)
        ):
            return f"You are done when {reply} passes"
        case "done" if first == "when" or (_has_verb(reply) and not _is_order(reply)):
            return f"You are done when {rest if first == 'when' else reply}"
    return None


def _for_bad_input(subject: _Subject, reply: str) -> str | None:
    source = subject.source or "the input"
    be = "are" if re.search("[^si]s$", source) else "is"
    case = {
        "code": "the input is missing or invalid",
        "sorting": f"{source} {be} empty or no label fits",
        "scoring": f"{source} {be} empty or cannot be judged",
        "role": "a request is unclear or outside your field",
    }.get(subject.kind, f"{source} {be} empty or unclear")
    if _is_order(reply) and subject.kind == "code" and not _has_verb(reply.partition(",")[0]):
        return f"If {case}, {subject.name} should {reply}"
    if _is_sentence(reply) or _is_order(reply):
        return f"If {case}, {reply}"
    if subject.kind == "code":
        return None
    is_wording = len(reply.split()) == 1 or reply[0] in "\"“`'"
    return (
        f"If {case}, reply with {reply}" if is_wording or reply.startswith(("a ", "an ")) else None
    )


def _uncapitalised(text: str) -> str:
    """For the middle of a sentence. A name keeps its capital."""
    first = text.split()[0].rstrip(",")
    is_common = first.lower() in FUNCTION_WORDS | VERBS | {"a"} and first.upper() not in _NAMES
    return text[0].lower() + text[1:] if is_common and first[1:] == first[1:].lower() else text


def _is_order(text: str) -> bool:
    first = text.split()[0].lower()
    is_verb = first in VERBS | {"don't", "never", "always", "just", "please"}
    return is_verb and len(text.split()) > 1 and first.upper() not in _NAMES and not _is_list(text)


def _is_list(text: str) -> bool:
    """ "name, price and date" starts with what could be a verb."""
    return bool(re.match(r"\S+(?:,| (?:and|or) (?!\w+ (?:the|an?|it)\b))", text))


def _has_verb(text: str) -> bool:
    said = re.findall(r"[\w']+", unquoted(text).lower().replace("’", "'"))
    main = list(takewhile(lambda word: word not in ("who", "that", "which"), said))
    is_inflected = any(
        word in ("pass", "passes", "fails", "works", "succeeds")
        or (word.removesuffix("s") in VERBS and following in _OBJECT_STARTS and earlier != "to")
        for earlier, word, following in zip(main, main[1:], [*main[2:], ""], strict=False)
    )
    return is_inflected or not _SUBJECTS.isdisjoint(main[:1]) or not AUXILIARIES.isdisjoint(main)


def _is_sentence(text: str) -> bool:
    statements = Draft(Prompt.from_text(text)).reading.all
    if not statements or _is_list(text) or text.split()[0].upper() in _NAMES - {"I"}:
        return _has_verb(text)
    is_punctuated = text[0].isupper() and text.endswith(".") and statements[0].form == "statement"
    is_order = statements[0].is_instruction and len(statements[0].words) > 1
    return is_order or is_punctuated or _has_verb(text)


def _finished(text: str) -> str:
    ends_in_address = re.search(r"://\S+$|[.!?:]['\"”)]?$", text)
    return capitalised(text) + ("" if ends_in_address else ".")
