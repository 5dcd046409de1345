"""The plugin's files agree with each other and with the server."""

import json
import re
import tomllib
from pathlib import Path

import pytest
import yaml

from prompt_optimizer import __version__, evaluate
from prompt_optimizer.cli.main import command_parser
from prompt_optimizer.models.judge import JUDGE_AGENT, PLUGIN as PLUGIN_NAME, rubrics
from prompt_optimizer.server.tools import load_tools
from prompt_optimizer.settings import Settings

ROOT = Path(__file__).parents[2]
PLUGIN = ROOT / "plugin"
MANIFEST = json.loads((PLUGIN / ".claude-plugin/plugin.json").read_text())
[(SERVER_NAME, SERVER)] = json.loads((PLUGIN / ".mcp.json").read_text())["mcpServers"].items()


def parts(path):
    _, front_matter, body = path.read_text().split("---\n", 2)
    return yaml.safe_load(front_matter), body


def test_the_marketplace_offers_this_version_of_the_plugin():
    [entry] = json.loads((ROOT / ".claude-plugin/marketplace.json").read_text())["plugins"]
    assert (entry["name"], ROOT / entry["source"]) == (MANIFEST["name"], PLUGIN)
    assert MANIFEST["version"] == __version__


def test_the_server_is_our_command():
    scripts = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["scripts"]
    assert SERVER["command"] in scripts
    assert SERVER["args"][0] == "serve"
    command_parser("serve").parse_args(SERVER["args"][1:])
    assert Settings(environ=SERVER["env"]).plugin
    assert MANIFEST["name"] == PLUGIN_NAME


def test_the_judge_has_the_whole_rubrics_that_a_task_only_sums_up():
    _, body = parts(PLUGIN / f"agents/{JUDGE_AGENT}.md")
    assert " ".join(rubrics().split()) in " ".join(body.split())


@pytest.mark.parametrize(
    ("command", "agent", "argument"),
    [
        ("evaluate", JUDGE_AGENT, "judgeResponse"),
        ("improve", "claude4-opus-prompt-optimizer", "candidate"),
    ],
)
def test_a_command_closes_the_loop_through_its_agent(command, agent, argument):
    fields, body = parts(PLUGIN / f"commands/{command}.md")
    assert f"mcp__plugin_{MANIFEST['name']}_{SERVER_NAME}__{command}" in fields["allowed-tools"]
    assert {f"{MANIFEST['name']}:{agent}", argument} <= set(re.findall("`(.+?)`", body))
    assert "$ARGUMENTS" in body
    assert parts(PLUGIN / f"agents/{agent}.md")[0]["name"] == agent
    assert argument in load_tools(["core"])[command].describe().input_schema["properties"]


@pytest.mark.parametrize("path", sorted(PLUGIN.glob("[ac]*/*.md")), ids=lambda path: path.name)
def test_our_own_prompts_have_no_error(path):
    assert [f.message for f in evaluate(path.read_text()).findings if f.severity == "error"] == []
