"""`push` never undoes what was done elsewhere."""

import json
import os
from pathlib import Path

import pytest

import prompt_optimizer as po

FILE = Path("prompts/p.md")


@pytest.fixture(autouse=True, params=["local", "langfuse", "local in git"])
def push(request, cli, project):
    if request.param == "langfuse":
        request.getfixturevalue("langfuse")

    def run(text=None, *flags, path=FILE):
        if text is not None:
            project.write(path, text)
            if "git" in request.param:
                project.commit()
        return cli("push", path, *flags)

    return run


def live():
    return po.render("p@production").text


def test_a_version_made_elsewhere_is_kept(push):
    push("First", "--label", "production")
    po.track("Mended elsewhere", prompt_id="p")
    assert push(None, "--label", "production").status == 0
    po.deploy("p", 2)
    for flags in (["--label", "production"], ["--label", "production", "--dry-run"], []):
        refused = push(None, *flags)
        assert (refused.status, "--force" in refused.err) == (2, True)
    assert (live(), po.history("p").total_versions) == ("Mended elsewhere", 2)
    assert push(None, "--label", "production", "--check").status == 1
    assert push(None, "--label", "production", "--force").status == 0
    assert live() == "First"


def test_a_file_that_has_changed_since_is_pushed(push):
    push("First", "--label", "production")
    po.track("Mended elsewhere", prompt_id="p")
    po.deploy("p", 2)
    pushed = push("Third", "--label", "production")
    assert (pushed.status, "made elsewhere" in pushed.err, live()) == (0, True, "Third")


@pytest.mark.parametrize("undo", [lambda: po.rollback("p"), lambda: po.deploy("p", 1)])
def test_a_rollback_is_kept(push, undo):
    push("First", "--label", "production")
    push("Second", "--label", "production")
    undo()
    refused = push(None, "--label", "production")
    assert (refused.status, "moved back" in refused.err, live()) == (2, True, "First")
    assert push("First", "--label", "production").status == 0
    assert push("Third", "--label", "production").status == 0


def test_a_promotion_and_a_revert_are_no_conflicts(push):
    po.track("Made elsewhere", prompt_id="p")
    po.deploy("p", 1)
    push("Second", "--label", "staging")
    assert (push(None, "--label", "production").status, live()) == (0, "Second")
    push("Third", "--label", "production")
    assert (push("Second", "--label", "production").status, live()) == (0, "Second")


def test_a_checkout_that_is_behind_does_not_undo_a_later_push(push, project):
    push("First", "--label", "production")
    push("Second", "--label", "production")
    if Path(".git").exists():
        project.git("checkout", "HEAD~1")
    else:
        FILE.write_text("First")
        os.utime(FILE, (0, 0))
    assert (push(None, "--label", "production").status, live()) == (2, "Second")


def test_a_name_stays_with_its_file_while_that_exists(push):
    other = Path("sales/prompts/p.md")
    push("Billing", "--label", "production")
    refused = push("Sales", "--label", "production", path=other)
    assert (refused.status, "prompts/p.md" in refused.err, live()) == (2, True, "Billing")
    FILE.unlink()
    assert (push(None, "--label", "production", path=other).status, live()) == (0, "Sales")


def test_a_file_with_a_tools_name_is_named_by_its_folder(push):
    push("Run pytest.", path=Path("api/CLAUDE.md"))
    push("Run npm test.", path=Path("web/CLAUDE.md"))
    assert [each.status for each in po.push(".").prompts] == ["unchanged", "unchanged"]
    assert po.render("web/CLAUDE").text == "Run npm test."


def test_such_a_file_keeps_the_short_name_that_it_has(push):
    po.track("Run pytest.", prompt_id="CLAUDE")
    push("Run tox.", path=Path("api/CLAUDE.md"))
    push("Run npm test.", path=Path("web/CLAUDE.md"))
    assert [po.render(name).text for name in ("CLAUDE", "web/CLAUDE")] == [
        "Run tox.",
        "Run npm test.",
    ]


def test_no_gate_runs_when_no_label_moves(push, project):
    push("First", "--label", "production")
    project.configure("[gates.production]\nmin-score = 99")
    assert push(None, "--label", "production").status == 0
    assert push(None, "--label", "production", "--dry-run").status == 0
    assert push("Second", "--label", "production").status == 1


@pytest.mark.parametrize("is_rollback", [True, False])
def test_another_branchs_push_hides_no_conflict(push, is_rollback):
    push("First", "--label", "production")
    if is_rollback:
        push("Second", "--label", "production")
        po.rollback("p")
    else:
        po.deploy("p", po.track("Mended elsewhere", prompt_id="p").version)
    before, text = live(), FILE.read_text()
    push("On a branch", "--label", "staging")
    # As in CI's shallow clone, where every file is as new as the last commit.
    assert (push(text, "--label", "production").status, live()) == (2, before)


def test_exports_of_one_prompt_are_its_versions(push):
    for number in (1, 2):
        export = {"name": "p", "type": "text", "version": number, "prompt": f"Text {number}"}
        pushed = push(json.dumps(export), "--label", "production", path=Path(f"v{number}.json"))
        assert (pushed.status, live()) == (0, f"Text {number}")
