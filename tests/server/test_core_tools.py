"""`evaluate` and `compare` through a real client, against the server as a subprocess."""

import json

import mcp
import pytest

from prompt_optimizer import evaluate

pytestmark = pytest.mark.anyio
PROMPT = "Write a React component for a button"


@pytest.mark.parametrize("revision", ["2025-06-18", "newest"])
async def test_a_client_evaluates_and_compares(stdio_server, monkeypatch, revision):
    monkeypatch.setenv("USE_LLM_JUDGE", "false")
    if revision != "newest":
        monkeypatch.setattr("mcp.client.session.LATEST_HANDSHAKE_VERSION", revision)
    mode = "auto" if revision == "newest" else "legacy"
    async with mcp.Client(stdio_server("--toolsets", "core"), mode=mode) as client:
        assert client.protocol_version == ("2026-07-28" if revision == "newest" else revision)
        for tool in (await client.list_tools()).tools:
            assert tool.output_schema and tool.annotations and tool.description
        reply = await client.call_tool("evaluate", {"prompt": PROMPT})
        assert reply.structured_content == evaluate(PROMPT).to_dict()
        assert json.loads(reply.content[0].text) == reply.structured_content
        reply = await client.call_tool("compare", {"prompt1": "fix it", "prompt2": PROMPT})
        assert reply.structured_content["recommendation"] == "version2"


async def test_bad_input_is_an_error_and_the_server_lives_on(stdio_server):
    bad_calls = [
        ({}, "prompt is required"),
        ({"prompt": " "}, "empty"),
        ({"prompt": 7}, "got int"),
        ({"prompt": PROMPT, "profile": "nope"}, "Unknown profile"),
        ({"prompt": "a" * 1_100_000}, "1 MB"),
    ]
    async with mcp.Client(stdio_server("--toolsets", "core")) as client:
        for arguments, cause in bad_calls:
            reply = await client.call_tool("evaluate", arguments)
            body = json.loads(reply.content[0].text)
            assert (reply.is_error, reply.structured_content) == (True, None)
            assert body.keys() == {"error", "message", "code"}
            assert body["code"] == "INVALID_PARAMS"
            assert cause in body["message"]

        huge = "".join(f"Greet {{{{guest_{n}}}}} and {{{{host_{n}}} now.\n" for n in range(20_000))
        for name, arguments in (
            ("evaluate", {"prompt": huge}),
            ("compare", {"prompt1": PROMPT, "prompt2": huge}),
        ):
            reply = await client.call_tool(name, arguments)
            assert not reply.is_error
            assert len(reply.content[0].text) < 32_000
            assert "Shortened" in reply.structured_content["warnings"][-1]
