"""Reading the prompts that a file holds."""

from __future__ import annotations

from pathlib import Path

from prompt_optimizer.decoding import decode
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.model import as_prompt


def read_file(path: str | Path) -> list[PromptSource]:
    """Every prompt in a file. The error for a file that cannot be read names path and cause."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise InvalidParamsError(f"Cannot read {path}: {error.strerror}.") from None
    return read_bytes(data, str(path))


def read_bytes(data: bytes, path: str) -> list[PromptSource]:
    """Like `read_file`, for content from elsewhere: standard input, or a git revision."""
    text = decode(data).text
    prompt = as_prompt(text, path)
    return [PromptSource(prompt=prompt, path=path, name=Path(path).stem, file_text=text)]
