"""Scoring prompts by the rules. They load on first use, so that a server starts sooner."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.scoring.criteria import AUTO, load_profiles
from prompt_optimizer.scoring.file_rules import FILE_RULES
from prompt_optimizer.scoring.fit import fitted_points
from prompt_optimizer.settings import Settings

if TYPE_CHECKING:
    from prompt_optimizer.prompt.document import Document
    from prompt_optimizer.prompt.model import Prompt
    from prompt_optimizer.scoring.results import Evaluation
    from prompt_optimizer.scoring.statements import Reading


class Scorer:
    """Scores prompts under one team's settings. Make one, and use it for many prompts."""

    def __init__(self, settings: Settings | None = None) -> None:
        settings = settings or Settings()
        self.profiles = load_profiles(settings)
        self.default_profile = self.check_profile(settings.profile)
        self.disabled = frozenset(settings.disable)
        if self.disabled:
            known = [*fitted_points()["flaws"], *FILE_RULES]
            if unknown := sorted(self.disabled.difference(known)):
                raise InvalidParamsError(f"disable: {unknown_name('rule', unknown[0], known)}")

    def check_profile(self, name: object) -> str:
        if not isinstance(name, str):
            raise InvalidParamsError(f"profile must be text, not {type(name).__name__}.")
        if name != AUTO and name not in self.profiles:
            raise InvalidParamsError(unknown_name("profile", name, [AUTO, *self.profiles]))
        return name

    def score(self, prompt: Prompt | Document | Reading, profile: str | None = None) -> Evaluation:
        """Scores a prompt that `as_prompt` has accepted, or its parse or reading if at hand."""
        from prompt_optimizer.scoring.assessment import assess

        name = self.default_profile if profile is None else self.check_profile(profile)
        return assess(prompt, name, self.profiles, self.disabled)
