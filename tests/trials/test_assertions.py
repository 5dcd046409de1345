import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.trials.assertions import RubricGrade, parse_assertion

PERSON = {"type": "object", "required": ["age"], "properties": {"age": {"type": "integer"}}}
KEYED = {"patternProperties": {"^x": {"type": "integer"}}, "additionalProperties": False}


@pytest.mark.parametrize(
    ("assertion", "good", "bad"),
    [
        ({"type": "equals", "value": "bug"}, " bug\n", "Bug"),
        ({"equals": "bug", "ignoreCase": True}, "Bug", "bugs"),
        ({"equals": 4}, "4.0", "5"),
        ({"equals": {"a": [1, True]}}, '{ "a": [1, true] }', '{"a": [1, 1]}'),
        ({"equals": '{"a": 1, "b": 2}'}, '{"b":2,"a":1}', "{}"),
        ({"equals": ""}, "\n", "x"),
        ("contains: a: b", "so a: b", "A: b"),
        ({"contains": 0}, "10", "1"),
        ("not-contains: sorry", "fine", "sorry"),
        ("icontains: STRASSE", "Straße", "road"),
        ("contains-any: a, b", "b", "c"),
        ({"contains-all": ["a", "b"]}, "ba", "b"),
        ("starts-with: a", "\nab", "ba"),
        ("ends-with: a", "ba\n", "ab"),
        (r"regex: ^\d+$", "12\n", "12a"),
        ("not-regex: é+", "e\ud800", "é"),
        ("is-json", "[1]", "NaN"),
        ({"type": "is-json"}, "null", "```json\n{}\n```"),
        ({"type": "is-json", "value": PERSON}, '{"age": 3}', '{"age": "3"}'),
        ({"json-schema": KEYED}, '{"x1": 1}', '{"y": 1}'),
        ({"json-schema": KEYED}, "{}", '{"x1": "a"}'),
        ('json-schema: {"type": "array"}', "[]", "{}"),
        ({"type": "length", "max": 3}, "äöü\n", "abcd"),
        ({"length": {"min": 2}}, "ab", "a"),
        ("word-count: 2-3", "a b", "a"),
    ],
)
def test_each_kind_passes_and_fails(assertion, good, bad):
    parsed = parse_assertion(assertion)
    assert parsed.check(good).passed
    assert not parsed.check(bad).passed
    assert parsed.check(bad).reason.startswith("The output")


@pytest.mark.parametrize(
    ("assertion", "cause"),
    [
        ({"type": "javascript", "value": "true"}, "never run"),
        ({"type": "not-similar", "value": "x"}, "Unknown assertion type"),
        ({"type": "contains", "value": "x", "transform": "output"}, "transform"),
        ({"type": "contains", "value": ""}, "needs text"),
        ({"type": "contains-all", "value": []}, "needs text"),
        ({"type": "length"}, "min, max"),
        ({"type": "length", "min": 3, "max": 2}, "min, max"),
        ({"regex": "(?<=a)b"}, "RE2"),
        ({"type": "json-schema"}, "must be an object"),
        ({"json-schema": {"type": "thing"}}, "not valid"),
        ({"json-schema": {"items": {"$ref": "other.json"}}}, "never fetched"),
        ({"rubric": "polite", "threshold": 7}, "threshold"),
        (["contains"], "not an assertion"),
    ],
)
def test_an_unsound_assertion_is_refused(assertion, cause):
    with pytest.raises(InvalidParamsError, match=cause):
        parse_assertion(assertion)


def test_patterns_do_not_backtrack():
    text = "a" * 5000 + "!"
    assert not parse_assertion({"regex": "^(a+)+$"}).check(text).passed
    draft = "http://json-schema.org/draft-07/schema#"
    schema = {"$schema": draft, "pattern": "^(a+)+$", "items": {"$ref": "#"}}
    assert not parse_assertion({"json-schema": schema}).check(f'["{text}"]').passed


@pytest.mark.parametrize(("score", "passed"), [(0.79, False), (0.8, True)])
def test_a_rubrics_threshold_is_applied_in_code(score, passed):
    rubric = parse_assertion("llm-rubric(0.8): polite")
    assert rubric.check("Hi", lambda rubric, output: RubricGrade(score, "So.")).passed is passed
    with pytest.raises(InvalidParamsError, match="needs a model"):
        rubric.check("Hi")
