"""The git commit that a pushed file comes from."""

from __future__ import annotations

import os
import subprocess

# A hook's variables hold paths relative to the folder that it runs in.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")


def commit_message(path: str, note: str | None) -> str:
    """The commit comes first, since a long message is cut."""
    folder, name = os.path.split(os.path.abspath(path))
    commit, _, subject = _git(folder, "log", "-1", "--format=%H %s").partition(" ")
    if not commit:
        return note or f"Pushed from {name}"
    is_edited = _git(
        folder, "--literal-pathspecs", "status", "--porcelain", "--ignored", "--", name
    )
    return f"git {commit}{' with uncommitted changes' if is_edited else ''}: {note or subject}"


def _git(folder: str, *arguments: str) -> str:
    """Empty outside a repository, and without git."""
    try:
        done = subprocess.run(
            ["git", "--no-optional-locks", "-c", "log.showSignature=false", *arguments],
            cwd=folder,
            env={k: v for k, v in os.environ.items() if k not in _HOOK_VARIABLES},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
    except OSError:
        return ""
    return "" if done.returncode else done.stdout.decode(errors="replace").strip()
