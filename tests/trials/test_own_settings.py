"""Every command that runs a prompt sends its own model, settings and parts."""

import json
from pathlib import Path

import pytest

import prompt_optimizer as po
from tests.fakes.model import Answer

PNG = "data:image/png;base64,AAAA"
CASES = [{"vars": {"q": f"order {number}"}, "expected": "OK"} for number in range(6)]


@pytest.fixture
def model(fake_model, monkeypatch):
    for name, value in fake_model.environ("openai").items():
        monkeypatch.setenv(name, value)
    return fake_model


def written(name, content):
    Path(name).write_text(content if isinstance(content, str) else json.dumps(content))
    return Path(name)


def desk(name, **config):
    return written(name, {"name": "desk", "prompt": "Help the customer: {{q}}", "config": config})


def sent(model, *fields):
    return {tuple(request.body.get(field) for field in fields) for request in model.requests}


def image(url):
    return {"type": "image_url", "image_url": {"url": url}}


def test_a_files_model_parameters_and_format_are_sent(model):
    file = written(
        "a.prompt.yml",
        """\
model: openai/small
modelParameters: {temperature: 0, maxTokens: 20}
responseFormat: json_object
messages: [{role: user, content: "Describe {{q}} as JSON"}]
""",
    )
    report = po.test(file, cases=CASES)
    assert sent(model, "model", "temperature", "max_tokens") == {("small", 0, 20)}
    assert model.requests[0].body["response_format"] == {"type": "json_object"}
    assert (report.model, report.warnings) == ("small", ())
    model.requests.clear()
    po.test(file, cases=CASES, model="openai:other", max_tokens=9)
    assert sent(model, "model", "temperature", "max_tokens") == {("other", 0, 9)}


def test_an_agents_alias_and_tool_names_are_warned_about(model):
    file = written("a.md", "---\nmodel: inherit\ntools: Read, Grep\n---\nHelp with {{q}}.")
    about_model, about_tools = po.test(file, cases=CASES).warnings
    assert "'inherit'" in about_model and "Read, Grep" in about_tools
    assert sent(model, "model", "tools") == {("fake-model", None)}


def test_compared_prompts_run_on_their_own_models_and_share_a_grader(model):
    cases = [{"vars": {"q": "a"}, "assert": [{"llm-rubric": "Kind."}]}]
    model.respond = lambda r: {"reason": "", "score": 1} if r.schema else r.body["model"]
    found = po.compare(desk("a.json", model="large"), desk("b.json", model="tiny"), cases=cases)
    assert (found.cases.version1.model, found.cases.version2.model) == ("large", "tiny")
    assert [r.body["model"] for r in model.requests] == [
        "large",
        "fake-model",
        "tiny",
        "fake-model",
    ]


def test_a_version_that_changes_only_its_config_is_run_before_it_is_deployed(model):
    for number, (name, heat) in enumerate([("large", 0), ("large", 1), ("tiny", 1)], 1):
        model.requests.clear()
        po.push([desk("desk.json", model=name, temperature=heat)])
        deployed = po.deploy("desk", number, cases=CASES, min_pass_rate=1)
        assert sent(model, "model", "temperature") == {(name, heat)}
        assert f"on {name}" in json.dumps(deployed.to_dict())


def test_candidates_run_as_the_original_does_and_the_rewriter_does_not(model):
    pytest.importorskip("gepa")
    better = "Help the customer: {{q}}\nBe brief."
    model.respond = lambda r: better if r.system else "OK" if "brief" in r.text else "no"
    assert po.optimize(desk("a.json", model="tiny", temperature=0), cases=CASES).improved
    assert sent(model, "model", "temperature") == {("tiny", 0), ("fake-model", None)}
    assert all(bool(r.system) == (r.body["model"] == "fake-model") for r in model.requests)


def test_run_sends_settings_and_parts(model):
    messages = [{"role": "user", "content": [{"type": "text", "text": "{{q}}"}, image(PNG)]}]
    file = written("a.json", {"model": "tiny", "seed": 3, "tools": ["Read"], "messages": messages})
    execution = po.run(file, {"q": "Dented?"})
    assert sent(model, "model", "seed") == {("tiny", 3)}
    assert model.requests[0].messages[0]["content"][1] == image(PNG)
    assert (execution.model, execution.steps[0].model) == ("tiny", "tiny")
    assert "Read" in execution.warnings[0]


def test_an_image_is_filled_in_and_sent_and_each_is_paid_for(model):
    parts = [{"type": "text", "text": "{{q}}"}, image("{{photo}}")]
    file = written("p.json", [{"role": "user", "content": parts}])
    for photo in (PNG, PNG + "BBBB"):
        po.test(file, cases=[{"vars": {"q": "Dented?", "photo": photo}, "expected": "OK"}])
        assert model.requests.pop().messages[0]["content"][1] == image(photo)
    with pytest.raises(po.InvalidParamsError, match="image_url"):
        po.test(file, cases=[{"vars": {"q": "Dented?", "photo": "a.png"}, "expected": "OK"}])
    assert model.requests == []


def test_a_cases_history_keeps_its_image_call_and_result(model):
    call = {"id": "c1", "type": "function", "function": {"name": "stock", "arguments": "{}"}}
    history = [
        {"role": "user", "content": [{"type": "text", "text": "What is broken?"}, image(PNG)]},
        {"role": "assistant", "content": "", "tool_calls": [call]},
        {"role": "tool", "tool_call_id": "c1", "content": "3 left"},
    ]
    po.test("You work at a help desk.", cases=[{"input": history, "expected": "OK"}])
    assert model.requests[0].messages == history


def test_a_tool_call_can_be_asserted_on(model):
    model.respond = lambda request: Answer(calls={"stock": {"item": "kettle"}})
    expected = [{"name": "stock", "arguments": {"item": "kettle"}}]
    file = desk("a.json", tools=[{"name": "stock"}])
    assert po.test(file, cases=[{"vars": {"q": "kettle"}, "expected": expected}]).passed
