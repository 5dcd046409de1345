import json
import os

import pytest

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.operations.chains import execute, list_frameworks, switch_framework
from prompt_optimizer.server.tools import TOOLSETS, load_tools
from tests.chains.helpers import walk
from tests.fakes.model import KEY

OWN = "name: Mine\nstages:\n  - {name: Look, instruction: 'Look at {{topic}} twice.'}\n"


@pytest.fixture
def frameworks(tmp_path):
    (tmp_path / "frameworks").mkdir()
    return tmp_path / "frameworks"


@pytest.mark.parametrize(
    ("name", "last"),
    [("CAGEERF", "7. Framework"), ("ReACT", "Observe"), ("5W1H", "6. How"), ("SCAMPER", "7. Rev")],
)
def test_templates_get_the_active_framework_and_prompts_do_not(files, name, last):
    files(t="Analyze {{topic}}.")
    switch_framework(name.lower())
    template = execute(">>t topic=x")
    assert (template.framework, last in template.text) == (name, True)
    assert template.text.endswith("\n\nAnalyze x.")
    assert execute(">>a").text == "Do task a."
    assert execute(">>t topic=x execution_mode=prompt").text == "Analyze x."
    assert execute(">>t topic=x framework=none").text == "Analyze x."


def test_a_framework_of_ones_own(files, frameworks):
    (frameworks / "mine.yaml").write_text(OWN, encoding="utf-16")
    (frameworks / "broken.yaml").write_text("stages: [")
    (frameworks / "newer.json").write_text('{"format": 2}')
    listed = list_frameworks()
    assert (len(listed.frameworks), len(listed.warnings)) == (5, 2)
    assert "Upgrade" in listed.warnings[1]
    switch_framework("mine")
    assert "Look at {{topic}} twice." in execute(">>a", execution_mode="template").text
    (frameworks / "mine.yaml").unlink()
    plain = execute(">>a", execution_mode="template")
    assert (plain.text, "Unknown framework 'Mine'" in plain.warnings[0]) == ("Do task a.", True)


def test_a_project_cannot_name_a_framework_outside_it(frameworks, tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside") / "mine.yaml"
    outside.write_text(OWN)
    os.symlink(outside, frameworks / "mine.yaml")
    assert "outside the project" in list_frameworks().warnings[0]


def test_counts_are_real_and_can_be_reset(control, start):
    control("switch_framework", framework="ReACT", reason="why")
    with pytest.raises(PromptOptimizerError, match="Did you mean 'SCAMPER'"):
        control("switch_framework", framework="SCAMPR")
    execute(">>a")
    execute(">>a execution_mode=template")
    walk(start("a", "b"), fails=["b"])
    found = control("analytics", include_history=True)
    assert {mode: t["count"] for mode, t in found["executions"].items()} == {
        "chain": 3,
        "prompt": 1,
        "template": 1,
    }
    assert (found["steps"]["job"]["count"], found["steps"]["job"]["errors"]) == (2, 1)
    assert (found["switching"]["successRate"], found["frameworks"]["ReACT"]["count"]) == (50, 1)
    assert found["prompts"]["a"]["averageMs"] > 0
    with pytest.raises(PromptOptimizerError, match="confirm"):
        control("reset_metrics")
    assert control("analytics")["executions"]
    control("reset_metrics", confirm=True)
    after = control("analytics", include_history=True)
    assert (after["executions"], after["switching"]["switchCount"]) == ({}, 0)
    assert (after["activeFramework"], after["history"]) == ("ReACT", found["history"])


def test_history_and_details(control):
    for name in ("ReACT", "5W1H", "none"):
        control("switch_framework", framework=name)
    history = control("switch_history", limit=2)["history"]
    assert [(s["previous"], s["framework"]) for s in history] == [
        ("5W1H", "none"),
        ("ReACT", "5W1H"),
    ]
    assert "stages" not in control("list_frameworks")["frameworks"][0]
    assert control("list_frameworks", show_details=True)["frameworks"][0]["stages"]


def test_no_action_shows_a_key(control, fake_model, langfuse):
    for action in ("config", "status", "health", "diagnostics", "reload"):
        text = json.dumps(control(action))
        assert KEY not in text
        assert os.environ["LANGFUSE_SECRET_KEY"] not in text
    shown = {each["name"]: each["value"] for each in control("config")["settings"]}
    assert (shown["ANTHROPIC_API_KEY"], len(fake_model.requests)) == ("[hidden]", 1)


def test_faults_are_reported(control, start, tmp_path):
    start("a")
    assert control("diagnostics")["status"] == "healthy"
    (tmp_path / "prompts" / "a.md").unlink()
    assert control("reload")["library"]["chains"] == 1
    assert "unknown prompt" in " ".join(control("diagnostics")["recommendations"])
    assert control("health")["status"] == "healthy"
    (tmp_path / "prompts" / "bad.json").write_text('{"template": ')
    assert control("health")["status"] == "degraded"


def test_a_long_reply_keeps_the_result_whole(tool, start):
    id = start("a", "b").session_id
    tool("prompt_engine", session_id=id, step_result="x" * 40_000)
    end = tool("prompt_engine", session_id=id, step_result="y" * 40_000)
    assert (len(end["result"]), "result" in end["steps"][0]) == (40_000, False)
    assert "Left out" in end["warnings"][0]


def test_the_tools_are_small():
    tools = [tool.describe() for tool in load_tools(["chains"]).values()]
    assert sum(len(t.description) + len(json.dumps(t.input_schema)) for t in tools) < 6000


def test_all_toolsets_together_take_under_20_kb():
    tools = [tool.describe() for tool in load_tools(TOOLSETS).values()]
    assert sum(len((t.description + json.dumps(t.input_schema)).encode()) for t in tools) < 20_000
