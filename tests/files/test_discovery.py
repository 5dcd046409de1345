import os
from pathlib import Path

import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.discovery import discover


def make(*paths, text="Be brief."):
    for path in map(Path, paths):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def taken(*paths, **options):
    return {file.path for file in discover(paths, **options).files}


def reasons(*paths, **options):
    return {skip.path: skip.reason for skip in discover(paths, **options).skipped}


KNOWN = {
    *("CLAUDE.md", "api/AGENTS.md", ".cursorrules", ".cursor/rules/a.mdc", "skills/a/SKILL.md"),
    *(".claude/commands/changelog.md", "plugins/p/agents/a.md", ".github/copilot-instructions.md"),
    *("x/a.PROMPT.MD", "x/a.prompt.yml", "x/a.prompty", "x/prompts.py", "x/system_prompt.txt"),
    *("x/Prompts/a.txt", "prompts/deep/a.json", "patterns/a/system.md"),
}
OTHERS = {
    *("README.md", "docs/guide.md", "docs/prompts.md", "docs/commands/run.md", "x/app.py"),
    *("x/test_prompts.py", "prompts/README.md", "prompts/logo.png", "node_modules/a/CLAUDE.md"),
    "package.json",
}


@pytest.mark.parametrize("paths", [(), (".",)])
def test_a_project_gives_known_names_and_prompt_folders(paths):
    make(*KNOWN, *OTHERS)
    found = discover(paths)
    assert {file.path for file in found.files} == KNOWN
    assert not any(file.named for file in found.files)
    assert {path for path in KNOWN | OTHERS if found.takes(path)} == KNOWN
    assert reasons(*paths).keys() == {".", "prompts/README.md", "prompts/logo.png", "node_modules"}


def test_another_folder_gives_everything_but_paperwork():
    wanted = {
        "t/a.md",
        "t/b.J2",
        "t/c/d.json",
        "t/e.py",
        "t/readme-writer.md",
        "t/license.prompt.md",
    }
    paperwork = {"t/README.de.md", "t/LICENSE-MIT", "t/Changelog.txt"}
    make(*wanted, *paperwork, "t/tsconfig.json")
    assert taken("t") == wanted
    assert {path for path, why in reasons("t").items() if "README" in why} == paperwork


def test_a_named_file_is_always_taken_and_only_once():
    make("t/README.md", "t/a.md")
    make(".gitignore", text="*.md")
    found = discover(["t", "t/README.md", "./t/README.md", "gone.md"], exclude=["*.md"])
    assert [(f.path, f.named) for f in found.files] == [("t/README.md", True), ("gone.md", True)]
    assert [skip.path for skip in found.skipped] == ["t/a.md"]
    assert found.takes("t/README.md")


def test_gitignore_is_read_as_git_reads_it():
    make(".git/info/exclude", text="local.txt")
    make(".gitignore", text="\ufeffbuild/\r\n*.draft.md\r\n!build/CLAUDE.md\r\n!\r\n")
    make("prompts/keep/.gitignore", text="!*.draft.md")
    make("build/CLAUDE.md", "prompts/a.draft.md", "prompts/keep/b.draft.md", "prompts/local.txt")
    assert taken() == taken("prompts") == {"prompts/keep/b.draft.md"}
    assert ".gitignore" in reasons()["build"]
    assert taken("build") == {"build/CLAUDE.md"}


def test_include_adds_and_exclude_wins(monkeypatch):
    make("CLAUDE.md", "llm/a.tpl.xml", "llm/old/b.md", "prompts/old/c.md")
    options = {"include": ["./llm/**"], "exclude": ["old/"], "root": Path.cwd()}
    assert taken(**options) == {"CLAUDE.md", "llm/a.tpl.xml"}
    assert "exclude" in reasons(**options)["prompts/old"]
    assert discover(**options).takes("llm/not-there-yet.md")
    monkeypatch.chdir("llm")
    assert taken(**options) == {"a.tpl.xml"}


def test_a_bad_pattern_names_its_setting():
    with pytest.raises(InvalidParamsError, match="exclude"):
        discover(exclude=["!"])


def test_links_loops_and_pipes(tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside") / "private.txt"
    make("AGENTS.md", "texts/a.md", "prompts/b.md", outside)
    links = {"CLAUDE.md": "AGENTS.md", "prompts/up": "..", "prompts/self.md": "self.md"}
    links |= {"prompts/more": "../texts", "texts/back": "../prompts", "prompts/out.md": outside}
    for link, target in links.items():
        os.symlink(target, link)
    os.mkfifo("prompts/pipe.md")
    assert taken() == {"AGENTS.md", "prompts/b.md", "prompts/more/a.md"}
    why = reasons()
    assert "loop" in why["prompts/up"] and "loop" in why["prompts/self.md"]
    assert "outside" in why["prompts/out.md"]
    assert "already" in why["CLAUDE.md"]
    assert "pipe" in why["prompts/pipe.md"]


def test_a_prompt_folder_that_cannot_be_listed_is_an_error(monkeypatch):
    make("prompts/a.md", "data/b.md", "CLAUDE.md")
    scandir = os.scandir

    def refuse(path):
        if os.path.basename(path) in ("prompts", "data"):
            raise PermissionError(13, "Permission denied")
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refuse)
    found = discover()
    assert [(error.path, error.code) for error in found.errors] == [("prompts", "UNREADABLE_FILE")]
    assert [skip.path for skip in found.skipped] == ["data"]
    assert [file.path for file in found.files] == ["CLAUDE.md"]
