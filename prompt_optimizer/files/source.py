"""Where a prompt stands in its file, for showing its lines and writing it back."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from prompt_optimizer.files.errors import InexactError
from prompt_optimizer.prompt.model import Origin, Prompt

Locator: TypeAlias = Callable[[int, int], tuple[int, int]]


def same_place(line: int, column: int) -> tuple[int, int]:
    return line, column


@dataclass(frozen=True, kw_only=True)
class PromptSource:
    prompt: Prompt
    """What a model is sent: without front matter. To score a file, see `for_scoring`."""
    path: str
    """The file as the user named it, or a stand-in such as `<stdin>` or `name@label`."""
    name: str
    """Unique within its file."""
    file_text: str
    """The whole decoded file, with LF line ends, for showing a finding's line."""
    line: int = 1
    format: str = "text"
    locate: Locator = same_place
    """Turns a line and column of `prompt.text` into those of the file."""
    metadata: Mapping[str, object] = field(default_factory=dict)
    """What the file says beside the prompt: its front matter, or its record's other fields."""
    declarations: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    """The line and column in the file at which each of `prompt.inputs` is declared."""
    warnings: tuple[str, ...] = ()
    losses: tuple[str, ...] = ()
    """Where `prompt` is not exactly what the file means. It may be scored, but not served."""
    may_be_garbled: bool = False
    """Whether its encoding is in doubt. One of `losses` then says so."""
    with_front_matter: PromptSource | None = None
    """Set only when the front matter holds a credential."""

    def __post_init__(self) -> None:
        if self.prompt.origin.name:
            return
        config, tags = self.prompt.config, tuple[str, ...]()
        if self.metadata:
            from prompt_optimizer.prompt.config import config_of, tags_of

            config, tags = config_of(self.metadata, self.format), tags_of(self.metadata)
        origin = Origin(
            "file",
            self.name,
            self.path,
            self.format,
            tags=tags,
            warnings=self.warnings,
            losses=self.losses,
        )
        object.__setattr__(self, "prompt", replace(self.prompt, config=config, origin=origin))

    def for_scoring(self) -> PromptSource:
        """The source to score, so that a credential in the front matter becomes a finding.

        Its prompt may then hold that credential: never send, serve or store it.
        """
        return self.with_front_matter or self


def inexact_error(prompt: Prompt) -> InexactError:
    cause = f"It was not stored, since it cannot be read exactly. {' '.join(prompt.origin.losses)}"
    return InexactError(cause, path=prompt.origin.path or "")


def refuse_inexact(prompt: Prompt) -> None:
    """Before a prompt is saved as a version."""
    if prompt.origin.losses:
        raise inexact_error(prompt)
