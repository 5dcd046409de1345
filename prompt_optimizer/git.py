"""Finding a repository, and running git in it."""

from __future__ import annotations

import os
from pathlib import Path

from prompt_optimizer.errors import InvalidParamsError

# A hook's variables hold paths relative to the folder that it runs in.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")


class GitError(InvalidParamsError):
    """git ran, and refused."""


def folders_up_to_repository(start: Path) -> list[Path]:
    """From `start` up to its repository's root; outside a repository, `start` alone."""
    folders = [start, *start.parents]
    for depth, folder in enumerate(folders):
        if os.path.exists(folder / ".git"):
            return folders[: depth + 1]
    return [start]


def git_bytes(folder: str, *arguments: str) -> bytes:
    """What git prints in that folder. It takes no lock, so it disturbs no other git."""
    import subprocess

    environment = {k: v for k, v in os.environ.items() if k not in _HOOK_VARIABLES}
    try:
        done = subprocess.run(
            ["git", "-C", folder, "-c", "log.showSignature=false", *arguments],
            env={**environment, "GIT_OPTIONAL_LOCKS": "0"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
    except OSError as error:
        raise InvalidParamsError(f"--base needs git on the PATH: {error.strerror}.") from None
    if done.returncode:
        said = " ".join(done.stderr.decode(errors="replace").split())
        raise GitError(f"git {arguments[0]} said: {said}")
    return done.stdout
