import json

import pytest
from mcp import Client

from prompt_optimizer.server.tool import Call
from prompt_optimizer.server.tools.core import IMPROVE
from prompt_optimizer.settings import Settings

SECRET = "ghp_" + "a1B2c3D4e5F6g7H8i9J0k1L2m3"
PROMPT = f"Write a notice about the ferry for {{{{town}}}}. Post it with {SECRET}."
REWRITE = (
    "Write a notice about the ferry for the residents of {{town}}.\n"
    "If the ferry timetable is missing, say so and stop.\nPost the notice with ghp_[REDACTED-1]."
)


@pytest.mark.anyio
async def test_the_caller_rewrites_and_the_guard_checks(stdio_server):
    async with Client(stdio_server("--toolsets", "core")) as client:

        async def improve(**arguments):
            return await client.call_tool("improve", {"prompt": PROMPT, **arguments})

        first = (await improve()).structured_content
        assert first["action"] == "require_claude_task"
        assert first["task"]["agent"] == "claude4-opus-prompt-optimizer"
        assert "ghp_[REDACTED-1]" in first["task"]["prompt"]
        assert SECRET not in json.dumps([first["task"], first["questions"]])
        assert first["parseFunction"]
        assert "candidate" in first["instructions"]
        assert first["improved"].keys() >= {"text", "score", "techniquesApplied"}

        bad = (await improve(candidate=REWRITE.replace("{{town}}", "Leeds"))).structured_content
        assert bad["attempts"][0]["damage"][0]["kind"] == "variable"
        good = (await improve(candidate=REWRITE, promptId="notice")).structured_content
        assert good["improved"]["text"] == REWRITE.replace("ghp_[REDACTED-1]", SECRET)
        assert (good["version"], "action" in good) == (1, False)

        failed = await improve(techniques=["magic"])
        assert json.loads(failed.content[0].text)["code"] == "INVALID_PARAMS"
        assert "action" not in (await improve(judge=False)).structured_content


@pytest.mark.parametrize("lines", [300, 700, 2500])
def test_a_long_text_is_whole_or_plainly_absent(lines):
    body = "".join(f"- Check that valve {n} on the north boiler is shut.\n" for n in range(lines))
    call = Call(Settings(environ={"MIN_IMPROVEMENT_SCORE": "100"}))
    answer = IMPROVE.answer({"prompt": f"Take a deep breath and log the round.\n\n{body}"}, call)
    reply = answer.structured_content
    assert len(answer.content[0].text) < 50_000
    if lines < 1000:
        assert reply["improved"]["text"] == f"Log the round.\n\n{body}"
    else:
        assert reply["improved"]["text"].startswith("[left out")
        assert "+Log the round." in reply["diff"]
        assert "improved.text is too long" in reply["warnings"][-1]
