"""The GitHub Action's script and the pre-commit hook's entry, run as their hosts run them."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import yaml

ROOT = Path(__file__).parents[2]


def run_action(temp, **inputs):
    action = yaml.safe_load((ROOT / "action.yml").read_text())
    step = action["runs"]["steps"][-1]
    values = {f"inputs.{k}": inputs.get(k, v["default"]) for k, v in action["inputs"].items()}
    values["steps.install.outputs.command"] = str(Path(sys.executable).parent / "prompt-optimizer")
    environment = {name: values[text.strip("${} ")] for name, text in step["env"].items()}
    environment |= {
        "RUNNER_TEMP": str(temp),
        "GITHUB_OUTPUT": str(temp / "output"),
        "GITHUB_STEP_SUMMARY": str(temp / "summary"),
    }
    assert "${{" not in step["run"]
    return subprocess.run(
        ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=False,
    )


def test_the_action_annotates_summarises_and_fails(project, tmp_path_factory):
    temp = tmp_path_factory.mktemp("runner")
    project.write("my prompts/a.md", project.error_line)
    done = run_action(temp, **{"paths": "my prompts\n", "sarif-file": "out/prompts.sarif"})
    assert done.returncode == 1
    assert "::error file=my prompts/a.md,line=1" in done.stdout
    assert "broken-variable" in (temp / "summary").read_text()
    assert "exit-status=1" in (temp / "output").read_text()
    assert json.loads(Path("out/prompts.sarif").read_text())["runs"][0]["results"]


def test_the_action_passes_with_no_inputs(project, tmp_path_factory):
    project.write("CLAUDE.md", project.strong)
    project.commit()
    assert run_action(tmp_path_factory.mktemp("runner")).returncode == 0


def test_the_hook_checks_only_the_prompts_among_a_commits_files(project, cli):
    [hook] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    entry = shlex.split(hook["entry"])[1:]
    project.configure('exclude = ["prompts/old.md"]')
    others = ["README.md", "docs/a.md", "prompts/old.md"]
    for name in (*others, "prompts/new.md", "prompts/untouched.md"):
        project.write(name, project.error_line)
    project.commit()
    assert cli(*entry, *others).status == 0
    outcome = cli(*entry, "--format=json", *others, "prompts/new.md")
    assert outcome.status == 1
    assert [prompt["path"] for prompt in outcome.json["prompts"]] == ["prompts/new.md"]


def test_the_actions_patterns_reach_every_depth(project, tmp_path_factory):
    for name in ("prompts/a.md", "prompts/x/b.md", "prompts/x/y/c.md", "prompts/d.txt"):
        project.write(name, project.strong)
    temp = tmp_path_factory.mktemp("runner")
    assert "3 prompts" in run_action(temp, paths="prompts/**/*.md").stdout
    assert run_action(temp, paths="prompts/**/*.yaml").returncode == 2
