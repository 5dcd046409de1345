import json
import os
from pathlib import Path

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.operations.check import check


@pytest.fixture
def legacy(project):
    """A repository with faults in it, on a branch off main."""
    project.write("prompts/good.md", project.strong)
    project.write("prompts/broken.md", project.error_line + project.weak)
    project.write("prompts/unreadable.md", project.binary)
    project.commit()
    project.git("switch", "--create", "work")
    return project


def gates(report):
    return {p.path: [failure.gate for failure in p.failures] for p in report.prompts}


def test_a_legacy_repository_passes_with_nothing_to_fix(legacy):
    report = check(base="main", min_score=90)
    assert report.passed
    assert (report.prompts, report.summary.unchanged_files) == ((), 3)


@pytest.mark.parametrize("committed", [False, True])
def test_a_drop_fails(legacy, committed):
    legacy.write("prompts/good.md", legacy.gutted)
    if committed:
        legacy.commit()
    report = check(base="main")
    assert gates(report) == {"prompts/good.md": ["max-drop"]}
    [prompt] = report.prompts
    assert prompt.base.change == round(prompt.overall_score - prompt.base.score, 1) < 0
    assert check(base="main", max_drop=-prompt.base.change).passed


def test_an_old_error_and_an_old_low_score_pass_even_when_they_move(legacy):
    legacy.write("prompts/broken.md", "\n\n" + legacy.error_line + legacy.weak)
    assert gates(check(base="main", min_score=90)) == {"prompts/broken.md": []}


def test_a_new_error_fails_even_when_the_score_rises(legacy):
    legacy.write("prompts/broken.md", f"{legacy.error_line}{legacy.strong}Use {legacy.key}.\n")
    [prompt] = check(base="main").prompts
    assert prompt.base.change > 0
    assert [failure.message for failure in prompt.failures] == ["1 new error: embedded-secret."]


def test_a_new_prompt_meets_every_gate(legacy):
    legacy.write("prompts/new.md", "Tell {{who} a joke.\n")
    assert gates(check(base="main", min_score=90)) == {"prompts/new.md": ["min-score", "fail-on"]}


@pytest.mark.parametrize("staged", [False, True])
def test_renames_are_followed(legacy, staged):
    os.rename("prompts/broken.md", "prompts/naïve name.md")
    os.remove("prompts/good.md")
    legacy.write("prompts/moved.md", legacy.error_line + legacy.strong)
    if staged:
        legacy.git("add", "--all")
    [prompt] = check(base="main").prompts
    assert (prompt.path, prompt.base.path) == ("prompts/moved.md", "prompts/good.md")
    assert prompt.base.change < 0


def test_what_others_changed_on_the_base_branch_is_not_blamed(legacy):
    legacy.git("switch", "main")
    legacy.write("prompts/broken.md", legacy.strong)
    legacy.commit()
    legacy.git("switch", "work")
    assert check(base="main").prompts == ()


def test_both_sides_get_one_profile(legacy):
    before = check("prompts/good.md").prompts[0].profile
    legacy.write("prompts/good.md", legacy.weak)
    assert check("prompts/good.md").prompts[0].profile != before
    assert check(base="main").prompts[0].profile == before


def test_prompts_in_one_file_are_matched_across_an_insertion(project):
    def write(*texts):
        chats = (json.dumps([{"role": "user", "content": text}]) for text in texts)
        return project.write("prompts/all.jsonl", "\n".join(chats))

    write(project.error_line, project.strong)
    project.commit()
    write(project.weak, project.error_line, project.strong + project.error_line)
    new, edited = check(base="HEAD").prompts
    assert (new.line, new.base.score, new.passed) == (1, None, True)
    assert (edited.line, edited.base.change < 0, edited.passed) == (3, True, False)


def test_an_old_bad_record_does_not_fail_an_edit_beside_it(project):
    def write(text, more=""):
        chat = json.dumps([{"role": "user", "content": text}])
        project.write("prompts/all.jsonl", f"{chat}\n{{broken\n{more}")

    write(project.gutted)
    project.commit()
    write(project.strong)
    assert check(base="HEAD").passed
    write(project.strong, "{broken too\n")
    assert len(check(base="HEAD").errors) == 1


def test_from_a_subfolder_and_through_a_link(legacy, monkeypatch):
    Path("CLAUDE.md").symlink_to("prompts/good.md")
    legacy.write("prompts/good.md", legacy.gutted)
    assert gates(check("CLAUDE.md", base="main")) == {"CLAUDE.md": ["max-drop"]}
    monkeypatch.chdir("prompts")
    assert gates(check("good.md", base="main")) == {"good.md": ["max-drop"]}


def test_a_missing_file_is_an_error_also_against_a_base(legacy):
    os.remove("prompts/good.md")
    assert check(base="main").passed
    assert check(["prompts/good.md", "prompts/broken.md"], base="main").errors


@pytest.mark.parametrize("fetch_base", [False, True])
def test_a_shallow_clone_is_explained(legacy, monkeypatch, tmp_path_factory, fetch_base):
    legacy.commit()
    clone = tmp_path_factory.mktemp("clone")
    branches = "--no-single-branch" if fetch_base else "--single-branch"
    legacy.git("clone", "--depth=1", branches, Path.cwd().as_uri(), str(clone))
    monkeypatch.chdir(clone)
    with pytest.raises(InvalidParamsError, match=r"shallow clone.*fetch-depth: 0"):
        check(base="origin/main")


@pytest.mark.parametrize("ref", ["nope", "--output=written"])
def test_an_unknown_revision_is_named(legacy, ref):
    with pytest.raises(InvalidParamsError, match=f"'{ref}' was not found"):
        check(base=ref)


def test_outside_a_repository(project):
    with pytest.raises(InvalidParamsError, match="needs a git repository"):
        check(project.write("a.md", project.weak), base="main")


def broken_lines(count):
    return "".join(f"Mention {{{{item{number}}} in the reply.\n" for number in range(count))


@pytest.mark.parametrize("count", [60, 600])
def test_a_new_error_is_seen_behind_more_old_ones_than_are_listed(project, count):
    project.write("prompts/a.md", broken_lines(count))
    project.commit()
    project.write("prompts/a.md", broken_lines(count) + "Greet {{guest} by name.\n")
    [prompt] = check(base="HEAD", max_drop=100).prompts
    assert [failure.message for failure in prompt.failures] == ["1 new error: broken-variable."]
    [new] = [finding for finding in prompt.base.findings_introduced if finding.severity == "error"]
    errors = [finding for finding in prompt.findings if finding.severity == "error"]
    assert (new.line, len(errors), errors[-1]) == (count + 1, 50, new)
    assert f"broken-variable was found {count + 1} times; 50 are listed." in prompt.warnings


def test_fixing_an_error_does_not_make_an_unlisted_one_new(project):
    project.write("prompts/a.md", broken_lines(60))
    project.commit()
    project.write("prompts/a.md", broken_lines(60).replace("{{item0}", "{{item0}}"))
    [prompt] = check(base="HEAD", max_drop=100).prompts
    assert prompt.passed
    assert [f.line for f in prompt.base.findings_fixed if f.severity == "error"] == [1]


def test_of_two_like_errors_the_one_on_the_new_line_is_new(project):
    project.write("prompts/a.md", "Greet {{guest} by name.\n")
    project.commit()
    project.write("prompts/a.md", "Thank {{guest} for booking.\nGreet {{guest} by name.\n")
    [prompt] = check(base="HEAD").prompts
    assert [f.line for f in prompt.base.findings_introduced if f.severity == "error"] == [1]


def test_a_secret_that_replaces_another_is_new_and_one_that_moves_is_not(project):
    project.write("prompts/a.md", f"Log in with {project.key} first.\n")
    project.commit()
    project.write("prompts/a.md", f"Sign in to the portal with {project.key} first.\n")
    assert check(base="HEAD", max_drop=100).passed
    project.write("prompts/a.md", f"Log in with {project.key[:-4]}Qx7z first.\n")
    assert gates(check(base="HEAD", max_drop=100)) == {"prompts/a.md": ["fail-on"]}


@pytest.mark.parametrize(
    ("path", "before", "after"),
    [
        ("prompts/a.md", "Count the crates in bay 4.\n", "\n"),
        ("prompts/a.md", "Count the crates in bay 4.\n", "---\nname: count\n---\n"),
        ("prompts/a.yaml", "prompt: Count the crates in bay 4.\n", "promt: Count the crates.\n"),
        ("prompts/a.jsonl", '{"prompt": "Count."}\n' * 2, '{"prompt": "Count."}\n{"prompt": ""}\n'),
    ],
)
def test_a_prompt_that_can_no_longer_be_read_does_not_pass(legacy, path, before, after):
    legacy.write(path, before)
    legacy.commit()
    legacy.write(path, after)
    assert [error.path for error in check(base="HEAD").errors] == [path]
    Path(path).unlink()
    assert check(base="HEAD").passed


def test_a_program_may_lose_its_prompt(legacy):
    legacy.write("prompts/a.py", f"SYSTEM_PROMPT = {legacy.strong!r}\n")
    legacy.commit()
    legacy.write("prompts/a.py", "from texts import SYSTEM_PROMPT\n")
    assert check(base="HEAD").passed


def test_in_a_first_commit_every_prompt_is_new(project):
    project.write("prompts/a.md", project.strong)
    project.git("init")
    assert gates(check(base="HEAD")) == {"prompts/a.md": []}
    project.commit()
    for base in ("HEAD~1", "0" * 40):
        assert gates(check(base=base, min_score=100)) == {"prompts/a.md": ["min-score"]}


@pytest.mark.parametrize("base", ["HEAD", "main"])
def test_a_merge_answers_only_for_what_neither_side_had(legacy, base):
    legacy.write("prompts/good.md", legacy.strong + "Answer in English.\n")
    legacy.commit()
    legacy.git("switch", "main")
    legacy.write("prompts/good.md", legacy.error_line + legacy.strong)
    legacy.write("prompts/theirs.md", legacy.error_line)
    legacy.commit()
    legacy.git("switch", "work")
    legacy.git("merge", "--no-commit", "main")
    assert gates(check(base=base)) == {"prompts/good.md": []}
    legacy.write("prompts/theirs.md", f"{legacy.error_line}Use {legacy.key}.\n")
    assert "fail-on" in gates(check(base=base))["prompts/theirs.md"]


def test_a_nested_worktree_is_not_compared(legacy):
    legacy.git("worktree", "add", "-b", "other", ".claude/worktrees/other")
    legacy.write("prompts/good.md", legacy.error_line + legacy.strong)
    report = check(base="HEAD")
    assert (list(gates(report)), report.errors) == (["prompts/good.md"], ())
    assert check(".claude/worktrees/other/prompts", base="HEAD").passed


def test_a_program_with_a_prompt_must_stay_readable(legacy):
    legacy.write("app/llm.py", program := f"SYSTEM_PROMPT = {legacy.strong!r}\n")
    legacy.commit()
    legacy.write("app/llm.py", program + "def (\n")
    assert [error.path for error in check(base="HEAD").errors] == ["app/llm.py"]


@pytest.mark.parametrize(("text", "passed"), [("TODO\n", False), ("@AGENTS.md\n", True)])
def test_a_gutted_prompt_does_not_pass_as_foreign(legacy, text, passed):
    legacy.write("prompts/good.md", text)
    assert check(base="main").passed is passed
