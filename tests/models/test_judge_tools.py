"""The judge through a real MCP client, which holds each reply to the tool's output schema."""

import json

import pytest
from mcp import Client

from prompt_optimizer import evaluate
from prompt_optimizer.server.mcp_server import build_server
from prompt_optimizer.server.tool import MAX_REPLY_CHARACTERS, reply_size
from prompt_optimizer.settings import Settings
from tests.fakes.model import Answer
from tests.models.samples import SECRET, TRIAGE, WEAK, pair, verdict

pytestmark = pytest.mark.anyio

TASK_FIELDS = {"action", "task", "instructions", "parseFunction"}


async def call(tool, **arguments):
    async with Client(build_server(Settings.load(), ["core"])) as client:
        result = await client.call_tool(tool, arguments)
    return result.structured_content or json.loads(result.content[0].text)


async def test_without_a_key_the_caller_judges_and_the_loop_closes(stdio_server):
    async with Client(stdio_server("--toolsets", "core")) as client:
        reply = (await client.call_tool("evaluate", {"prompt": TRIAGE})).structured_content
        arguments = {"prompt": TRIAGE, "judgeResponse": json.dumps(verdict(0.9)), "promptId": "a"}
        judged = (await client.call_tool("evaluate", arguments)).structured_content
    assert {k: v for k, v in reply.items() if k not in TASK_FIELDS} == evaluate(TRIAGE).to_dict()
    assert (reply["action"], reply["parseFunction"]) == (
        "require_claude_task",
        "parseLLMEvaluation",
    )
    assert reply["task"]["agent"] == "prompt-evaluation-judge"
    assert TRIAGE in reply["task"]["prompt"]
    assert "judgeResponse" in reply["instructions"]
    assert reply_size({name: reply[name] for name in TASK_FIELDS}) < 2400
    assert (judged["overallScore"], judged["evaluationType"]) == (90, "llm-based")
    assert judged["store"] == "local"
    assert not TASK_FIELDS & judged.keys()


async def test_compare_hands_over_both_prompts_without_secrets():
    prompts = {"prompt1": WEAK, "prompt2": f"{TRIAGE} Use {SECRET}."}
    reply = await call("compare", **prompts)
    assert WEAK in reply["task"]["prompt"] and TRIAGE in reply["task"]["prompt"]
    assert SECRET[7:] not in json.dumps(reply)
    judged = await call("compare", **prompts, judgeResponse=pair(0.1, 1), promptId="a")
    assert (judged["evaluationType"], judged["recommendation"]) == ("llm-based", "version2")


async def test_no_task_when_the_judge_is_off(monkeypatch):
    assert "task" not in await call("evaluate", prompt=TRIAGE, judge=False)
    assert (await call("evaluate", prompt=TRIAGE, judge=True))["code"] == "EVALUATION_ERROR"
    monkeypatch.setenv("USE_LLM_JUDGE", "false")
    assert "task" not in await call("evaluate", prompt=TRIAGE)


async def test_with_a_key_the_server_judges(fake_model):
    fake_model.script(verdict(0.7), Answer(status=401))
    reply = await call("evaluate", prompt=TRIAGE)
    assert (reply["overallScore"], reply["usage"]["inputTokens"]) == (70, 100)
    fallen = await call("evaluate", prompt=WEAK)
    assert "401" in fallen["warnings"][0]
    assert not TASK_FIELDS & reply.keys()
    assert fallen.keys() >= TASK_FIELDS
    assert (await call("compare", prompt1=WEAK, prompt2=TRIAGE))["judge"]["ordersAgree"]


async def test_a_failed_rewrite_is_handed_over(fake_model):
    fake_model.script(Answer(status=401))
    reply = await call("improve", prompt=WEAK)
    assert "401" in reply["warnings"][-1]
    assert reply.keys() >= TASK_FIELDS


async def test_the_plugin_names_its_agents_and_spends_no_key_unasked(fake_model, monkeypatch):
    monkeypatch.setenv("PROMPT_OPTIMIZER_PLUGIN", "true")
    replies = [
        await call("evaluate", prompt=WEAK),
        await call("compare", prompt1=WEAK, prompt2=TRIAGE),
        await call("improve", prompt=WEAK),
    ]
    assert [reply["task"]["agent"] for reply in replies] == [
        "prompt-optimizer:prompt-evaluation-judge",
        "prompt-optimizer:prompt-evaluation-judge",
        "prompt-optimizer:claude4-opus-prompt-optimizer",
    ]
    assert not fake_model.requests
    assert (await call("evaluate", prompt=WEAK, judge=True))["evaluationType"] == "llm-based"
    monkeypatch.setenv("PROMPT_OPTIMIZER_PLUGIN_USES_KEY", "true")
    assert (await call("evaluate", prompt=TRIAGE))["evaluationType"] == "llm-based"


async def test_the_rewriter_is_told_to_mend_no_real_rule():
    prompt = "Describe {{product}}. NEVER QUOTE A PRICE. Be concise. Use an appropriate tone."
    reply = await call("improve", prompt=prompt)
    orders, _, quoted = reply["task"]["prompt"].partition("<prompt-")
    assert "appropriate" in quoted
    assert not any(word in orders for word in ("appropriate", "concise", "PRICE"))
    assert "task.agent" not in reply["instructions"]


async def test_a_bad_verdict_is_an_invalid_argument():
    reply = await call("evaluate", prompt=TRIAGE, judgeResponse=verdict(clarity=9))
    assert (reply["code"], "scores.clarity.score" in reply["message"]) == ("INVALID_PARAMS", True)


async def test_a_huge_prompt_leaves_the_task_whole_and_the_reply_inside_the_cap():
    variables = " ".join(f"{{{{field_{number}}}}}" for number in range(4000))
    huge = f"Fill in {variables}.\n\n```\n{'0123456789' * 90_000}\n```"
    reply = await call("evaluate", prompt=huge)
    assert reply_size(reply) < MAX_REPLY_CHARACTERS + 500
    assert reply["task"]["prompt"].endswith('"recommendations": ["..."]}')
    assert "left out for length" in reply["instructions"]
