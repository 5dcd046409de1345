import json
from pathlib import Path

import anyio
import pytest
from mcp import Client

from prompt_optimizer.server.mcp_server import build_server
from prompt_optimizer.settings import Settings

pytestmark = pytest.mark.anyio


async def test_the_whole_path_through_a_real_server(example, stdio_server):
    prompt, steps = Path("triage.md").read_text(), []

    async def on_progress(done, total, message):
        steps.append((done, total))

    async with Client(stdio_server("--toolsets", "core,trials")) as client:

        async def call(name, **arguments):
            result = await client.call_tool(name, arguments, progress_callback=on_progress)
            return json.loads(result.content[0].text)

        cases = {"cases": "cases.yaml"}
        assert (await call("test", prompt=prompt, **cases))["summary"]["passed"] == 8
        assert steps[-1] == (24, 24)
        await call("track", prompt=prompt, promptId="triage")
        found = await call("optimize", prompt=prompt, promptId="triage", **cases)
        compared = await call(
            "compare", prompt1=prompt, prompt2=found["optimized"]["text"], **cases
        )
        assert compared["cases"]["verdict"] == "better"
        moved = await call("deploy", promptId="triage", version=2, minPassRate=1, **cases)
        assert moved["deployed"]
        assert (await call("test", promptId="triage", **cases))["passed"]
        assert (await call("deploy", promptId="triage", version=1, **cases))[
            "code"
        ] == "GATE_FAILED"


async def test_a_remote_client_names_no_file(example):
    calls = {
        "test": {"prompt": "{{ticket}}"},
        "optimize": {"prompt": "{{ticket}}"},
        "compare": {"prompt1": "a {{ticket}}", "prompt2": "b {{ticket}}"},
        "deploy": {"promptId": "p", "version": 1},
    }
    async with Client(build_server(Settings.load(), ["core", "trials"], local=False)) as client:
        for name, arguments in calls.items():
            result = await client.call_tool(name, {**arguments, "cases": "cases.yaml"})
            assert "no file is read" in result.content[0].text
    assert example.requests == []


async def test_a_large_reply_keeps_the_failures(echo):
    cases = [{"vars": {"w": f"w{n}"}, "expected": f"w{n % 199}"} for n in range(200)]
    async with Client(build_server(Settings.load(), ["trials"])) as client:
        result = await client.call_tool("test", {"prompt": "Say {{w}}", "cases": cases})
    reply = result.structured_content
    assert (reply["summary"]["total"], reply["results"][0]["case"]) == (200, 200)
    assert len(result.content[0].text) < 30_000


async def test_a_cancelled_call_stops_spending(echo):
    echo.delay = 0.05
    cases = [{"vars": {"w": f"w{n}"}, "expected": "w"} for n in range(400)]
    async with (
        Client(build_server(Settings.load(), ["trials"])) as client,
        anyio.create_task_group() as group,
    ):
        group.start_soon(client.call_tool, "test", {"prompt": "Say {{w}}", "cases": cases})
        while not echo.requests:
            await anyio.sleep(0.01)
        group.cancel_scope.cancel()
    await anyio.sleep(0.5)
    sent = len(echo.requests)
    await anyio.sleep(0.2)
    assert len(echo.requests) == sent < 400
