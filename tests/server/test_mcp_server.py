"""The server through the SDK's client, in this process."""

import json
from dataclasses import replace
from pathlib import Path

import anyio
import pytest
from mcp import Client, MCPError

from prompt_optimizer.library.library import LibraryChange
from prompt_optimizer.server.mcp_server import build_server
from prompt_optimizer.server.notifications import MOST_LISTED, Feed
from prompt_optimizer.server.tool import MAX_REPLY_CHARACTERS
from prompt_optimizer.server.tools import TOOLSETS
from prompt_optimizer.settings import Settings

pytestmark = pytest.mark.anyio
CHANGE = LibraryChange(action="created", id="a", source="file", is_sequence=False)


def write_prompts(count):
    Path("prompts").mkdir()
    records = [
        {
            "id": f"p{n:03}",
            "description": "Bulk. " * 50,
            "template": "Say {{x}}",
            "input_schema": {},
        }
        for n in range(count)
    ]
    Path("prompts/all.json").write_text(json.dumps(records))


@pytest.mark.parametrize("mode", ["auto", "legacy"])
async def test_core_is_six_tools_and_nothing_else(mode):
    async with Client(build_server(Settings.load(), ["core"]), mode=mode) as client:
        names = {tool.name for tool in (await client.list_tools()).tools}
        assert names == {"track", "evaluate", "improve", "compare", "patterns", "deploy"}
        assert client.server_capabilities.prompts is client.server_capabilities.resources is None
        for ask in (client.list_prompts, client.list_resources):
            with pytest.raises(MCPError, match="Method not found"):
                await ask()


@pytest.mark.parametrize("toolsets", [["core"], ["library"], list(TOOLSETS)])
async def test_the_instructions_name_exactly_the_tools_on_offer(toolsets):
    server = build_server(Settings.load(), toolsets)
    named = {line[2:].partition(":")[0] for line in server.instructions.splitlines()[1:]}
    assert named == server.tools.keys()
    assert len(server.instructions.encode()) < 2048


async def test_a_modern_client_hears_of_changes_on_its_stream():
    async with (
        Client(build_server(Settings.load(), ["core", "library"])) as client,
        client.listen(prompts_list_changed=True) as stream,
    ):
        await client.call_tool("track", {"prompt": "Some text", "promptId": "new-one"})
        with anyio.fail_after(15):
            assert type(await anext(aiter(stream))).__name__ == "PromptsListChanged"
        assert (await client.get_prompt("new-one")).messages[0].content.text == "Some text"


async def test_pages_hold_every_prompt_once():
    write_prompts(250)
    async with Client(build_server(Settings.load(), ["library"])) as client:
        names, cursor = [], None
        for _ in range(3):
            page = await client.list_prompts(cursor=cursor)
            names += [prompt.name for prompt in page.prompts]
            cursor = page.next_cursor
            Path(f"prompts/a{len(names)}.md").write_text("Added before the cursor")
        assert cursor is None
        assert [name for name in names if name[1:].isdigit()] == [f"p{n:03}" for n in range(250)]

        found = []
        while len(found) < 250:
            reply = await client.call_tool("searchPrompts", {"query": "bulk", "offset": len(found)})
            assert (
                len(json.dumps(reply.structured_content, separators=",:")) <= MAX_REPLY_CHARACTERS
            )
            found += [match["id"] for match in json.loads(reply.content[0].text)]
        assert len(set(found)) == 250


async def test_a_broken_store_is_an_internal_error(monkeypatch):
    Path("file").touch()
    monkeypatch.setenv("PROMPT_OPTIMIZER_HOME", "file")
    async with Client(build_server(Settings.load(), ["library"])) as client:
        assert len((await client.list_prompts()).prompts) >= 12
        with pytest.raises(MCPError) as caught:
            await client.get_prompt("mine")
        assert caught.value.code == -32603


async def test_a_tool_can_observe_every_call():
    server, seen = build_server(Settings.load(), ["library"]), []

    def observe(outcome, call):
        seen.append((outcome.tool, outcome.error_code, outcome.seconds > 0, call.library))
        raise RuntimeError("An observer's fault must not fail the call.")

    server.tools["searchPrompts"] = replace(server.tools["searchPrompts"], observe=observe)
    async with Client(server) as client:
        assert not (await client.call_tool("searchPrompts", {"query": "x"})).is_error
        await client.call_tool("renderPrompt", {"id": "absent"})
    assert seen == [
        ("searchPrompts", None, True, server.library),
        ("renderPrompt", "NOT_FOUND", True, server.library),
    ]


async def test_a_listener_that_does_not_read_holds_only_its_backlog():
    feed = Feed()
    with feed.listen(3) as slow, feed.listen() as coalesced:
        feed.publish([CHANGE] * (MOST_LISTED + 1))
        for _ in range(1000):
            feed.publish([CHANGE])
        await anyio.wait_all_tasks_blocked()
        assert [batch async for batch in slow] == [MOST_LISTED + 1, [CHANGE], [CHANGE]]
        assert coalesced.statistics().current_buffer_used == 1
        assert coalesced.statistics().open_send_streams == 1
