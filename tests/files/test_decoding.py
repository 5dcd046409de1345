import codecs
import json
from pathlib import Path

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
    data = b"caf\xe9 " * 9 + b"\x81 \x9d"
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


LEGACY = [
    ("gbk", "GBK", "请把下面的工单总结成三句话。"),
    ("big5", "Big5", "請把下面的工單總結成三句話。"),
    ("shift_jis", "Shift-JIS", "価格を表示しないでください。"),
    ("euc_jp", "EUC-JP", "価格を表示しないでください。"),
    ("euc_kr", "EUC-KR", "다음 문의를 세 문장으로 요약하세요."),
    ("cp1251", "Windows-1251", "Кратко перескажи обращение."),
    ("koi8_r", "KOI8-", "Кратко перескажи обращение."),
    ("cp1250", "Windows-1250", "Streść poniższe zgłoszenie w trzech zdaniach."),
]


@pytest.mark.parametrize(("codec", "name", "text"), LEGACY)
def test_another_code_page_is_read_and_named_but_not_stored(cli, codec, name, text):
    content = json.dumps([{"role": "system", "content": text}], ensure_ascii=False)
    assert decode(content.encode(codec)).text == content
    Path("a.json").write_bytes(content.encode(codec))
    [checked] = cli("check", "a.json", "--format", "json").json["prompts"]
    assert name in checked["warnings"][0]
    refused = cli("track", "a.json", "--prompt-id", "a")
    assert (refused.status, name in refused.err) == (2, True)


def test_an_error_in_such_a_file_names_the_encoding(cli):
    Path("a.json").write_bytes('{"prompt": "価格を表示しないでください。"'.encode("shift_jis"))
    assert "Shift-JIS" in cli("evaluate", "a.json").err


@pytest.mark.parametrize(
    "text",
    [
        "Réponds à la question créée « ci-dessous ».",
        "Não repita a informação.",
        "¿Cuál es el tamaño? ¡Sé breve!",
        "Prüfe die Größe.",
        "It’s 3 × 4 m² — about £5, at 20 °C™.",
    ],
)
def test_western_text_is_windows_1252(text):
    decoded = decode(text.encode("cp1252"))
    assert (decoded.text, decoded.losses) == (text, ())
