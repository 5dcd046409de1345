"""When a judge is asked, and what becomes of its failure."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from prompt_optimizer.errors import EvaluationError, InvalidParamsError
from prompt_optimizer.models.client import ModelError, Usage
from prompt_optimizer.models.connect import check_judge, wants_model
from prompt_optimizer.models.judge import Judge
from prompt_optimizer.models.verdict import VerdictError
from prompt_optimizer.settings import Settings

T = TypeVar("T")

CALLER = "caller"
"""Stands for the model's name when the verdict came as `judgeResponse`."""


@dataclass(frozen=True)
class Consultation(Generic[T]):
    answer: T | None = None
    """None when the rules' score stands."""
    model: str = CALLER
    cached: bool = False
    usage: Usage | None = None
    warnings: tuple[str, ...] = ()


def consult(
    settings: Settings,
    judge: bool | None,
    judge_response: object,
    *,
    ask: Callable[[Judge], T],
    read: Callable[[object], T],
) -> Consultation[T]:
    """Reads the caller's `judge_response` if there is one, and otherwise may ask the model.

    With `judge` True a failure is an error; with None it is a warning.
    """
    check_judge(judge)
    if judge_response is not None:
        if judge is False:
            raise InvalidParamsError("judgeResponse is a verdict, but judge is false. Drop one.")
        try:
            return Consultation(read(judge_response))
        except VerdictError as error:
            raise InvalidParamsError(
                f"judgeResponse is not a verdict: {error}. Pass the judge's whole JSON reply, "
                "with a reason and a score for each of the ten criteria."
            ) from None
    if not wants_model(settings, judge):
        return Consultation()
    asked = None
    try:
        asked = Judge(settings)
        answer = ask(asked)
    except (ModelError, InvalidParamsError) as error:
        cause = settings.hide_keys(error.message)
        if judge and isinstance(error, InvalidParamsError):
            raise
        if judge:
            raise EvaluationError(f"The judge gave no verdict. {cause}") from error
        notes = asked.client.warnings if asked else ()
        return Consultation(
            usage=asked.usage if asked and not asked.cached else None,
            warnings=(*notes, f"The judge gave no verdict, so the rules scored instead. {cause}"),
        )
    return Consultation(
        answer, asked.client.model, asked.cached, asked.usage, asked.client.warnings
    )
