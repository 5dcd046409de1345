"""What is tested is what is served: in every syntax, on both stores, and by Langfuse's own SDK."""

import json
import os
from pathlib import Path

import pytest

import prompt_optimizer as po

VALUES = {"ticket": 'Charged {twice} & "<b>" {{tone}}', "tone": "calm"}
SAID = f"Answer {VALUES['ticket']} in a calm way."
USER = [{"role": "user", "content": SAID}]
CHAT = [{"role": "system", "content": "Be calm."}, {"role": "user", "content": VALUES["ticket"]}]
JSON_USER = [{"role": "user", "content": SAID + ' Reply {"a": {"b": 1}}'}]

CONVERTIBLE = {
    "braces.md": ("Answer {{ticket}} in a {{ tone }} way.", USER),
    "triple.mustache": ("{{! A note }}Answer {{{ticket}}} in a {{&tone}} way.", USER),
    "format.md": ("Answer {ticket} in a {tone} way.", USER),
    "escaped.md": ('Answer {ticket} in a {tone} way. Reply {{"a": {{"b": 1}}}}', JSON_USER),
    "dollar.md": ("Answer ${ticket} in a ${input:tone} way.", USER),
    "comment.j2": ("{# A note #}Answer {{ ticket }} in a {{ tone }} way.", USER),
    "roles.prompt": ('{{role "system"}}\nBe {{tone}}.\n{{role "user"}}\n{{ticket}}\n', CHAT),
    "roles.prompty": ("---\nname: p\n---\nsystem:\nBe {{tone}}.\n\nuser:\n{{ticket}}\n", CHAT),
    "chat.json": (
        '[{"role": "system", "content": "Be {tone}."}, {"role": "user", "content": "{ticket}"}]',
        CHAT,
    ),
}
LOGIC = {
    "if.j2": "Answer {{ticket}} in a {% if tone %}{{tone}}{% endif %} way.",
    "filter.md": "Answer {{ticket}} in a {{ tone | lower }} way.",
    "section.mustache": "Answer {{ticket}} in a {{#tone}}{{.}}{{/tone}} way.",
    "if.prompt": "Answer {{ticket}} in a {{#if tone}}{{tone}}{{/if}} way.",
    "default.md": "Answer ${ticket} in a ${mood:calm} way.",
}


@pytest.fixture(params=["local", "langfuse"])
def store(request):
    if request.param == "langfuse":
        request.getfixturevalue("langfuse")
    return request.param


def messages(rendered):
    return list(rendered.messages or [{"role": "user", "content": rendered.text}])


def by_the_sdk(name, values):
    from langfuse.api import LangfuseAPI
    from langfuse.model import ChatPromptClient, TextPromptClient

    api = LangfuseAPI(
        base_url=os.environ.get("LANGFUSE_BASE_URL") or os.environ["LANGFUSE_HOST"],
        username=os.environ["LANGFUSE_PUBLIC_KEY"],
        password=os.environ["LANGFUSE_SECRET_KEY"],
    )
    stored = api.prompts.get(name, label="production")
    if stored.type == "chat":
        return ChatPromptClient(stored).compile(**values)
    return [{"role": "user", "content": TextPromptClient(stored).compile(**values)}]


def through_every_door(path, cli, fake_model):
    """The messages that each way of filling in the pushed file gives."""
    cases = [{"vars": VALUES, "expected": "ok"}]
    fake_model.respond = lambda request: "ok"

    def sent(call):
        call()
        request = fake_model.requests[-1]
        return [{"role": "system", "content": request.system}] * bool(request.system) + [
            {"role": message["role"], "content": message["content"]}
            for message in request.body["messages"]
        ]

    printed = cli("render", "p@production", "--vars", json.dumps(VALUES), "--format", "json").json
    return {
        "the file": messages(po.get_prompt(path).render(VALUES)),
        "the file's test": sent(lambda: po.test(path, cases, cache=False)),
        "get_prompt": messages(po.get_prompt("p@production").render(VALUES)),
        "render": messages(po.render("p", VALUES)),
        "the command": printed.get("messages") or [{"role": "user", "content": printed["text"]}],
        "test": sent(lambda: po.test("p@production", cases, cache=False)),
        "deploy": sent(lambda: po.deploy("p", 1, label="staging", cases=cases, cache=False)),
        "run": sent(lambda: po.run("p", VALUES, execution_mode="prompt")),
    }


@pytest.mark.parametrize("name", CONVERTIBLE)
def test_every_door_and_the_sdk_give_the_same_messages(store, name, cli, fake_model):
    (text, expected), path = CONVERTIBLE[name], Path(name)
    path.write_text(text)
    report = po.push(path, name="p", label="production")
    assert (report.errors, report.warnings) == ((), ())
    doors = through_every_door(path, cli, fake_model)
    if store == "langfuse":
        doors["the SDK"] = by_the_sdk("p", VALUES)
    assert doors == dict.fromkeys(doors, expected)
    assert not po.push(path, name="p", check=True).drift
    [pulled] = po.pull(prompts="pulled").prompts
    assert po.read_file(pulled.path)[0].prompt.messages == po.read_file(path)[0].prompt.messages


@pytest.mark.parametrize("name", LOGIC)
def test_logic_is_rendered_alike_and_langfuse_users_are_warned(store, name, cli, fake_model):
    (path := Path(name)).write_text(LOGIC[name])
    report = po.push(path, name="p", label="production")
    doors = through_every_door(path, cli, fake_model)
    assert doors == dict.fromkeys(doors, USER)
    cases = [{"vars": VALUES, "expected": "ok"}]
    for warnings in (
        report.warnings,
        po.render("p", VALUES).warnings,
        po.test("p@1", cases).warnings,
    ):
        assert any("SDK will not fill" in each for each in warnings) == (store == "langfuse")
    if store == "langfuse":
        assert by_the_sdk("p", VALUES) != USER


def test_a_version_made_elsewhere_is_tested_as_the_sdk_gives_it(langfuse, fake_model):
    made = {"name": "p", "type": "text", "prompt": "Answer {ticket}.", "labels": ["production"]}
    langfuse.prompts.create(made)
    report = po.test("p@production", [{"vars": VALUES, "expected": "ok"}])
    assert fake_model.requests[-1].body["messages"] == by_the_sdk("p", VALUES)
    assert "marks such as {ticket}" in " ".join(report.warnings)
    own = po.Settings(app_renders=["p"])
    rendered = po.render("p", {"ticket": "this"}, settings=own)
    assert (rendered.text, rendered.warnings) == ("Answer this.", ())


def test_a_placeholder_is_filled_in_as_the_sdk_fills_it(langfuse):
    Path("p.prompt").write_text('{{role "system"}}Be {{tone}}.{{history}}{{role "user"}}{{ticket}}')
    assert "history is a placeholder" in po.push("p.prompt", label="production").warnings[0]
    call = {"id": "c", "type": "function", "function": {"name": "f", "arguments": "{}"}}
    values = VALUES | {"history": [{"role": "assistant", "content": "A", "tool_calls": [call]}]}
    served = messages(po.render("p", values))
    assert served == by_the_sdk("p", values) == messages(po.render(Path("p.prompt"), values))
    assert served[1]["tool_calls"] == [call]


def test_variables_in_images_and_tool_calls_are_filled_in():
    def chat(photo, city):
        image = {"type": "image_url", "image_url": {"url": photo}}
        call = {"id": "c", "function": {"name": "weather", "arguments": f'{{"city": "{city}"}}'}}
        return [
            {"role": "user", "content": [image, {"type": "text", "text": f"Is it {city}?"}]},
            {"role": "assistant", "content": "", "tool_calls": [call]},
            {"role": "tool", "content": "Sunny", "tool_call_id": "c"},
        ]

    prompt = po.get_prompt(chat("{{photo}}", "{{city}}"))
    assert prompt.variables == ("photo", "city")
    assert list(prompt.render(photo="a.png", city="Oslo").messages) == chat("a.png", "Oslo")
    with pytest.raises(po.InvalidParamsError, match="photo"):
        prompt.render(city="Oslo")


def test_a_case_is_held_to_the_schema_that_render_applies(fake_model):
    schema = "{type: object, properties: {n: {type: integer, maximum: 5}}, required: [n]}"
    Path("p.md").write_text(f"---\ninput_schema: {schema}\n---\nList {{{{n}}}} birds.")
    Path("cases.csv").write_text("n,note,expected\n3,spare,ok\n")
    po.test(Path("p.md"), "cases.csv")
    assert fake_model.requests[-1].text == "List 3 birds."
    with pytest.raises(po.InvalidParamsError, match="maximum"):
        po.test(Path("p.md"), [{"vars": {"n": 9}, "expected": "ok"}])
