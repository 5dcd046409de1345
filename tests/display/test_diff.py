import difflib

from prompt_optimizer.diffs import render_diff
from prompt_optimizer.display import Style
from prompt_optimizer.prompt.model import as_prompt


def test_it_is_a_unified_diff():
    old = [f"line {n}" for n in range(30)]
    new = ["first", *old[:12], "changed", *old[13:-1]]
    expected = difflib.unified_diff(old, new, "before", "after", lineterm="")
    assert render_diff("\n".join(old), "\n".join(new)) == "\n".join(expected)
    assert render_diff("a\r\nb\r\n", "a\nb") == ""


def test_a_changed_secret_shows_as_a_change_and_stays_hidden():
    old, new = ("Use ghp_" + tail * 3 for tail in ("a1B2c3D4e5", "f6G7h8I9j0"))
    assert render_diff(old, new).splitlines()[3:] == [f"{sign}Use ghp_{'*' * 30}" for sign in "-+"]


def test_only_our_own_colours_reach_the_terminal():
    shown = render_diff("::error::x\na", "::error::x\n\x1b[2Jb", style=Style(colour=True))
    assert "\x1b[32m+\ufffd[2Jb" in shown
    assert "::error" not in shown


def test_chat_shows_a_changed_role():
    old, new = (as_prompt([{"role": role, "content": "Hi"}]) for role in ("system", "user"))
    assert "-[system]\n+[user]" in render_diff(old, new)
