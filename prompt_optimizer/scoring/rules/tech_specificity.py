"""Technical specificity: the particulars that the work turns on."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.scoring.lexicon import terms_of
from prompt_optimizer.scoring.rule import Hit, Support, credit, flaw
from prompt_optimizer.scoring.statements import Reading


@credit(
    "techSpecificity",
    "Names a file, command or identifier",
    advice="Name the files, commands or fields that {task} involves.",
    suits=lambda reading: reading.is_code_work,
    bad="Fix the bug in the pricing code.",
    good="Fix the rounding in `pricing/vat.py`.",
    any_language=True,
)
def named_artifact(reading: Reading) -> Iterator[Support]:
    """An exact name saves a search, and a wrong guess."""
    seen: set[str] = set()
    for statement in reading.useful:
        if new := statement.artifacts - seen:
            seen |= new
            yield statement, statement.worth * min(len(new), 3) ** 0.7


@credit(
    "techSpecificity",
    "Shows the code or the output in question",
    advice="",
    bad="The invoice export crashes with some error.",
    good="The invoice export crashes on this line:\n```\ntotal = rows[0].amount / vat_rate\n```",
    any_language=True,
)
def code_shown(reading: Reading) -> Iterator[Support]:
    """The real code, command or error message beats any account of it."""
    text, seen = reading.document.text, set()
    for block in reading.document.blocks if reading.useful else ():
        if block.kind == "code" and block.info != "quotation":
            code = text[block.start + len(block.info) + 3 : min(block.end, block.start + 160)]
            if code not in seen and len(terms_of(code)) > 1:
                seen.add(code)
                yield block, min(1.0, reading.substance / 8)


@credit(
    "techSpecificity",
    "Gives an exact value",
    advice="Give the numbers, dates or exact wording that {task} depends on.",
    bad="Retry the request a few times.",
    good="Retry the upload 3 times, 2 seconds apart.",
    any_language=True,
)
def concrete_value(reading: Reading) -> Iterator[Support]:
    """A number or a quoted string can be checked. "A few" cannot."""
    return ((s, s.worth * min(s.values, 3) ** 0.7) for s in reading.useful if s.values)


@credit(
    "techSpecificity",
    "Names a technology, product or place",
    advice="Name the product, tool or version that {task} is about.",
    suits=lambda reading: reading.is_code_work,
    bad="Use a modern framework.",
    good="Build the booking form with Svelte and Zod.",
)
def named_subject(reading: Reading) -> Iterator[Support]:
    """A name counts inside a sentence that says something about it, not in a list."""
    return (
        (s, s.worth) for s in reading.useful if s.names and s.form in ("instruction", "statement")
    )


@credit(
    "techSpecificity",
    "Says more about its own subject",
    advice="Describe the subject of {task} in its own terms, and say how each part behaves.",
    bad="Write a poem. Paint the fence.",
    good="Renew a loan for seven days. Refuse a loan that was renewed twice.",
    any_language=True,
)
def recurring_term(reading: Reading) -> Iterator[Support]:
    """A real brief keeps returning to its subject. Stuffed keywords each appear once."""
    seen: set[str] = set()
    counted: set[str] = set()
    for statement in reading.useful:
        if again := (statement.terms & seen) - counted:
            counted |= again
            yield statement, statement.worth * min(len(again), 3)
        seen |= statement.terms


@flaw(
    "techSpecificity",
    "error",
    "A key, token or password in the text.",
    bad="Connect with postgres://shop:" + "r8Tq2vLx9m@db.internal/orders.",
    good="Connect with the URL in the DATABASE_URL variable.",
    any_language=True,
)
def embedded_secret(reading: Reading) -> Iterator[Hit]:
    """A prompt is logged and sent to a vendor, and a model can be talked into quoting it."""
    for secret in reading.document.secrets:
        yield Hit(
            secret.start,
            secret.end,
            f"The prompt contains a secret ({secret.kind}).",
            "Remove it and rotate it. Let the calling code hold the credential.",
        )
