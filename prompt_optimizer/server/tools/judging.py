"""What the tools that a judge takes part in share."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from prompt_optimizer.models.connect import caller_should_judge
from prompt_optimizer.server.reply_size import MAX_REPLY_CHARACTERS, fit_reply, reply_size
from prompt_optimizer.server.tool import Arguments, Call
from prompt_optimizer.server.tools.fields import ProfileArgument


class JudgedArguments(Arguments):
    prompt_id: Annotated[
        str | None, Field(description="Record the scores against this registry prompt.")
    ] = None
    profile: ProfileArgument = None
    judge: Annotated[
        bool | None, Field(description="false: rules only. true: the server's model, or an error.")
    ] = None
    judge_response: Annotated[
        str | dict[str, Any] | None, Field(description="The JSON verdict that task asked for.")
    ] = None

    def options(self, call: Call) -> dict[str, Any]:
        """The keyword arguments of `evaluate` and `compare`."""
        shared = {name: getattr(self, name) for name in JudgedArguments.model_fields}
        return {**shared, "settings": call.settings}

    def leaves_judging_to_caller(self, call: Call) -> bool:
        undecided = self.judge is None and self.judge_response is None
        return undecided and caller_should_judge(call.settings)


def fit_around_task(reply: dict[str, Any]) -> dict[str, Any]:
    """Shortens anything but the task, which the caller passes on as it is."""
    whole = {name: reply.pop(name) for name in ("task", "instructions") if name in reply}
    return fit_reply(reply, MAX_REPLY_CHARACTERS - reply_size(whole)) | whole
