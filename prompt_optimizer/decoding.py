"""Turning a file's bytes into text and back, remembering how it was saved."""

from __future__ import annotations

import codecs
import re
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
_GUESS_NAMES = {"cp1252": "Windows-1252", "utf-8": "UTF-8 with stray Windows-1252 bytes"}
_SAMPLE = 4096
_CONTROL_BYTES = bytes([*range(1, 8), *range(14, 26), *range(28, 32)])
# These may run for a while without a zero or a control byte.
_BINARY_STARTS = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"PK\x03\x04", b"\x1f\x8b")
_LINE_END = r"\r\n|\r|\n"


@dataclass(frozen=True)
class Decoded:
    text: str
    """Without a byte-order mark, and with LF line ends."""
    encoding: str
    bom: bytes
    newline: str
    guessed: bool

    @property
    def warnings(self) -> tuple[str, ...]:
        """What to tell the user when the encoding was guessed."""
        if not self.guessed:
            return ()
        name = _GUESS_NAMES.get(self.encoding, "UTF-16")
        return (
            f"The file is not valid UTF-8, so its encoding was guessed: {name}. Save it as UTF-8.",
        )

    @property
    def losses(self) -> tuple[str, ...]:
        """Why the text may be garbled."""
        if self.guessed and self.encoding == "utf-8":
            return ("The file mixes UTF-8 with another encoding. Save it as UTF-8.",)
        return ()


def decode(data: bytes, declared: str | None = None) -> Decoded:
    """A byte-order mark decides, then the encoding that the file declares, then a guess."""
    bom, marked = next((m for m in _MARKS if data.startswith(m[0])), (b"", declared))
    # Tools that add a mark without looking leave two.
    if bom and data.startswith(bom, len(bom)):
        bom *= 2
    encoding = marked or _unmarked_utf16(data) or "utf-8"
    guessed = not marked and encoding != "utf-8"
    try:
        text = data[len(bom) :].decode(encoding)
    except (UnicodeError, LookupError):
        if marked:
            raise InvalidParamsError(
                f"It is marked as {marked} but is not. Save it as UTF-8."
            ) from None
        text, encoding = _guess(data)
        guessed = True
    if data.startswith(_BINARY_STARTS) or _is_binary(text):
        raise InvalidParamsError("It is binary, not text.")
    newline = "\n"
    if "\r" in text:
        pairs = text.count("\r\n")
        counts = {"\r\n": pairs, "\n": text.count("\n") - pairs, "\r": text.count("\r") - pairs}
        newline = max(counts, key=counts.__getitem__)
        text = with_line_feeds(text)
    return Decoded(text, encoding, bom, newline, guessed)


def with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def sendable(text: str) -> str:
    """The text without lone surrogates, which UTF-8 cannot carry."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode()


def encode_like(text: str, original: bytes, saved: Decoded) -> bytes:
    """`text` saved as `original` was, which `saved` decodes. Raises UnicodeEncodeError."""
    before = original[len(saved.bom) :].decode(saved.encoding, "replace")
    ends = re.findall(_LINE_END, before)
    if len(set(ends)) > 1:
        text = _with_mixed_ends(text, saved, ends)
    else:
        text = text.replace("\n", saved.newline)
    if saved.encoding == "cp1252":
        text = re.sub("[\x81\x8d\x8f\x90\x9d]", lambda match: chr(ord(match[0]) + 0xDC00), text)
        return text.encode("cp1252", "surrogateescape")
    return saved.bom + text.encode(saved.encoding)


def _with_mixed_ends(text: str, saved: Decoded, old_ends: list[str]) -> str:
    """Each line that was already there keeps its own end; a new line takes the commonest."""
    from difflib import SequenceMatcher

    *lines, last = text.split("\n")
    ends = [saved.newline] * len(lines)
    matcher = SequenceMatcher(None, saved.text.split("\n")[:-1], lines)
    for old, new, size in matcher.get_matching_blocks():
        ends[new : new + size] = old_ends[old : old + size]
    return "".join(line + end for line, end in zip(lines, ends, strict=True)) + last


def _guess(data: bytes) -> tuple[str, str]:
    """UTF-8 that something pasted a few bytes into, or else Windows-1252 throughout."""
    sound = data.decode("utf-8", "ignore")
    stray = len(data) - len(sound.encode())
    accented = len(sound) - len(sound.encode("ascii", "ignore"))
    encoding = "utf-8" if accented >= stray else "cp1252"
    # Five bytes have no character in Windows-1252; Windows reads them as Latin-1 does.
    characters = {
        0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
        for byte in range(0x80, 0x100)
    }
    return data.decode(encoding, "surrogateescape").translate(characters), encoding


def _unmarked_utf16(data: bytes) -> str | None:
    """Text in a Latin script has a zero in every other byte."""
    if b"\0" not in (sample := data[:_SAMPLE]):
        return None
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 3 < len(sample) or min(even, odd) * 20 > len(sample):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_binary(text: str) -> bool:
    sample = text[:_SAMPLE].encode("utf-8", "replace")
    controls = len(sample) - len(sample.translate(None, _CONTROL_BYTES))
    return "\0" in text or controls > max(min(4, len(sample) // 4), len(sample) // 25)
