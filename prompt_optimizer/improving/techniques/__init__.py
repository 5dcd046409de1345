"""The five techniques. Each gives a Proposal, or the reason why it has nothing to offer."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from prompt_optimizer.improving.draft import Draft, Proposal
from prompt_optimizer.improving.techniques.chain_of_thought import ask_for_reasoning
from prompt_optimizer.improving.techniques.error_handling import cover_bad_input
from prompt_optimizer.improving.techniques.rich_examples import set_out_examples
from prompt_optimizer.improving.techniques.success_criteria import gather_requirements
from prompt_optimizer.improving.techniques.xml_structure import add_structure


class Technique(NamedTuple):
    name: str
    criteria: tuple[str, ...]
    """It serves the first of these that applies to the prompt."""
    apply: Callable[[Draft, bool], Proposal | str]
    """The flag is True when it was asked for by name, and may then be bolder."""
    brief: str
    """What a model is told to do."""
    any_language: bool = False


# In the order of work: those that move the author's sentences come before those that add one.
TECHNIQUES = {
    technique.name: technique
    for technique in (
        Technique(
            "rich-examples",
            ("examples",),
            set_out_examples,
            "Set out the author's examples as input and output in <example> tags. Invent none.",
        ),
        Technique(
            "success-criteria",
            ("testing", "outputFormat"),
            gather_requirements,
            "Gather the stated requirements into a final check.",
        ),
        Technique(
            "xml-structure",
            ("structure",),
            add_structure,
            "Arrange the sentences by purpose, and put each long input in tags of its own.",
            any_language=True,
        ),
        Technique(
            "chain-of-thought",
            ("chainOfThought",),
            ask_for_reasoning,
            "If the task needs reasoning, name what to work out first. Break no strict format.",
        ),
        Technique(
            "error-handling",
            ("errorHandling",),
            cover_bad_input,
            "Say what to do when this prompt's inputs are missing or unusable.",
        ),
    )
}
