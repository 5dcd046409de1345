"""Structure: the variables of a prompt against the inputs that its file declares."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.scoring.reading import Reading
from prompt_optimizer.scoring.rule import Hit, flaw


@flaw(
    "structure",
    "warning",
    "A variable is used, and the file's list of inputs does not have it.",
    bad="---\ninputs:\n  name: string\n---\nGreet {{name}} from {{city}}.",
    good="---\ninputs:\n  name: string\n  city: string\n---\nGreet {{name}} from {{city}}.",
    any_language=True,
)
def undeclared_variable(reading: Reading) -> Iterator[Hit]:
    """No caller knows to supply it, so it renders as nothing."""
    document = reading.document
    if document.prompt.inputs is None:
        return
    known = set(document.prompt.inputs)
    # A template has one syntax; beside `{{x}}`, a `{y}` is plain text.
    has_braces = any(variable.syntax in ("braces", "statement") for variable in document.variables)
    for variable in document.variables:
        is_plain_text = has_braces and variable.syntax in ("single", "dollar")
        if not (
            variable.root in known or variable.name in known or variable.scoped or is_plain_text
        ):
            known.add(variable.root)
            yield Hit(
                variable.start,
                variable.end,
                f"The variable {variable.root} is used but not declared.",
                f"Declare {variable.root} among the file's inputs, or correct its name.",
            )


@flaw(
    "structure",
    "warning",
    "The file declares an input that the prompt never uses.",
    bad="---\ninputs:\n  name: string\n  city: string\n---\nGreet {{name}}.",
    good="---\ninputs:\n  name: string\n---\nGreet {{name}}.",
    any_language=True,
)
def unused_variable(reading: Reading) -> Iterator[Hit]:
    """Callers supply a value that the model never sees."""
    document = reading.document
    if not document.prompt.inputs or "{{>" in document.text or "{% include" in document.text:
        return
    used = {name for variable in document.variables for name in (variable.name, variable.root)}
    for name in document.prompt.inputs[:200]:
        if name not in used and "{" + name + "}" not in document.text:
            shown = name[:80]
            yield Hit(
                0,
                1,
                f"The input {shown} is declared but never used.",
                f"Use {shown} in the prompt, or remove its declaration.",
            )
