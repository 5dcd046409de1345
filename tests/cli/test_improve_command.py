import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

from prompt_optimizer.operations.improve import improve

PROMPT = "Take a deep breath and sort the café's invoices by due date.\n"


def test_shows_a_diff_and_leaves_the_file_alone(cli):
    Path("p.md").write_text(PROMPT, "utf-8")
    shown = cli("improve", "p.md")
    assert shown.status == 0
    assert f"-{PROMPT}+Sort the café's invoices by due date.\n" in shown.out
    assert Path("p.md").read_text("utf-8") == PROMPT


def test_json_is_what_the_operation_returns(cli):
    shown = cli("improve", "--text", PROMPT, "--techniques", "xml-structure", "--format", "json")
    assert shown.json == improve(PROMPT, techniques=["xml-structure"]).to_dict()


def test_write_keeps_front_matter_encoding_and_line_ends(cli):
    def saved(body):
        return f"---\ntitle: Take a deep breath\n---\n{body}".replace("\n", "\r\n").encode("utf-16")

    Path("p.md").write_bytes(saved(PROMPT))
    assert cli("improve", "p.md", "--write").status == 0
    assert Path("p.md").read_bytes() == saved("Sort the café's invoices by due date.\n")


def test_usage_errors(cli):
    for arguments, message in (
        (["--write"], "needs a prompt in a file"),
        (["--interactive"], "needs a terminal"),
        (["--answer", "task"], "ID=TEXT"),
        (["--judge"], "No model is configured"),
    ):
        shown = cli("improve", "--text", PROMPT, *arguments)
        assert (shown.status, message in shown.err) == (2, True)


def test_a_rejected_candidate_fails_and_writes_nothing(cli):
    Path("p.md").write_text(PROMPT, "utf-8")
    Path("new.md").write_text("Sort the café's invoices by due date for {{who}}.", "utf-8")
    shown = cli("improve", "p.md", "--candidate", "new.md", "--write")
    assert (shown.status, "invents the variable {{who}}" in shown.err) == (1, True)
    assert Path("p.md").read_text("utf-8") == PROMPT


RULE, SOFTER = "You must sort the invoices by date.\n", "You may sort the invoices by date.\n"
WRITE_SOFTER = ("improve", "p.md", "--candidate", "new.md", "--write")


@pytest.fixture
def softened():
    Path("p.md").write_text(RULE)
    Path("new.md").write_text(SOFTER)


def test_concerns_are_a_warning_and_a_note_on_the_version(cli, softened):
    shown = cli(*WRITE_SOFTER, "--prompt-id", "sorter")
    assert (shown.status, Path("p.md").read_text()) == (0, SOFTER)
    assert f"before: {RULE}    after:  {SOFTER}" in shown.err
    assert "A rule is softened" in cli("history", "sorter", "--format", "json").out


def test_strict_refuses_a_rewrite_with_concerns(cli, softened):
    shown = cli(*WRITE_SOFTER, "--strict", "--prompt-id", "sorter")
    assert (shown.status, Path("p.md").read_text()) == (1, RULE)
    assert SOFTER in shown.out
    assert cli("history", "sorter").status == 2


@pytest.mark.parametrize(("reply", "status", "text"), [(b"y\n", 0, SOFTER), (b"\n", 1, RULE)])
def test_write_asks_about_concerns_on_a_terminal(softened, reply, status, text):
    keyboard, terminal = pty.openpty()
    os.write(keyboard, reply)
    command = [sys.executable, "-m", "prompt_optimizer", *WRITE_SOFTER]
    done = subprocess.run(command, stdin=terminal, capture_output=True, text=True, timeout=60)
    os.close(keyboard)
    os.close(terminal)
    assert "[y/N]" in done.stderr
    assert (done.returncode, Path("p.md").read_text()) == (status, text)


def test_a_secret_is_not_shown(cli):
    secret = "ghp_" + "a1B2c3D4e5F6g7H8i9J0k1L2m3"
    shown = cli("improve", "--text", f"Push with {secret}", "--answer", "done=CI passes")
    assert " Push with ghp_***" in shown.out
    assert secret not in shown.out + shown.err


def test_interactive_asks_on_a_terminal_and_folds_the_reply_in():
    Path("p.txt").write_text("make it better\n")
    keyboard, terminal = pty.openpty()
    os.write(keyboard, b"Shorten the ferry notice to 40 words\n\n\x04")
    command = [sys.executable, "-m", "prompt_optimizer", "improve", "p.txt", "-i", "--write"]
    done = subprocess.run(command, stdin=terminal, capture_output=True, text=True, timeout=60)
    os.close(keyboard)
    os.close(terminal)
    assert "What should the model do" in done.stderr
    assert Path("p.txt").read_text() == "Shorten the ferry notice to 40 words.\n"
