import contextlib
import json

import pytest
from hypothesis import given, strategies as st

from prompt_optimizer.chains.requests import Command, chain_uri, parse_command, parse_uri
from prompt_optimizer.errors import InvalidParamsError, NotFoundError
from prompt_optimizer.operations.chains import execute, save_chain


@pytest.mark.parametrize(
    ("command", "arguments"),
    [
        (">>p", {}),
        (
            r""">>p a="x \"y\" \\ \n" b='it\'s' c=bare""",
            {"a": 'x "y" \\ \n', "b": "it's", "c": "bare"},
        ),
        ('>>p a="two\nlines b=1"\n  b="" \\\n c=', {"a": "two\nlines b=1", "b": "", "c": ""}),
        (r'>> p path="C:\Users", re = "\d+"', {"path": r"C:\Users", "re": r"\d+"}),
        (
            "prompt_engine >>p n=5 ok=false v=1.10 z=007",
            {"n": 5, "ok": False, "v": "1.10", "z": "007"},
        ),
        ('/p a=[1, "]"] b={"c": {"d": "} e=1"}}', {"a": [1, "]"], "b": {"c": {"d": "} e=1"}}}),
        ('p {"a": null} b=1', {"a": None, "b": 1}),
        ('{"command": ">>p a=1", "args": {"b": [2]}}', {"a": 1, "b": [2]}),
    ],
)
def test_arguments(command, arguments):
    assert parse_command(command) == Command("p", arguments)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (">>", "names no prompt"),
        ('>>p a="open', "not closed"),
        (">>p a=two words", "Expected key=value at 'words'"),
        (">>p a=1 a=2", "given twice"),
        ('>>p a={"b": ', "not valid JSON"),
        (">>p a=" + "[" * 101 + "]" * 101, "100 levels"),
        ('{"args": {}}', "A JSON command"),
    ],
)
def test_refusals(command, message):
    with pytest.raises(InvalidParamsError, match=message):
        parse_command(command)


@given(st.dictionaries(st.sampled_from("abc"), st.text()))
def test_any_text_survives_quoting(values):
    def quoted(text):
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    pairs = " ".join(f"{key}={quoted(text)}" for key, text in values.items())
    assert parse_command(f">>p {pairs}").arguments == values
    assert parse_command(f">>p {json.dumps(values)}").arguments == values


@given(st.lists(st.sampled_from([*"ab=\"'\\ \n{}[],:/?&%", ">>", "chain://"])).map("".join))
def test_anything_is_read_or_refused(text):
    for parse in (parse_command, parse_uri):
        with contextlib.suppress(InvalidParamsError):
            assert isinstance(parse(text), Command)


def test_uris():
    assert parse_uri("chain://c/s/t?force_restart=true&framework=5W1H") == Command(
        "c", {"session_id": "s", "step_id": "t", "force_restart": True, "framework": "5W1H"}
    )
    assert parse_uri(chain_uri("a/b c?", "s")) == Command("a/b c?", {"session_id": "s"})
    assert parse_uri("chain://a/b/s", {"a/b"}.__contains__) == Command("a/b", {"session_id": "s"})
    for bad in ("http://c", "chain://", "chain://a/b/c/d", "chain://a//b"):
        with pytest.raises(InvalidParamsError, match="not a chain URI"):
            parse_uri(bad)


def test_options_come_from_arguments_the_command_or_the_uri(files):
    files(t="Analyze {{topic}}.")
    save_chain("job", ["t"])
    assert execute(">>t topic=x", framework="react").framework == "ReACT"
    assert execute(">>t topic=x framework=5w1h", framework="react").framework == "5W1H"
    uri = "chain://job?framework=SCAMPER&topic=a%20b"
    for reply in (execute(chain_uri=uri), execute(uri), execute(f'>>job chain_uri="{uri}"')):
        assert reply.framework == "SCAMPER"
        assert reply.text.endswith("Analyze a b.")
    with pytest.raises(InvalidParamsError, match="Did you mean 'force_restart'"):
        execute(chain_uri="chain://job?force_restrat=true")
    with pytest.raises(InvalidParamsError, match="max_retries must be a whole number"):
        execute(chain_uri="chain://job?max_retries=many")
    with pytest.raises(InvalidParamsError, match="but the URI"):
        execute(">>t", chain_uri=uri)
    with pytest.raises(NotFoundError, match="Did you mean 'job'"):
        execute(">>jobs")


def test_a_variable_may_be_named_like_an_option(files):
    files(app="Write a {{framework}} app.")
    assert execute(">>app framework=Django").text == "Write a Django app."


def test_text_without_a_key_goes_to_the_only_variable(files):
    files(one="Shorten {{text}}", two="Join {{x}} and {{y}}")
    assert execute(">>one x = {{y}}, it's so").text == "Shorten x = {{y}}, it's so"
    with pytest.raises(InvalidParamsError, match="several variables"):
        execute(">>two something")


def test_values_take_their_inputs_type():
    assert "<error>\n404\n</error>" in execute(">>debug-error error=404").text


def test_built_in_commands(tool, files):
    assert "step_result" in tool("prompt_engine", command=">>help")
    assert tool("prompt_engine", command=">>listprompts source:file")["total"] == 4
    assert tool("prompt_engine", command=">>help debug-error")["requiredVariables"] == ["error"]
    assert tool("prompt_engine", command=">>status")["activeFramework"] == "CAGEERF"
    files(help="Help the user.")
    assert tool("prompt_engine", command=">>help")["text"] == "Help the user."
