import codecs

import pytest

from prompt_optimizer.decoding import decode, encode_like
from prompt_optimizer.errors import InvalidParamsError

TEXT = "Describe the café “briefly”.\nUse {{name}}.\n"
SAVED = {
    "utf-8": (TEXT.encode(), False),
    "bom": (codecs.BOM_UTF8 + TEXT.encode(), False),
    "two boms": (codecs.BOM_UTF8 * 2 + TEXT.encode(), False),
    "utf-16": (TEXT.encode("utf-16"), False),
    "utf-16-be": (codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"), False),
    "utf-32": (TEXT.encode("utf-32"), False),
    "crlf": (TEXT.replace("\n", "\r\n").encode(), False),
    "cr": (TEXT.replace("\n", "\r").encode(), False),
    "mixed ends": (TEXT.replace("\n", "\r\n", 1).encode(), False),
    "unmarked utf-16": (TEXT.encode("utf-16-le"), True),
    "windows-1252": (TEXT.encode("cp1252"), True),
}


@pytest.mark.parametrize(("data", "guessed"), SAVED.values(), ids=SAVED)
def test_decodes_to_the_clean_text_and_encodes_back(data, guessed):
    decoded = decode(data)
    assert decoded.text == TEXT
    assert bool(decoded.warnings) == guessed
    assert encode_like(TEXT, data, decoded) == data


def test_a_stray_byte_does_not_garble_the_rest():
    decoded = decode("café naïve ".encode() + b"it\x92s")
    assert decoded.text == "café naïve it’s"
    assert "stray" in decoded.warnings[0]


def test_bytes_that_windows_1252_leaves_undefined_survive():
    data = b"caf\xe9 \x81\x9d"
    assert encode_like(decode(data).text, data, decode(data)) == data


@pytest.mark.parametrize(
    "data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", bytes(range(1, 256)), b"\0" * 64]
)
def test_binary_is_refused(data):
    with pytest.raises(InvalidParamsError, match="binary"):
        decode(data)


@pytest.mark.parametrize(
    "data", [b"\0\1", b"\1\0", b"\0\1\0\2", b"\1\2\3", b"\xff\xd8\xff\xe0", b"%PDF-1.4\n1 0 obj\n"]
)
def test_a_short_or_printable_binary_is_refused(data):
    with pytest.raises(InvalidParamsError, match="binary"):
        decode(data)


def test_a_short_text_and_a_stray_control_character_are_text():
    assert decode("Hi".encode("utf-16-be")).text == "Hi"
    assert decode(b"Say hi.\x07").text == "Say hi.\x07"
