"""A rewrite changes text, and keeps all else that a prompt holds."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from prompt_optimizer.checking.comments import uncomment
from prompt_optimizer.files.loader import read_file
from prompt_optimizer.improving.draft import Draft, Splice
from prompt_optimizer.improving.guard import find_damage
from prompt_optimizer.operations.improve import improve
from prompt_optimizer.prompt.model import Origin, as_prompt
from tests.improving.test_with_a_model import BETTER, PROMPT

IMAGE = {"type": "image_url", "image_url": {"url": "data:image/png;base64,UGljdHVyZQ=="}}
CALL = {"role": "assistant", "content": "", "tool_calls": [{"id": "c1"}]}


def chat(text, image=IMAGE, call=CALL):
    return [{"role": "user", "content": [{"type": "text", "text": text}, image], "name": "a"}, call]


def bare(text):
    return [{"role": "user", "content": text}, {"role": "assistant", "content": ""}]


def test_an_edit_keeps_parts_config_and_origin():
    prompt = replace(as_prompt(chat("Go.\r\nNow.")), config={"seed": 1}, origin=Origin(name="a"))
    edited = Draft(prompt).edited([Splice(0, 2, "Run")]).saved_like(prompt)
    assert edited.to_content() == chat("Run.\r\nNow.")
    assert (edited.config, edited.name) == ({"seed": 1}, "a")


def test_a_callers_rewrite_gets_the_parts_back_and_the_file_keeps_them(cli):
    Path("a.json").write_text(json.dumps(chat(PROMPT)))
    Path("b.json").write_text(json.dumps(bare(BETTER)))
    assert cli("improve", "a.json", "--candidate", "b.json", "--write").status == 0
    assert json.loads(Path("a.json").read_text()) == chat(BETTER)


def test_a_model_is_not_sent_the_parts_and_its_rewrite_gets_them_back(fake_model):
    fake_model.respond = lambda request: f"```json\n{json.dumps(bare(BETTER))}\n```"
    assert improve(chat(PROMPT)).improved.messages == chat(BETTER)
    assert "UGljdHVyZQ" not in json.dumps([request.body for request in fake_model.requests])


@pytest.mark.parametrize(
    "candidate",
    [
        bare(BETTER),
        chat(BETTER, image={"type": "image_url", "image_url": {"url": "other.png"}}),
        chat(BETTER, call={**CALL, "tool_calls": [{"id": "c2"}]}),
    ],
)
def test_the_guard_rejects_other_parts(candidate):
    assert find_damage(chat(PROMPT), chat(BETTER)) == ()
    assert "an image, a tool call" in find_damage(chat(PROMPT), candidate)[0].message


def test_taking_out_a_comment_keeps_the_parts():
    Path("a.json").write_text(json.dumps(chat("<!-- prompt-optimizer: disable -->\nGo.")))
    assert uncomment(read_file("a.json"))[0].source.prompt.to_content() == chat("Go.")
