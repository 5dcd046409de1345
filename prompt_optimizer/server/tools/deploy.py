"""The `deploy` tool."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from prompt_optimizer.operations.deploy import Deployment, deploy
from prompt_optimizer.registry.names import PRODUCTION
from prompt_optimizer.server.tool import Call, Tool
from prompt_optimizer.server.tools.trials import OptionalCases, RunArguments, permitted


class DeployArguments(RunArguments):
    prompt_id: Annotated[str, Field(description="The prompt's name.")]
    version: Annotated[
        str | int,
        Field(description='"3", "latest", an alias (v1.2.3), a label, or "previous" to roll back.'),
    ]
    label: str = PRODUCTION
    min_score: Annotated[float | None, Field(description="Refuse under this score.")] = None
    no_regression: Annotated[bool | None, Field(description="Refuse a lower score.")] = None
    no_errors: Annotated[bool | None, Field(description="Refuse an error finding.")] = None
    no_new_variables: Annotated[bool | None, Field(description="Refuse a new variable.")] = None
    expected_version: Annotated[
        str | int | None, Field(description='Refuse unless this holds the label now; or "none".')
    ] = None
    dry_run: Annotated[bool, Field(description="Show the diff and gates; move nothing.")] = False
    cases: OptionalCases = None
    min_pass_rate: float | None = None


def _run(arguments: DeployArguments, call: Call) -> Deployment:
    cases = None if arguments.cases is None else permitted(arguments.cases, call)
    given: dict[str, Any] = {**dict(arguments), **arguments.run_options(call), "cases": cases}
    return deploy(**given, settings=call.settings)


TOOL = Tool(
    name="deploy",
    title="Deploy a prompt version",
    description="Move a label (production, staging, development or your own) to a saved version, "
    "or roll it back. Applications get that version at once, so call it only when the user asks. "
    "Warns of new variables and a lower score; a failed gate moves nothing. cases refuses a "
    "version that does measurably worse.",
    arguments=DeployArguments,
    returns=Deployment,
    run=_run,
    destructive=True,
    open_world=True,
)
