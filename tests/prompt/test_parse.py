import pytest

from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.secrets import find_secrets, mask_secrets
from prompt_optimizer.prompt.variables import find_variables, variable_names


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("{{a}} {{ b }} {{{c}}} {d} ${e} $ARGUMENTS", ("a", "b", "c", "d", "e", "ARGUMENTS")),
        ("{{ user.name | default(fallback) | upper }}", ("user.name", "fallback")),
        ("{% for doc in docs %}{{ doc.text }}{{ loop.index }}{% endfor %}", ("docs",)),
        ("{% if vip and tier is defined %}{% set x = rate %}{{ x }}", ("vip", "tier", "rate")),
        ("{{#each items as |item|}}{{item.id}}{{@index}}{{this}}{{/each}}", ("items",)),
        ("{{#if (eq plan 'pro')}}{{else}}{{/if}}{{> footer}}{{! note }}", ("plan",)),
        ('{{role "user"}}{{history}}{{json order}}{{#> card}}{{/card}}', ("order",)),
        ("${input:topic:What about?} and {price:.2f}", ("topic", "price")),
        ("Fix this:\n```\n{code}\n```", ("code",)),
        ('{"a": {"b": 1}} <A style={{ top: 1 }} id={id} /> /loans/{id} ${{ runner.os }}', ()),
        ("```js\nconst s = `${name}`; f({id})\n```\n\\frac{a}{b}", ()),
        ("{% raw %}{{kept}}{% endraw %} <!-- {{old}} -->", ()),
    ],
)
def test_variables(text, names):
    assert variable_names(find_variables(text)) == names


def sentences(text, use="instruction"):
    document = parse(Prompt.from_text(text))
    return [text[s.start : s.end] for s in document.sentences if s.block.use == use]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Run `a. b` now. Stop, e.g. at v1.2.", ["Run `a. b` now.", "Stop, e.g. at v1.2."]),
        ("Count the\ncars twice.\nClose up", ["Count the\ncars twice.", "Close up"]),
        ('Say "Hi. Welcome." Then wait.', ['Say "Hi. Welcome."', "Then wait."]),
        ("Say yes or no. Then stop.", ["Say yes or no.", "Then stop."]),
        ("---\ntitle: x\n---\n# Head\n- one\n```\ncode\n```\n<!-- aside -->", ["one"]),
        ("````prompt\nCount cars.\n```\ncode\n```\n````", ["Count cars."]),
    ],
)
def test_sentences(text, expected):
    assert sentences(text) == expected


@pytest.mark.parametrize(
    ("text", "use"),
    [
        ("Do it.\n<example>\nInside.\n</example>\nGo on.", "example"),
        ("Do it.\n## Example output\nInside.\n## Rules\nGo on.", "example"),
        ("Do it.\n<document>Inside.</document>\nGo on.", "data"),
        ("system:\nDo it.\nassistant:\nInside.\nuser:\nGo on.", "example"),
    ],
)
def test_examples_and_pasted_text_are_told_from_instructions(text, use):
    assert sentences(text, use) == ["Inside."]
    assert sentences(text) == ["Do it.", "Go on."]


BODY = "Zk39dkLq0aPw8xnB2mVt7HcR5yUe41Ws"


@pytest.mark.parametrize(
    "form",
    [
        *("sk-ant-api03-%s", "sk-lf-%s", "sk-proj-%s", "sk_live_%s", "ghp_%s", "xoxb-%s", "AIza%s"),
        *("Authorization: Bearer %s", "api_key = '%s'", "DB_PASSWORD=%s", "redis://app:%s@cache"),
        *('"text": "key:\\nsk-ant-%s"', '{\\"token\\": \\"%s\\"}', "İİ hf_%s"),
        "-----BEGIN RSA PRIVATE KEY-----\n%sAAAAAAAAAAAA\n-----END RSA PRIVATE KEY-----",
    ],
)
def test_a_secret_is_masked_in_place(form):
    text = f"Connect with {form % BODY} today."
    masked = mask_secrets(text)
    assert len(find_secrets(text)) == 1
    assert BODY[:8] not in masked
    assert (len(masked), masked.count("\n")) == (len(text), text.count("\n"))
    assert not find_secrets(masked)
