import contextlib
import json

import pytest
from hypothesis import given, settings, strategies as st

from prompt_optimizer.chains import expressions
from prompt_optimizer.chains.expressions import Expression
from prompt_optimizer.chains.javascript import ExpressionError

SCOPE = {
    "steps": {"a": {"result": "Total: 42 é", "success": True}, "my-step": {"result": "7"}},
    "vars": {"n": 5, "list": [1, "x"], "object": {"k": None}, "empty": [], "big": 10**400},
}


def value(source, scope=SCOPE):
    return Expression(source).evaluate(scope)[0]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("1 + 2 * 3 - 4 / 2", 5),
        ("10 - 3 - 2", 5),
        ("-7 % 3", -1),
        ("1 / 0 > 1e308", True),
        ("0 / 0 === 0 / 0 || !(1 % 0)", True),
        ("'a' + 1 + 2", "a12"),
        ("1 + 2 + 'a'", "3a"),
        ("'5' == 5 && '5' !== 5 && true == 1 && true !== 1", True),
        ("null == undefined && null != 0", True),
        ("'10' < '9' && !('10' < 9)", True),
        ("vars.nothing < 1 || vars.nothing >= 1", False),
        ("vars.nothing.at.all?.[0] ?? 'default'", "default"),
        ("0 ?? 1", 0),
        ("'' || 0 || 'last'", "last"),
        ("true || false && false", True),
        ("vars.empty ? 'true' : 'false'", "true"),
        ("vars.n > 9 ? 'big' : vars.n > 3 ? 'middle' : 'small'", "middle"),
        ("vars.n === 5.0 && vars.big > 1", True),
        ("vars.list[1] + vars.list.length + vars.list[9]", "x2"),
        ("steps['my-step'].result * 2", 14),
        ("steps.a.result.upper ?? vars.object.keys", None),
        ("utils.exists(vars.object.k) || !utils.exists(0)", False),
        ("utils.contains(steps.a.result, 42) && !utils.contains(vars.nothing, '')", True),
        ("utils.contains(['x', 'y'], 'x') && !utils.contains(vars.list, '1')", True),
        ("[utils.length('abc'), utils.length(vars.object), utils.length(null)]", [3, 1, 0]),
        ("[utils.toNumber(' 1.5 '), utils.toNumber('x'), utils.toNumber('nan')]", [1.5, 0, 0]),
        ("utils.toString(2) + utils.toString(true) + utils.toString(null)", "2true"),
        (r"utils.matches(steps.a.result, '\d+ é$') && utils.matches('7', '^\\d$')", True),
        (r"utils.matches(steps.a.result, /^total: [\d/]+/i)", True),
        ("utils.contains('eval require process', 'process')", True),
        (r"'\u00e9\ud83d\ude00\n\''", "é😀\n'"),
    ],
)
def test_values(source, expected):
    assert value(source) == expected


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("", "expected a value"),
        ("eval('1')", "Unknown name 'eval'"),
        ("process.env", "Unknown name 'process'"),
        ("vars.__class__", "reads only data"),
        ("vars['constructor']", "reads only data"),
        ("steps.a.result.includes('x')", "only these can be called"),
        ("utils.lenght(1)", "Did you mean 'length'"),
        ("utils.contains('a')", "takes 2 arguments"),
        ("vars.n = 1", "Column 8.*Compare with ==="),
        ("'open", "Close the quote"),
        ("steps.my-step.result", r'steps\["my-step"\]'),
        ("utils.matches('a', '(?=a)')", "RE2"),
        ("1; 2", "not allowed"),
        ("1+" * 1000 + "1", "2,000 characters"),
        *((opening * 101 + "1", "100 levels") for opening in ("(", "!", "[", "vars[", "1?1:")),
    ],
)
def test_refusals(source, message):
    with pytest.raises(ExpressionError, match=message):
        Expression(source)


def test_up_to_the_limits_it_works():
    assert value("(" * 100 + "1" + ")" * 100) == 1
    assert value("utils.toNumber(" * 100 + "1" + ")" * 100) == 1
    assert value("vars.list[" * 100 + "1" + "]" * 100) is None
    assert value("1+" * 999 + "1") == 1000


def test_work_is_bounded(monkeypatch):
    scope = {"vars": {"text": "a" * 1_000_000 + "!"}}
    assert value("utils.matches(vars.text, '^(a+)+$')", scope) is False
    with pytest.raises(ExpressionError, match="too large"):
        value("utils.matches(vars.text, '[ab]{1000}[ac]{1000}')", scope)
    with pytest.raises(ExpressionError, match="grew past"):
        value("+".join(["vars.text"] * 5), scope)
    monkeypatch.setattr(expressions, "_SECONDS", -1)
    with pytest.raises(ExpressionError, match="took longer"):
        value("1")


def test_it_shows_only_the_values_that_were_reached():
    seen = Expression("utils.length(steps.a.result) < 5 && vars.n").evaluate(SCOPE)[1]
    assert seen == {"steps.a.result": "Total: 42 é", "utils.length(steps.a.result)": 11}


def joined(parts, signs):
    return st.tuples(parts, st.sampled_from(signs), parts).map(" ".join)


SUMS = st.recursive(
    st.integers(0, 9).map(str),
    lambda inner: joined(inner, "+-*") | inner.map("({})".format) | inner.map("- {}".format),
    max_leaves=12,
)
TESTS = st.recursive(
    joined(SUMS, ["<", "<=", ">", ">=", "==", "!="]),
    lambda inner: joined(inner, ["&&", "||"]) | inner.map("!({})".format),
    max_leaves=5,
)


@given(SUMS | TESTS)
@settings(max_examples=200)
def test_precedence_agrees_with_python(source):
    python = source.replace("&&", "and").replace("||", "or").replace("!(", "not (")
    assert value(source) == eval(python)


@given(st.text(st.characters(min_codepoint=32, codec="utf-8")))
def test_a_json_string_is_itself(text):
    assert value(json.dumps(text, ensure_ascii=False)) == text


ATOMS = ["steps", "vars.big", "vars.list", "vars.n", "null", "'('", "''", "1e999", "0", "/a/", "[]"]
FORMS = [f"({{}} {sign} {{}})" for sign in ("+", "-", "*", "/", "%", "<", "==", "===", "??", "&&")]
FORMS += ["{}[{}]", "[{}, -{}]", "utils.matches({}, {})", "utils.contains({}, {})"]
FORMS += ["utils.toString({}) + utils.toNumber({})", "utils.length({}) ? !{} : 1"]
WELL_FORMED = st.recursive(
    st.sampled_from(ATOMS), lambda e: st.builds(str.format, st.sampled_from(FORMS), e, e)
)
SOUP = st.lists(st.sampled_from([*ATOMS, *"()[].,?:!&|=<+-/\\'\" \n\0\ud800", "utils"])).map(
    "".join
)


@given(WELL_FORMED | SOUP | st.text())
@settings(max_examples=600)
def test_anything_gives_data_or_a_clear_error(source):
    with contextlib.suppress(ExpressionError):
        result, seen = Expression(source).evaluate(SCOPE)
        json.dumps(result)
        json.dumps(seen, allow_nan=False)
