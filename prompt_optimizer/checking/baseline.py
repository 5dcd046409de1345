"""What the files looked like where the current branch left a base revision."""

from __future__ import annotations

import os
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from prompt_optimizer.decoding import decode
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.loader import FileContents, file_bytes, read_contents
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.git import GitError, git_bytes
from prompt_optimizer.limits import MAX_FILE_BYTES, MAX_PROMPT_BYTES
from prompt_optimizer.prompt.model import Prompt

_SAME_NAME = 0.25
_MOST_PAIRS = 250_000


def match_texts(
    old: Sequence[tuple[str, str]], new: Sequence[tuple[str, str]], least_likeness: float = 0.5
) -> dict[int, int]:
    """Pairs `(name, text)` items by the words they share: an index of `new` to one of `old`."""
    if len(old) * len(new) > _MOST_PAIRS:
        return {}
    old_words, new_words = (
        [frozenset(re.findall(r"\w+", text.lower())) for _, text in side] for side in (old, new)
    )
    candidates = []
    for j, after in enumerate(new_words):
        for i, before in enumerate(old_words):
            shared = len(before & after)
            likeness = shared / max(1, len(before) + len(after) - shared)
            if likeness >= least_likeness:
                candidates.append((-likeness - _SAME_NAME * (old[i][0] == new[j][0]), j, i))
    pairs: dict[int, int] = {}
    taken = set()
    for _, j, i in sorted(candidates):
        if j not in pairs and i not in taken:
            pairs[j] = i
            taken.add(i)
    return pairs


def changed_prompts(
    old: Sequence[PromptSource], new: Sequence[PromptSource]
) -> dict[int, int | None]:
    """For each prompt of `new` that `old` lacks, the index of its earlier version, if it had one.

    Text comes before names, because a name may be a row number that an insertion has shifted.
    """
    unclaimed: defaultdict[Prompt, list[int]] = defaultdict(list)
    for index, source in enumerate(old):
        unclaimed[source.prompt].append(index)
    edited = []
    for index, source in enumerate(new):
        if twins := unclaimed[source.prompt]:
            same_name = len(twins) > 1 and old[twins[0]].name == source.name
            twins.pop(0 if same_name else -1)
        else:
            edited.append(index)
    gone = sorted(index for indexes in unclaimed.values() for index in indexes)
    if len(old) == len(new) == 1:
        return dict.fromkeys(edited, 0)
    alike = match_texts(
        [(old[index].name, old[index].prompt.text) for index in gone],
        [(new[index].name, new[index].prompt.text) for index in edited],
    )
    taken = set(alike.values())
    by_name = {old[index].name: index for i, index in enumerate(gone) if i not in taken}
    return {
        index: gone[alike[j]] if j in alike else by_name.pop(new[index].name, None)
        for j, index in enumerate(edited)
    }


_MOST_MOVED_FILES = 200
_SUBMODULE = "160000"
_DEEPEN = (
    "This is a shallow clone, which lacks the history to compare with. Run `git fetch "
    "--unshallow`, or set `fetch-depth: 0` on actions/checkout (`GIT_DEPTH: 0` in GitLab CI)."
)


class OldFile(NamedTuple):
    root: str
    path: str
    """From `root`."""
    blob: str

    def read(self) -> bytes:
        """Its content, or nothing if it is past the limit."""
        if int(git_bytes(self.root, "cat-file", "-s", self.blob)) > MAX_FILE_BYTES:
            return b""
        return git_bytes(self.root, "cat-file", "blob", self.blob)

    def contents(self) -> FileContents:
        # The whole path, since how a file is read may depend on the project around it.
        found = read_contents(os.path.join(self.root, self.path), named=False, data=self.read())
        return replace(found, prompts=tuple(_shown_as(each, self.path) for each in found.prompts))


def _shown_as(source: PromptSource, path: str) -> PromptSource:
    scored = source.with_front_matter
    return replace(source, path=path, with_front_matter=scored and replace(scored, path=path))


def changed_files(ref: str, paths: Sequence[str]) -> dict[str, OldFile | None]:
    """Those of `paths` that differ from the base, each with its old version; None if it is new.

    The working tree counts, so a change need not be committed or staged.
    """
    real_paths = {path: Path(os.path.realpath(path)) for path in paths}
    root = _repository(real_paths[paths[0]].parent if paths else Path.cwd())
    commit = _fork_point(root, ref)
    tree, submodules = _tree(root, commit)
    modified, deleted = _differences(root, commit)
    changed: dict[str, OldFile | None] = {}
    for path, real in real_paths.items():
        if not real.is_relative_to(root):
            raise InvalidParamsError(f"--base: {path} is outside the repository {root}.")
        name = real.relative_to(root).as_posix()
        if name in modified:
            changed[path] = tree[modified[name]]
        elif not (name in tree or name.startswith(submodules)) or not os.path.exists(real):
            changed[path] = None
    added = [path for path, old in changed.items() if old is None]
    return changed | _moved_files([tree[name] for name in deleted if name in tree], added)


def _repository(start: Path) -> str:
    folder = next(path for path in (start, *start.parents) if os.path.isdir(path))
    try:
        return os.path.realpath(_text(str(folder), "rev-parse", "--show-toplevel"))
    except GitError as error:
        raise InvalidParamsError(f"--base needs a git repository at {folder}. {error}") from None


def _fork_point(root: str, ref: str) -> str:
    """The merge base, so that what others changed on the base branch since is not blamed on us."""
    commit = ""
    try:
        commit = _text(root, "rev-parse", "--verify", "--end-of-options", f"{ref}^{{commit}}")
        return _text(root, "merge-base", commit, "HEAD")
    except GitError:
        problem = f"{ref!r} shares no history with HEAD." if commit else f"{ref!r} was not found."
        if _text(root, "rev-parse", "--is-shallow-repository") == "true":
            fix = _DEEPEN
        else:
            fix = "Name a branch, tag or commit that has been fetched, such as origin/main."
        raise InvalidParamsError(f"--base: {problem} {fix}") from None


def _tree(root: str, commit: str) -> tuple[dict[str, OldFile], tuple[str, ...]]:
    """The commit's files by path, and the folders of its submodules."""
    files, submodules = {}, []
    for record in _text(root, "ls-tree", "-r", "-z", commit).split("\0")[:-1]:
        details, _, name = record.partition("\t")
        mode, _, blob = details.split()
        if mode == _SUBMODULE:
            submodules.append(f"{name}/")
        else:
            files[name] = OldFile(root, name, blob)
    return files, tuple(submodules)


def _differences(root: str, commit: str) -> tuple[dict[str, str], list[str]]:
    """The old path of each file that was edited or renamed, and the paths that were deleted."""
    options = ("--name-status", "-z", "--find-renames", "--diff-filter=DMRT", "--ignore-submodules")
    fields = iter(_text(root, "diff", *options, commit, "--").split("\0")[:-1])
    modified, deleted = {}, []
    for status in fields:
        name = next(fields)
        if status == "D":
            deleted.append(name)
        else:
            modified[next(fields) if status.startswith("R") else name] = name
    return modified, deleted


def _moved_files(deleted: list[OldFile], added: list[str]) -> dict[str, OldFile]:
    """Renames that git misses: not yet staged, or of a short file that was also edited."""
    suffixes = {Path(path).suffix for path in added}
    deleted = sorted(deleted, key=lambda old: Path(old.path).suffix not in suffixes)
    deleted = deleted[:_MOST_MOVED_FILES] if added else []
    if not deleted:
        return {}
    pairs = match_texts(
        [(Path(old.path).name, _start_of(old.read())) for old in deleted],
        [(Path(path).name, _start_of(_content(path))) for path in added],
    )
    return {added[new]: deleted[old] for new, old in pairs.items()}


def _content(path: str) -> bytes:
    try:
        return file_bytes(path) if os.path.isfile(path) else b""
    except InvalidParamsError:
        return b""


def _start_of(data: bytes) -> str:
    try:
        return decode(data).text[: MAX_PROMPT_BYTES // 16]
    except InvalidParamsError:
        return ""


def _text(folder: str, *arguments: str) -> str:
    return os.fsdecode(git_bytes(folder, *arguments)).removesuffix("\n")
