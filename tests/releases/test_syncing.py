import json
import subprocess
from pathlib import Path

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.operations.releases import deploy, history, pull, push
from prompt_optimizer.operations.track import track
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.registry.connection import load_version, open_store
from prompt_optimizer.registry.model import NewVersion
from prompt_optimizer.registry.versions import save
from prompt_optimizer.settings import Settings
from tests.registry.samples import KEY, STRONG, WEAK, chat

AWKWARD = {
    "team/triage #1": STRONG,
    "Team/Triage #1": "The same name in another case",
    "café  double": "\n\nStarts with blank lines and ends without one  ",
    "windows": "One line\r\nand another\r\n",
    "front": "---\nname: decoy\n---\nLooks like front matter",
    "README": "Named like paperwork",
    "node_modules/x": "In a folder that is never searched",
    ".git/config": "Named like git's own",
    "a\\..\\b:c*": "Not a file name on Windows",
    "123": "A number for a name",
    "n" * 255: "A very long name",
    "url": "https://example.com/only",
    "chat": chat("Be brief."),
    "roles": [{"role": "System", "content": "Hello there"}, {"role": "model", "content": "Hi"}],
    "composed": "Start. @@@langfusePrompt:name=windows|version=1@@@",
}


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text)


def statuses(report):
    assert report.errors == ()
    return {each.prompt_id: each.status for each in report.prompts}


def everything():
    with open_store(Settings.load()) as store:
        versions = (store.get(each.name, "latest") for each in store.summaries())
        return {v.name: (v.prompt.to_content(), v.config, v.tags) for v in versions}


@pytest.mark.parametrize("folder", ["prompts", "some/where"])
def test_pulled_files_push_back_unchanged_and_into_another_store(request, folder):
    with open_store(Settings.load()) as store:
        for name, content in AWKWARD.items():
            config = {"model": "m", "stop": ["no", "1.10", "2024-01-01"], "t": 1e-7, "x": None}
            save(
                store, NewVersion(name=name, prompt=as_prompt(content), config=config, tags=("on",))
            )
    original = everything()
    assert statuses(pull(prompts=folder)) == dict.fromkeys(AWKWARD, "created")
    assert (
        statuses(push(folder))
        == statuses(pull(prompts=folder))
        == dict.fromkeys(AWKWARD, "unchanged")
    )
    request.getfixturevalue("langfuse")
    assert statuses(push(folder)) == dict.fromkeys(AWKWARD, "created")
    assert everything() == original


def test_names_come_from_paths_below_prompts():
    write("prompts/support/triage.md", STRONG)
    write("prompts/review/SKILL.md", WEAK)
    assert statuses(push("prompts")).keys() == {"support/triage", "review"}
    assert statuses(push("prompts/support/triage.md")) == {"support/triage": "unchanged"}
    assert statuses(push("prompts/support/triage.md", name="other")) == {"other": "created"}


def test_two_files_with_one_name_are_refused():
    write("prompts/a.md", STRONG)
    write("prompts/a.txt", WEAK)
    assert (len(push("prompts").errors), everything()) == (2, {})


@pytest.mark.parametrize("hook", [{}, {"GIT_DIR": ".git", "GIT_WORK_TREE": "."}])
def test_the_commit_is_in_the_message(hook, monkeypatch):
    write("prompts/a.md", STRONG)
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for command in (["init"], ["add", "."], ["commit", "-m", "Add a prompt"]):
        subprocess.run([*git, *command], check=True, capture_output=True)
    commit = subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()
    for name, value in hook.items():
        monkeypatch.setenv(name, value)
    push("prompts")
    write("prompts/a.md", WEAK)
    push("prompts", message="A trial")
    assert [each.message for each in history("a").versions] == [
        f"git {commit} with uncommitted changes: A trial",
        f"git {commit}: Add a prompt",
    ]


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.md", f"Line one\nUse {KEY}"),
        ("a.md", f"---\nkey: {KEY}\n---\nSome text"),
        ("a.json", json.dumps({"name": "a", "prompt": "Some text", "config": {"key": KEY}})),
    ],
)
def test_a_secret_is_refused(cli, path, text):
    write(path, text)
    outcome = cli("push", path)
    assert (outcome.status, everything()) == (2, {})
    assert "secret" in outcome.err
    assert KEY[10:] not in outcome.err + outcome.out


def test_check_fails_on_drift_and_writes_nothing(cli):
    write("a.md", STRONG)
    assert (cli("push", "a.md", "--check").status, cli("push", "a.md", "--dry-run").status) == (
        1,
        0,
    )
    assert everything() == {}
    push("a.md", label="production")
    Path("a.md").write_bytes(b"\xef\xbb\xbf" + STRONG.rstrip().replace("\n", "\r\n").encode())
    assert cli("push", "a.md", "--check").status == 0
    track(WEAK, prompt_id="a")
    assert cli("push", "a.md", "--check").status == 1
    assert cli("push", "a.md", "--check", "--label", "production").status == 0


def test_a_label_goes_through_its_gates_and_an_alias_stays(cli):
    write("prompt-optimizer.toml", "[gates.production]\nno-regression = true")
    write("a.md", STRONG)
    push("a.md", label="production", alias="v1.0.0")
    write("a.md", WEAK)
    assert "already names version 1" in push("a.md", alias="v1.0.0").errors[0].message
    assert cli("push", "a.md", "--label", "production", "--dry-run").status == 1
    assert cli("push", "a.md", "--label", "production").status == 1
    assert [each.labels for each in history("a").versions] == [
        ("latest",),
        ("production", "v1.0.0"),
    ]
    with pytest.raises(InvalidParamsError, match="deployment label"):
        push("a.md", alias="production")


@pytest.mark.parametrize("dry_run", [True, False])
def test_gates_see_through_references_in_a_dry_run_too(dry_run):
    write("prompt-optimizer.toml", "[gates.production]\nno-new-variables = true")
    track("Greet {{customer}}.", prompt_id="greeting")
    reference = "@@@langfusePrompt:name=greeting|version=1@@@"
    for name, text in {"gains": "Answer briefly.", "keeps": reference}.items():
        track(text, prompt_id=name)
        deploy(name, 1)
    write("prompts/gains.md", f"{reference} Answer briefly.")
    write("prompts/keeps.md", "Thank {{customer}}.")
    [error] = push("prompts", label="production", dry_run=dry_run).errors
    assert (Path(error.path).name, error.code) == ("gains.md", "GATE_FAILED")


@pytest.mark.parametrize("dry_run", [True, False])
def test_a_chain_is_spared_the_score_gate_in_a_dry_run_too(dry_run):
    write("prompt-optimizer.toml", "[gates.production]\nmin-score = 99")
    track(STRONG, prompt_id="a")
    write("chain.md", "---\nsteps:\n  - promptId: a\n---\nRuns one step.")
    assert push("chain.md", label="production", dry_run=dry_run).errors == ()


def test_a_file_pulled_by_label_pushes_back_unchanged():
    track(STRONG, prompt_id="a")
    deploy("a", 1)
    track(WEAK, prompt_id="a")
    pull(label="production")
    assert statuses(push("prompts")) == {"a": "unchanged"}


def test_pull_updates_a_clean_file_and_keeps_an_edited_one(cli):
    track(WEAK, prompt_id="a")
    pull()
    track(STRONG, prompt_id="a")
    assert statuses(pull()) == {"a": "updated"}
    write("prompts/a.md", edited := Path("prompts/a.md").read_text().replace("billing", "invoices"))
    track("A third text", prompt_id="a")
    assert cli("pull").status == 1
    assert Path("prompts/a.md").read_text() == edited
    assert statuses(pull(force=True)) == {"a": "updated"}


def test_pull_updates_a_pushed_plain_file_in_place():
    write("prompts/a.txt", WEAK)
    push("prompts")
    track(STRONG, prompt_id="a")
    pull()
    assert [path.read_text() for path in Path("prompts").iterdir()] == [STRONG]


def test_pull_stays_inside_its_folder(langfuse, tmp_path):
    for name in ("../escape", "..", "linked/a", "file"):
        langfuse.prompts.create({"name": name, "prompt": "Some text"})
    write("outside/kept.md", "Not to be touched")
    Path("prompts").mkdir()
    Path("prompts/linked").symlink_to(tmp_path / "outside")
    Path("prompts/file.md").symlink_to(tmp_path / "outside/kept.md")
    assert len(pull(force=True).errors) >= 3
    assert [path.read_text() for path in Path("outside").iterdir()] == ["Not to be touched"]
    assert {path.name for path in tmp_path.iterdir()} == {"outside", "prompts"}


def test_a_reference_is_a_prompt_argument(cli):
    track(STRONG, prompt_id="team/a")
    assert load_version("team/a@v1", Settings.load()).origin.version == 1
    assert cli("track", "team/a@latest").status == 0
    assert "Unknown label 'staging'" in cli("track", "team/a@staging").err
