"""The `prompt_manager` tool."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import Field

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.server.reply_size import MAX_REPLY_CHARACTERS, reply_size
from prompt_optimizer.server.tool import Call, Tool
from prompt_optimizer.server.tools.snake_case import SnakeArguments

_DECLARED: dict[str, Literal["prompt", "template"]] = {
    "create_prompt": "prompt",
    "create_template": "template",
}


class ManagerArguments(SnakeArguments):
    action: Literal[
        "list",
        "create",
        "create_prompt",
        "create_template",
        "update",
        "delete",
        "analyze_type",
        "migrate_type",
        "modify",
    ]
    id: str | None = None
    prompt_id: str | None = None
    name: Annotated[str | None, Field(description="The id, or beside one the title.")] = None
    content: str | None = None
    system_message: str | None = None
    description: str | None = None
    category: str | None = None
    tags: list[str] | None = None
    arguments: list[Any] | None = None
    gates: list[Any] | None = None
    chain_steps: Annotated[
        str | list[Any] | dict[str, Any] | None,
        Field(
            description="Array or JSON of {promptId, id?, stepName?, dependencies?, gates? (as "
            "test's assertions), inputMapping?, conditionalExecution?: {type: always|conditional|"
            "skip_if_error|skip_if_success|branch_to|skip_to, expression?, targetStepId?}}. "
            "Prompts can use {{steps.ID.result}}."
        ),
    ] = None
    section_name: Annotated[str | None, Field(description="modify: a field, heading or tag.")] = (
        None
    )
    new_content: str | None = None
    target_type: Literal["prompt", "template"] | None = None
    filter: Annotated[
        str | None, Field(description="Words, category: type: intent: confidence: score:>80")
    ] = None
    limit: int | None = None
    offset: int | None = None
    force: bool | None = None


def _run(arguments: ManagerArguments, call: Call) -> object:
    from prompt_optimizer.chains import catalogue, managing
    from prompt_optimizer.library.editing import delete_prompt

    library, action, name = call.library, arguments.action, arguments.name
    if action == "list":
        return _page(arguments, call)
    id = arguments.id or arguments.prompt_id
    if arguments.prompt_id not in (None, "", id):
        raise InvalidParamsError("id and prompt_id name different prompts. Give one.")
    fields = managing.Fields(
        content=arguments.new_content if arguments.content is None else arguments.content,
        system_message=arguments.system_message,
        title=name if id or action.startswith("create") else None,
        description=arguments.description,
        category=arguments.category,
        tags=arguments.tags,
        arguments=arguments.arguments,
        steps=None if arguments.chain_steps == "" else arguments.chain_steps,
        gates=arguments.gates,
        type=_DECLARED.get(action, arguments.target_type),
    )
    if action.startswith("create"):
        return managing.create(library, id, fields)
    if not (id := id or (name and managing.id_for(library, name))):
        raise InvalidParamsError(f"{action} needs the prompt's id. The action list shows them.")
    match action:
        case "update":
            return managing.update(library, id, fields)
        case "analyze_type":
            return catalogue.analyze_type(library, id)
        case "migrate_type":
            return managing.migrate_type(library, id, arguments.target_type)
        case "delete":
            warnings = delete_prompt(library, id, force=bool(arguments.force))
            return {"id": id, "deleted": True, "warnings": warnings}
    if not arguments.section_name or fields.content is None:
        raise InvalidParamsError("modify needs section_name and new_content.")
    return managing.modify(library, id, arguments.section_name, fields.content)


def _page(arguments: ManagerArguments, call: Call) -> dict[str, Any]:
    from prompt_optimizer.chains.catalogue import PAGE, list_prompts

    terms = arguments.filter or ""
    terms += f' category:"{arguments.category}"' if arguments.category else ""
    limit, offset = PAGE if arguments.limit is None else arguments.limit, arguments.offset or 0
    page = list_prompts(call.library, terms, limit=limit, offset=offset).to_dict()
    while len(page["prompts"]) > 1 and reply_size(page) > MAX_REPLY_CHARACTERS - 200:
        del page["prompts"][len(page["prompts"]) * 4 // 5 :]
    if (shown := offset + len(page["prompts"])) < page["total"]:
        more = page["total"] - shown
        page["warnings"].append(f"{more:,} more match. Narrow the filter, or pass offset {shown}.")
    return page


TOOL = Tool(
    name="prompt_manager",
    title="Manage prompts and chains",
    description="List, create, change or delete the library's prompts, templates and chains. "
    "chain_steps makes a chain; create its prompts first. A save makes a version, and returns "
    "its score and top findings.",
    arguments=ManagerArguments,
    run=_run,
    destructive=True,
    open_world=True,
)
