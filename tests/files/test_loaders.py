import json

import pytest
import yaml
from hypothesis import given, strategies as st

from prompt_optimizer.files.errors import LimitError, MalformedError
from prompt_optimizer.files.json_data import json_lines, load_json
from prompt_optimizer.files.tables import load_table
from prompt_optimizer.files.yaml_data import load_yaml

DATA = st.recursive(
    st.none() | st.booleans() | st.integers(-999, 999) | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text("abc"), inner, max_size=3),
    max_leaves=8,
)


@given(DATA)
def test_loaders_agree_with_the_writers(value):
    assert load_json(json.dumps(value), placed=True) == value
    assert load_yaml(yaml.safe_dump({"key": value}), placed=True) == {"key": value}


def test_yaml_keeps_words_dates_and_versions_as_text():
    text = "a: no\nb: 2024-01-02\nversion: 1.10\nc: 0.70\nd: 007\n1: 12:30\ne: .nan\n"
    assert load_yaml(text) == {
        "a": "no",
        "b": "2024-01-02",
        "version": "1.10",
        "c": 0.7,
        "d": "007",
        "1": "12:30",
        "e": ".nan",
    }


def test_yaml_merges_aliases():
    assert load_yaml("a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}")["b"] == {"x": 1, "y": 3}


@pytest.mark.parametrize("load", [load_json, load_yaml])
@pytest.mark.parametrize("placed", [False, True])
def test_nesting_stops_at_100(load, placed):
    assert load("[" * 100 + "]" * 100, placed=placed)
    for depth in (101, 100_000):
        with pytest.raises(LimitError, match="100"):
            load("[" * depth + "]" * depth, placed=placed)


@pytest.mark.parametrize(
    "text",
    [
        "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)),
        "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(120)),
        "&loop [*loop]",
    ],
    ids=["wide", "deep", "circular"],
)
def test_aliases_cannot_pass_the_limits(text):
    with pytest.raises(LimitError, match="limit"):
        load_yaml(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: 1\na: 2", "repeated"),
        ("a: 1\nb: {{x}}", "in quotes"),
        ("a: 1\nb: !!python/name:os.getcwd", "never run"),
        ("a: 1\nb: c: d", "not valid YAML"),
    ],
)
def test_malformed_yaml_names_line_and_cause(text, cause):
    with pytest.raises(MalformedError, match=f"Line 2: .*{cause}"):
        load_yaml(text)


def test_json_places_strings_past_a_repeated_key():
    text = '{"a": "one", "a": "two", "b": ["three"]}'
    last = load_json(text, placed=True)["b"][0]
    assert text[last.start : last.end] == '"three"'


def test_a_bad_json_line_does_not_stop_the_rest():
    first, bad, last = json_lines('{"a": "x\u2028y"}\n\n{oops\n[2]\n')
    assert (first, last) == ((1, {"a": "x\u2028y"}), (4, [2]))
    assert bad[1].line == 3


@pytest.mark.parametrize(
    "text",
    [
        'input,expected\n"a, b; c",1\nd,2\n',
        'input;expected\n"a, b; c";1\nd;2',
        "input\texpected\na, b; c\t1\nd\t2\n",
        'sep=;\ninput;expected\n"a, b; c";1\nd;2\n',
        'My cases\n\ninput,expected\n"a, b; c",1\n,\n\nd,2\n',
        'My cases, March;;\n;;\n;input ; expected\n;"a, b; c";1\n;d;2\n',
        'input, expected\n"a, b; c", 1\nd, 2\n',
    ],
)
@pytest.mark.parametrize("known", [(), ("input",)])
def test_a_table_reads_the_same_however_it_was_saved(text, known):
    rows = load_table(text, known.__contains__).rows
    assert [row.cells for row in rows] == [
        {"input": "a, b; c", "expected": "1"},
        {"input": "d", "expected": "2"},
    ]
    assert "d" in text.split("\n")[rows[1].line - 1]


def test_a_row_with_too_many_cells_is_marked():
    rows = load_table('a,b\n1,2,3\n"Hi" she said,5\n6\n', {"a"}.__contains__).rows
    assert rows[0].error.line == 2
    assert [row.cells for row in rows[1:]] == [
        {"a": '"Hi" she said', "b": "5"},
        {"a": "6", "b": ""},
    ]


def test_an_unclosed_quote_names_its_line():
    with pytest.raises(MalformedError, match="Line 3"):
        load_table('a,b\n1,2\n3,"four\n5,6\n')
