"""Turning a file's bytes into text, remembering how it was saved."""

from __future__ import annotations

import codecs
from dataclasses import dataclass

from prompt_optimizer.errors import InvalidParamsError

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


@dataclass(frozen=True)
class Decoded:
    text: str
    """Without a byte-order mark, and with LF line ends."""
    encoding: str
    bom: bytes
    newline: str
    guessed: bool


def decode(data: bytes) -> Decoded:
    bom, encoding = next((m for m in _MARKS if data.startswith(m[0])), (b"", "utf-8"))
    guessed = False
    try:
        text = data[len(bom) :].decode(encoding)
    except UnicodeDecodeError:
        if bom:
            raise InvalidParamsError(f"It is marked as {encoding} but is not.") from None
        text, encoding, guessed = data.decode("cp1252", "replace"), "cp1252", True
    if "\0" in text:
        raise InvalidParamsError("It is binary, not text.")
    newline = "\r\n" if "\r\n" in text else "\r" if "\r" in text else "\n"
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), encoding, bom, newline, guessed)
