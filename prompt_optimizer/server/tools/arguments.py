"""Arguments that several tools share."""

from __future__ import annotations

import os
from typing import Annotated, Any, cast

from pydantic import BeforeValidator, Field

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.server.client_forms import chat_from_json, list_from_json
from prompt_optimizer.server.tool import Arguments, Call
from prompt_optimizer.trials.options import DATASET_PREFIX, RunOptions

PromptArgument = Annotated[
    str | list[dict[str, Any]],
    BeforeValidator(chat_from_json),
    Field(description="Text, chat messages [{role, content}], name@label or file#name."),
]
ProfileArgument = Annotated[
    str | None, Field(description="auto (default), general, coding, system, agent or full.")
]


Cases = Annotated[str | list[dict[str, Any]], BeforeValidator(list_from_json)]
CasesArgument = Annotated[
    Cases,
    Field(
        description="A file's path, langfuse:DATASET, or [{vars, expected?, assert?: [{type, "
        "value}]}]. Types: equals, contains, not-contains, regex, is-json, json-schema, length "
        "(min, max), tool-call, llm-rubric."
    ),
]
OptionalCases = Annotated[Cases | None, Field(description="Run these too, as test does.")]


class RunArguments(Arguments):
    model: str | None = None
    grader_model: str | None = None
    repeat: int | None = None
    max_calls: int | None = None
    max_tokens: int | None = None
    temperature: float | None = None
    concurrency: int | None = None

    def run_options(self, call: Call) -> RunOptions:
        reached = 0.0

        def notice(sentence: str) -> None:
            nonlocal reached
            # The protocol wants every notification to be further on than the last.
            reached += 0.001
            call.progress(reached, None, sentence)

        def progress(done: int, total: int, unit: str) -> None:
            nonlocal reached
            if done > reached or not reached:
                reached = done
                call.progress(done, total, f"{done:,} of {total:,} {unit}")

        given = {name: getattr(self, name) for name in RunArguments.model_fields}
        return cast(RunOptions, {**given, "progress": progress, "notice": notice})


def permitted(cases: Cases, call: Call) -> Cases:
    if not isinstance(cases, str) or cases.startswith(DATASET_PREFIX):
        return cases
    if not call.local:
        raise InvalidParamsError(
            "Over HTTP no file is read. Give cases as a list, or as langfuse:DATASET."
        )
    return os.path.join(call.folder, cases)
