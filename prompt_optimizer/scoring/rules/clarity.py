"""Clarity: is there a task, with its context and its limits?"""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.scoring.reading import Reading
from prompt_optimizer.scoring.rule import Hit, Support, credit, flaw

_BOUNDARIES = words("clarity", "boundaries")
_EXPECTING = words("clarity", "expecting_clues")
_PEOPLE = words("clarity", "people")


@credit(
    "clarity",
    "States a concrete task",
    advice="Say what to do, and to what: name the thing and the result you want from it.",
    bad="Build something great.",
    good="Write a reminder email about the fire drill on 12 May.",
)
def concrete_task(reading: Reading) -> Iterator[Support]:
    """A verb with a particular object is the least that a model needs."""
    tasks = (s for s in reading.instructions if not s.negated)
    if best := max(tasks, key=lambda statement: statement.worth, default=None):
        yield best, best.worth


@credit(
    "clarity",
    "Gives a specific instruction",
    advice="Add the requirements that you would check in the result of {task}, one a sentence.",
    bad="Follow best practices and write clean code.",
    good="Round each quantity to the nearest eighth of a cup.",
)
def specific_instruction(reading: Reading) -> Iterator[Support]:
    """Each instruction that would not fit any other prompt removes a guess."""
    return ((statement, statement.worth) for statement in reading.instructions)


@credit(
    "clarity",
    "Gives context",
    advice="Say who the result of {task} is for, and what they will do with it.",
    suits=lambda reading: not reading.is_code_work,
    bad="Quality is important.",
    good="Our members are retired swimmers who read email on their phones.",
)
def context(reading: Reading) -> Iterator[Support]:
    """Facts about the situation let a model settle the questions that no rule foresaw."""
    for statement in reading.useful:
        about_people = not _PEOPLE.isdisjoint(statement.present)
        if statement.form == "statement":
            yield statement, statement.worth * (1 if about_people else 0.7)
        elif statement.is_instruction and about_people and "for" in statement.present:
            yield statement, statement.worth / 2


@credit(
    "clarity",
    "Contrasts what happens with what should",
    advice="",
    bad="The totals are wrong.",
    good="`net_total` returns 0 for refunds, but it should return the negative amount.",
)
def expected_behaviour(reading: Reading) -> Iterator[Support]:
    """A fault can be fixed only when the right behaviour is stated beside the wrong one."""
    for statement in reading.useful:
        says_so = not _EXPECTING.isdisjoint(statement.present) and phrases(
            "clarity", "expecting"
        ).search(statement.plain)
        if says_so or statement.block.section.startswith("expected"):
            yield statement, statement.worth


@credit(
    "clarity",
    "Sets a boundary",
    advice="Say what {task} must leave alone or leave out.",
    bad="Do not make mistakes.",
    good="Do not rename the exported functions in `billing.py`.",
)
def boundary(reading: Reading) -> Iterator[Support]:
    """What is out of scope cannot be inferred from what is in it."""
    for statement in reading.useful:
        if statement.negated or statement.words[0] == "no":
            yield statement, statement.worth
        elif statement.is_instruction and not _BOUNDARIES.isdisjoint(statement.present):
            yield statement, statement.worth * 0.7


@credit(
    "clarity",
    "Leaves no room for choice",
    advice='Make the rules of {task} firm: say "each", "only" or "exactly" where you mean it.',
    suits=lambda reading: len(reading.instructions) > 2,
    bad="Try to cover the main points.",
    good="Give each invoice exactly one status.",
)
def firm_requirement(reading: Reading) -> Iterator[Support]:
    """A rule with "each", "only" or "must" can be checked. A wish cannot."""
    for statement in reading.mentioning(words("clarity", "firm"), reading.instructions):
        yield statement, statement.worth


@flaw(
    "clarity",
    "info",
    "Nothing in the prompt asks the model to do anything.",
    bad="The office moved to Leeds in March. It has forty desks.",
    good="The office moved to Leeds in March. Write a notice for our suppliers.",
)
def no_task(reading: Reading) -> Iterator[Hit]:
    """Given only background, a model has to guess what is wanted."""
    if reading.all and not any(s.is_instruction or s.plain[-1] == "?" for s in reading.all):
        first = reading.all[0]
        yield Hit(
            first.start,
            first.end,
            "No sentence tells the model what to do.",
            "Add a sentence that starts with a verb and names the result you want.",
        )


@flaw(
    "clarity",
    "info",
    "It reads as documentation, and does not address the model.",
    bad="The ferry has two decks. Its cafe is on the upper one. Cars are loaded from the stern. "
    "Bicycles are stored by the ramp. Dogs are allowed outside. The crossing is ninety minutes.",
    good="You answer passengers' questions about the ferry. Its cafe is on the upper deck.",
)
def unaddressed(reading: Reading) -> Iterator[Hit]:
    """Pasted documentation gives a model facts, and no hint of what to do with them."""
    prose = [s for s in reading.statements if s.form in ("instruction", "statement")]
    opening = prose[:3]
    if len(prose) < 6 or any(s.is_instruction or s.words[0] in ("you", "your") for s in opening):
        return
    told = sum(len(s.words) for s in prose if s.form == "statement")
    share = told / sum(len(s.words) for s in prose)
    if share > 0.3 and not any({"i", "we", "our", "my"} & s.present for s in opening):
        yield Hit(
            opening[0].start,
            opening[0].end,
            "The prompt opens with description, and most of it asks for nothing.",
            "Start by saying what the model is to do with this.",
            share,
        )


@flaw(
    "clarity",
    "info",
    "It talks about the model, and not to it.",
    bad="Keep your prompt short. Tell the model who will read the answer.",
    good="Shorten this prompt, and tell the model in it who will read the answer:\n{{prompt}}",
)
def about_the_model(reading: Reading) -> Iterator[Hit]:
    """Notes on how to prompt are for a person. They give a model nothing to work on."""
    if len(reading.all) > 40:
        return  # a long prompt that mentions models is about its own work with them
    about = [
        statement
        for statement in reading.mentioning(words("clarity", "third_person_clues"), reading.all)
        if phrases("clarity", "third_person").search(statement.plain)
    ]
    if len(about) < max(2, len(reading.all) / 8) or reading.document.variables:
        return
    # A prompt may have prompts or models as its subject, and then it asks for something.
    opening = reading.all[0]
    asks = any(s.verb in words("clarity", "producing") for s in reading.all[:2])
    if not (asks or {"you", "i", "we", "our"} & opening.present or opening.artifacts):
        yield Hit(
            about[0].start,
            about[0].end,
            "This reads as advice on prompting, not as a prompt.",
            "Address the model, and give it the task itself.",
        )
