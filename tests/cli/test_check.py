import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

COMMAND = [sys.executable, "-m", "prompt_optimizer", "check"]


def test_with_no_arguments_it_finds_the_projects_prompts(project, cli):
    project.write("CLAUDE.md", project.strong)
    project.write("prompts/reply.txt", project.error_line)
    project.write("docs/guide.md", project.error_line)
    project.commit()
    outcome = cli("check")
    assert outcome.status == 1
    assert "prompts/reply.txt:1:25  error  broken-variable" in outcome.out
    assert project.error_line in outcome.out
    assert "Failed. 2 prompts: 1 passed, 1 failed." in outcome.out
    assert "\x1b" not in outcome.out


def test_it_agrees_with_evaluate(project, cli):
    path = project.write("a.md", project.warning_line + project.strong)
    [entry] = cli("check", path, "--format=json").json["prompts"]
    evaluation = cli("evaluate", path, "--format=json").json
    for key in ("overallScore", "scores", "findings", "recommendations", "profile"):
        assert entry[key] == evaluation[key]
    assert [entry[key] for key in ("path", "name", "line", "passed")] == [path, "a", 1, True]


def test_an_unreadable_file_is_status_2_and_the_rest_is_scored(project, cli):
    paths = [
        project.write("a.md", project.binary),
        "missing.md",
        project.write("b.md", project.error_line),
    ]
    outcome = cli("check", *paths, "--format=json")
    assert outcome.status == 2
    assert sorted(error["path"] for error in outcome.json["errors"]) == paths[:2]
    assert [prompt["path"] for prompt in outcome.json["prompts"]] == ["b.md"]
    assert "a.md" in outcome.err


def test_finding_no_prompt_is_not_a_pass(project, cli):
    project.write("docs/README.md", "Hello.")
    outcome = cli("check", "docs")
    assert outcome.status == 2
    assert "No prompt" in outcome.err
    assert "docs/README.md" in outcome.out


def test_standard_input_and_text(project, cli):
    outcome = cli("check", "-", "--text", project.strong, "--format=json", stdin=project.error_line)
    results = [(prompt["path"], prompt["passed"]) for prompt in outcome.json["prompts"]]
    assert results == [("<stdin>", False), ("<text>", True)]


def test_a_guessed_encoding_is_said(project, cli):
    outcome = cli("check", project.write("a.md", "Describe the café.".encode("cp1252")))
    assert "warning: a.md" in outcome.err
    assert "1252" in outcome.err


@pytest.mark.parametrize(
    ("option", "status"),
    [
        ("--min-criterion=examples=0.9", 1),
        ("--min-criterion=examples=0", 0),
        ("--min-criterion=examples", 2),
        ("--min-score=lots", 2),
        ("--output=a.md", 2),
        ("--output=.", 2),
    ],
)
def test_options(project, cli, option, status):
    assert (
        cli("check", project.write("a.md", project.weak), "--profile=full", option).status == status
    )
    assert Path("a.md").read_text() == project.weak


def test_it_loads_nothing_slow_whatever_keys_are_set(project, monkeypatch):
    monkeypatch.setenv("ANTHROPIC_API_KEY", "dummy")
    monkeypatch.setenv("ANTHROPIC_BASE_URL", "http://127.0.0.1:9")
    monkeypatch.setenv("USE_LLM_JUDGE", "true")
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "--format=json"]
    done = subprocess.run(
        [*command, project.write("a.md", project.strong)],
        capture_output=True,
        text=True,
        check=True,
    )
    assert json.loads(done.stdout)["prompts"][0]["evaluationType"] == "rule-based"
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "prompt_optimizer.scoring.scorer" in loaded
    slow = {"socket", "anthropic", "pydantic", "textstat", "tqdm", "multiprocessing", "subprocess"}
    assert not loaded & slow


@pytest.fixture
def batch(project):
    """Enough work for several processes: many files, and one file with many prompts."""
    texts = [f"Handle queue {n}.\n{project.strong}" for n in range(260)]
    for number, text in enumerate(texts[:160]):
        project.write(f"p/{number}.md", text)
    chats = [json.dumps([{"role": "user", "content": text}]) for text in texts]
    project.write("p/all.jsonl", "\n".join([*chats, "{broken"]))
    return ["p", "--format=json"]


def test_workers_give_the_bytes_that_one_process_gives(batch):
    one, several = (
        subprocess.run([*COMMAND, *batch, f"--jobs={jobs}"], capture_output=True, check=False)
        for jobs in (1, 3)
    )
    assert (one.stdout, one.stderr) == (several.stdout, several.stderr)
    summary = json.loads(one.stdout)["summary"]
    assert (summary["prompts"], summary["errors"]) == (420, 1)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar(batch):
    import termios

    reader, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    done = subprocess.run([*COMMAND, *batch], stdout=subprocess.PIPE, stderr=terminal, check=False)
    shown = os.read(reader, 65_536)
    os.close(terminal)
    os.close(reader)
    assert b"%|" in shown
    assert json.loads(done.stdout)["prompts"]


def test_judge_asks_the_model_and_sends_no_secret(project, cli, fake_model):
    project.write("p/a.md", f"---\napi_key: {project.key}\n---\n{project.weak}")
    project.write("p/b.md", project.gutted)
    outcome = cli("check", "p", "--judge", "--format=json")
    assert [prompt["evaluationType"] for prompt in outcome.json["prompts"]] == ["llm-based"] * 2
    assert [prompt["passed"] for prompt in outcome.json["prompts"]] == [False, True]
    assert len(fake_model.requests) == 2
    assert all(project.key not in request.text for request in fake_model.requests)


def test_judge_without_a_key_is_an_error_and_not_a_rule_score(project, cli):
    outcome = cli("check", project.write("a.md", project.strong), "--judge")
    assert (outcome.status, outcome.out) == (2, "")
    assert "ANTHROPIC_API_KEY" in outcome.err


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.md", "version https://git-lfs.github.com/spec/v1\noid sha256:4d\n", "git lfs pull"),
        ("a.json", '{"prompt": "Greet me.",\n}', "Remove the comma"),
        ("a.json", '// ours\n{"prompt": "Greet me."}', "no comments"),
        ("a.json", '```json\n{"prompt": "Greet me."}\n```', "code fence"),
        ("a.yaml", "```yaml\nprompt: Greet me.\n```", "code fence"),
        ("a.yaml", "messages:\n\t- role: user\n", "not tabs"),
    ],
)
def test_an_unreadable_file_says_how_to_mend_it(project, cli, name, text, cause):
    outcome = cli("check", project.write(name, text))
    assert outcome.status == 2
    assert cause in outcome.err


def test_an_input_error_is_annotated_at_its_line(project, cli):
    project.write("a.jsonl", '{"prompt": "Write a poem."}\n{oops\n')
    assert "::error file=a.jsonl,line=2," in cli("check", "a.jsonl", "--format=github").out
    [invocation] = cli("check", "a.jsonl", "--format=sarif").json["runs"][0]["invocations"]
    [place] = invocation["toolExecutionNotifications"][0]["locations"]
    assert place["physicalLocation"]["region"] == {"startLine": 2}


def test_output_spares_a_prompt_that_the_search_found(project, cli):
    project.write("p/a.md", project.strong)
    assert cli("check", "p", "--output=p/a.md").status == 2
    assert Path("p/a.md").read_text() == project.strong
    assert [cli("check", "p", "--format=json", "-o", "p/r.json").status for _ in "12"] == [0, 0]


def test_copies_that_other_programs_leave_are_skipped(project, cli):
    project.write("p/a.md", project.strong)
    project.write("p/._a.md", project.binary)
    project.write("p/.ipynb_checkpoints/a-checkpoint.md", project.error_line)
    outcome = cli("check", "p", "--format=json")
    assert (outcome.status, len(outcome.json["prompts"]), len(outcome.json["skipped"])) == (0, 1, 2)
