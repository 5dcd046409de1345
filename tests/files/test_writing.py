import os
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prompt_optimizer.files.errors import WriteError
from prompt_optimizer.files.loader import read_bytes, read_contents, read_file
from prompt_optimizer.files.writer import write_atomically, write_prompt

FILES = {
    "a.md": "---\nname: a  # café\nglobs: *.py\n---\n\nOld text.\n",
    "a.prompty": "---\nname: a\n---\nsystem:\nOld text.\n\nuser:\n{{q}}\n",
    "prompts.txt": "Old text.\n---\nOther text.\n",
    "a.json": '{ "id":"café",\n\t"prompt" : "Old text.", "n": 1.50 }',
    "a.jsonl": '{"prompt": "Old text."}\n{oops\n',
    "parts.json": '[{"role": "user", "content": [{"text": "Old text."}, {"text": "Other."}]}]',
    "block.yaml": "# café\nprompt: | # why\n    Old text.\n\n# next\nn: 1\n",
    "plain.yaml": "messages:\n- content: Old text. # why\n  role: user\n",
    "single.yaml": "prompt: 'Old text.'\nn: 1\n",
    "flow.yaml": "- {role: user, content: Old text.}\n",
    "a.csv": "Title\nact;prompt;n\na;Old text.;1\nb;Other text.;2\n",
    "a.py": "PROMPT = 'Old text.'  # café\nN = 1\n",
    "raw.py": 'PROMPT = r"""Old text."""\n',
    "dedent.py": 'def f():\n    prompt = dedent("""\\\n        Old text.\n    """).strip()\n',
}


def rewrite(path, new_text):
    source = read_contents(path).prompts[0]
    first, *others = source.prompt.messages
    first = replace(first, content=first.content.replace("Old text.", new_text))
    return write_prompt(source, replace(source.prompt, messages=(first, *others)))


@pytest.mark.parametrize("path", FILES)
@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\n")],
)
def test_only_the_text_changes(path, encoding, newline):
    def saved(text):
        return text.replace("\n", newline).encode(encoding)

    Path(path).write_bytes(saved(FILES[path]))
    rewrite(path, "New words.")
    assert Path(path).read_bytes() == saved(FILES[path].replace("Old text.", "New words."))


@pytest.mark.parametrize("path", FILES)
def test_awkward_text_reads_back(path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)

    @given(st.lists(st.sampled_from([*"\"'\\#:,;|{}-é😀\n\t ", '"""', "\n\n  - a", "\u2028"])))
    def check(marks):
        text = f"New words {''.join(marks)}."
        Path(path).write_text(FILES[path])
        try:
            rewrite(path, text)
        except WriteError:
            # A `---` line would split the prompt, and `dedent` empties a line of spaces.
            assert path in ("prompts.txt", "dedent.py")
            assert Path(path).read_text() == FILES[path]
        else:
            assert read_contents(path).prompts[0].prompt.text.startswith(text)

    check()


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("single.yaml", "prompt: |-\n  One.\n\n  Two.\nn: 1\n"),
        ("block.yaml", "# café\nprompt: | # why\n    One.\n\n    Two.\n\n# next\nn: 1\n"),
        ("a.py", 'PROMPT = """One.\n\nTwo."""  # café\nN = 1\n'),
        ("dedent.py", FILES["dedent.py"].replace("Old text.", "One.\n\n        Two.")),
    ],
)
def test_several_lines_stay_readable(path, expected):
    Path(path).write_text(FILES[path])
    rewrite(path, "One.\n\nTwo.")
    assert Path(path).read_text() == expected


def test_mixed_line_ends_stay_as_they_are():
    Path("a.csv").write_bytes(b'id,prompt\r\n1,Old text.\r\n2,"Two\nlines"\r\n')
    rewrite("a.csv", "New words.")
    assert Path("a.csv").read_bytes() == b'id,prompt\r\n1,New words.\r\n2,"Two\nlines"\r\n'


def test_mode_and_link_are_kept():
    Path("real.md").write_text("Old text.\n")
    os.chmod("real.md", 0o640)
    os.symlink("real.md", "link.md")
    assert write_prompt(read_file("link.md")[0], "New words.").prompt.text == "New words.\n"
    assert Path("link.md").is_symlink()
    assert Path("real.md").read_text() == "New words.\n"
    assert os.stat("real.md").st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("path", "data", "new", "cause"),
    [
        ("a.py", b'PROMPT = f"Old text. {x}"', "New words.", "f-string"),
        ("a.py", b'PROMPT = ("Old "  # why\n"text.")', "New words.", "comments"),
        ("a.yaml", b"prompt: &p Old text.\nnote: *p", "New words.", "anchor"),
        ("prompts.txt", b"Old text.\n---\nOther.", "A b\n---\nC d", "read differently"),
        ("a.prompty", b"system:\nOld text.", "A b\nuser:\nC d", "read differently"),
        ("a.md", b"Old text. Caf\xe9", "New → words.", "cp1252"),
        ("a.md", "Old text. éé ".encode() + b"\x92", "New words.", "mixes encodings"),
    ],
)
def test_an_unsafe_write_is_refused(path, data, new, cause):
    Path(path).write_bytes(data)
    with pytest.raises(WriteError, match=f"{path}: .*{cause}"):
        rewrite(path, new)
    assert Path(path).read_bytes() == data


def test_other_roles_a_changed_file_and_no_file_are_refused():
    Path("a.prompty").write_text(FILES["a.prompty"])
    [source] = read_file("a.prompty")
    with pytest.raises(WriteError, match="roles"):
        write_prompt(source, "New words.")
    Path("a.prompty").write_text(FILES["a.prompty"] + "More.")
    with pytest.raises(WriteError, match="changed"):
        write_prompt(source, source.prompt)
    with pytest.raises(WriteError, match="not a file"):
        write_prompt(read_bytes(b"Old text.", "<stdin>")[0], "New words.")


def test_a_failed_write_leaves_the_old_file_and_no_litter(monkeypatch):
    write_atomically("a.txt", "old")

    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(WriteError, match="No space"):
        write_atomically("a.txt", b"new")
    assert (os.listdir(), Path("a.txt").read_text()) == (["a.txt"], "old")


def test_a_read_only_file_is_not_replaced():
    write_atomically("a.txt", "old")
    os.chmod("a.txt", 0o444)
    with pytest.raises(WriteError, match="read-only"):
        write_atomically("a.txt", "new")
