"""Whole workflows through a real MCP client, against the server in its own process."""

import json
import os
import signal
from contextlib import asynccontextmanager

import pytest
from mcp import Client

from tests.chains.helpers import step
from tests.server.clients import HttpRpc, StdioRpc, http_server

SIZE = "utils.length(steps.data_validation.result)"


class Tools:
    def __init__(self, client):
        self.client = client

    async def call(self, tool, /, **arguments):
        reply = await self.client.call_tool(tool, arguments)
        assert not reply.is_error, reply.content[0].text
        self.text = reply.content[0].text
        return reply.structured_content

    async def engine(self, command=None, **arguments):
        return await self.call("prompt_engine", command=command, **arguments)

    async def manager(self, action, **arguments):
        return await self.call("prompt_manager", action=action, **arguments)

    async def control(self, action, **arguments):
        return await self.call("system_control", action=action, **arguments)

    async def prompts(self, *names, variable):
        for name in names:
            await self.manager("create_template", name=name, content=f"{name}: {{{{{variable}}}}}")

    async def finish(self, reply, **results):
        """A step's result is its id unless one is given; None is an error."""
        seen = []
        while reply["status"] == "waiting":
            seen.append(id := reply["stepId"])
            result = results.get(id, id)
            outcome = {"step_error": "It broke."} if result is None else {"step_result": result}
            reply = await self.engine(session_id=reply["sessionId"], **outcome)
        assert reply["status"] == "completed"
        return seen


@pytest.fixture
def connect(stdio_server):
    @asynccontextmanager
    async def connected():
        async with Client(stdio_server()) as client:
            yield Tools(client)

    return connected


@pytest.mark.anyio
async def test_an_analysis_with_a_framework(connect):
    async with connect() as tools:
        name, content = "comprehensive_analysis", "Study {{data}}."
        await tools.manager("create_template", name=name, category="analysis", content=content)
        assert (await tools.control("status"))["library"]["templates"] == 1
        await tools.control("switch_framework", framework="CAGEERF", reason="A hard task")
        listed = await tools.manager("list", filter="category:analysis type:template")
        assert [each["id"] for each in listed["prompts"]] == [name]
        await tools.engine(f'>>{name} data="my research data" execution_mode="template"')
        assert "CAGEERF" in tools.text
        assert tools.text.endswith("Study my research data.")
        await tools.call("evaluate", prompt=content)
        figures = await tools.control("analytics")
    assert figures["switching"]["switchCount"] == figures["executions"]["template"]["count"] == 1
    assert {name: each["count"] for name, each in figures["tools"].items()} == {
        "prompt_manager": 2,
        "system_control": 2,
        "prompt_engine": 1,
        "evaluate": 1,
    }


@pytest.mark.anyio
async def test_a_chain_that_the_server_runs(connect, fake_model):
    names = "data_collection", "analysis_step", "summary_step"
    fake_model.script("facts", " ", "findings", "summary")
    async with connect() as tools:
        await tools.prompts(*names, variable="topic")
        steps = json.dumps([{"promptId": name, "stepName": name.title()} for name in names])
        await tools.manager(
            "create_template",
            name="research_chain",
            category="research",
            content="Research in three steps",
            chain_steps=steps,
        )
        end = await tools.engine(
            '>>research_chain topic="AI trends" llm_driven_execution=true gate_validation=true'
        )
        status = await tools.control("status")
    assert (end["result"], [each["attempts"] for each in end["steps"]]) == ("summary", [1, 2, 1])
    assert status["recentRuns"][0]["status"] == "completed"
    assert "AI trends" in fake_model.requests[0].text


@pytest.mark.anyio
async def test_a_conditional_chain(connect):
    said = 'utils.contains(steps.input_assessment.result, "{}")'.format
    steps = [
        step("input_assessment", "always", stepName="Assess"),
        step("quick_analysis", "conditional", said("simple"), stepName="Quick"),
        step("deep_analysis", "conditional", said("complex"), stepName="Deep"),
        step("error_handler", "skip_if_success", stepName="Recover"),
    ]
    async with connect() as tools:
        await tools.prompts(*(each["promptId"] for each in steps), variable="input")
        await tools.manager(
            "create_template", name="adaptive_analysis", content="Adapts", chain_steps=steps
        )
        await tools.control("switch_framework", framework="ReACT")
        first = await tools.engine(
            '>>adaptive_analysis input="a hard task" \\\n conditional_mode=true '
            "conditional_debug=true"
        )
        query = "conditional_mode=true&conditional_debug=true&framework=CAGEERF"
        again = await tools.engine(chain_uri=f"chain://adaptive_analysis?{query}")
        assert (first["framework"], again["framework"]) == ("ReACT", "CAGEERF")
        assert (await tools.control("status"))["recentRuns"][0]["step"] == "input_assessment"
        seen = await tools.finish(again, input_assessment="It is complex.")
        assert seen == ["input_assessment", "deep_analysis"]
        assert f"{said('simple')} = false" in tools.text


@pytest.mark.anyio
async def test_both_branches_and_the_error_step(connect):
    after = {"dependencies": ["data_validation"]}
    branches = ["simple_analysis", "complex_analysis"]
    steps = [
        step("validate_data", "always", id="data_validation", dependencies=[]),
        step("basic_analysis", "conditional", f"{SIZE} < 1000", id=branches[0], **after),
        step("advanced_analysis", "conditional", f"{SIZE} >= 1000", id=branches[1], **after),
        step("handle_errors", "skip_if_success", id="error_recovery", dependencies=branches),
    ]
    steps = [each | {"name": each["id"].title(), "order": n} for n, each in enumerate(steps)]
    definition = {"id": "analysis_workflow", "name": "By size", "steps": steps}
    async with connect() as tools:
        await tools.prompts(*(each["promptId"] for each in steps), variable="data")
        await tools.manager("create", chain_steps=definition)
        for results, expected in [
            ({"data_validation": "x" * 999}, ["simple_analysis"]),
            ({"data_validation": "x" * 1000}, ["complex_analysis"]),
            ({"simple_analysis": None}, ["simple_analysis", "error_recovery"]),
            ({"data_validation": None}, ["error_recovery"]),
        ]:
            first = await tools.engine('>>analysis_workflow data="test" conditional_mode=true')
            assert await tools.finish(first, **results) == ["data_validation", *expected]


def test_progress_and_the_framework_survive_a_killed_server(start):
    id = start("a", "b", "c").session_id
    with StdioRpc() as rpc:
        rpc.tool("system_control", action="switch_framework", framework="SCAMPER")
        rpc.tool("prompt_engine", session_id=id, step_result="one")
        os.kill(rpc.process.pid, signal.SIGKILL)
    with http_server() as web:
        rpc = HttpRpc(web).start()
        reply = rpc.tool("prompt_engine", session_id=id, step_result="one")["structuredContent"]
        assert (reply["stepId"], reply["repeated"]) == ("b", True)
        history = rpc.tool("system_control", action="switch_history")["structuredContent"]
        assert history["history"][0]["framework"] == "SCAMPER"

        shown = web.get("/api/v1/sequence/job").json()
        assert (shown["promptIds"], shown["steps"][0]) == (["a", "b", "c"], {"promptId": "a"})
        made = web.post("/api/v1/sequence", json={"name": "Pair", "promptIds": ["d", "a"]}).json()
        reply = rpc.tool("prompt_engine", command=f">>{made['id']}")["structuredContent"]
        assert reply["text"] == "Do task d."
