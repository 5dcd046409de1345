"""A chain's file is pushed, pulled, deployed and run like a prompt's."""

import shutil
from pathlib import Path

import pytest

from prompt_optimizer import deploy, execute, pull, push

CHAIN = "id: a-job\nsteps: [{promptId: first}, {promptId: second, dependencies: [first]}]\n"


@pytest.fixture(autouse=True)
def files():
    Path("work").mkdir()
    Path("work/a-job.yaml").write_text(CHAIN)
    Path("work/first.md").write_text("List the facts in {{text}}.")
    Path("work/second.md").write_text("Summarise {{previous_result}}.")


def statuses(report):
    assert (report.errors, report.warnings) == ((), ())
    return [(each.prompt_id, each.status) for each in report.prompts]


def test_a_chain_is_pushed_after_its_prompts_and_runs_without_its_file():
    created = [("first", "created"), ("second", "created"), ("a-job", "created")]
    assert statuses(push("work", dry_run=True)) == statuses(push("work")) == created
    assert not push("work", check=True).drift
    assert statuses(pull("a-job", prompts="work")) == [("a-job", "unchanged")]
    shutil.rmtree("work")
    assert [step.id for step in execute(">>a-job text=x").steps] == ["first", "second"]
    pull(prompts="copy")
    assert not push("copy", check=True).drift


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("promptId: second", "promptId: absent", "unknown prompt"),
        ("[first]", "[second]", "cycle"),
        ("promptId: second", "prompt_id: second", "needs a promptId"),
    ],
)
def test_a_chain_that_cannot_run_is_refused(old, new, cause):
    Path("work/a-job.yaml").write_text(CHAIN.replace(old, new))
    report = push("work")
    assert [each.prompt_id for each in report.prompts] == ["first", "second"]
    assert cause in report.errors[0].message


def test_a_step_that_stays_a_file_is_named():
    Path("work").rename("prompts")
    assert "'first' of a step is only a file" in push("prompts/a-job.yaml").warnings[0]


def test_score_gates_do_not_judge_a_description():
    push("work")
    assert deploy("a-job", 1, min_score=99).deployed
    assert not deploy("first", 1, min_score=99, dry_run=True).gates[0].passed


def test_run_takes_a_chains_file(cli, fake_model):
    push(["work/first.md", "work/second.md"])
    fake_model.respond = lambda request: "done"
    assert cli("run", "work/a-job.yaml", "--var", "text=x").out == "done\n"
    assert len(fake_model.requests) == 2
