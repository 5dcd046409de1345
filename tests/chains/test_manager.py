import pytest

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.operations.chains import execute
from prompt_optimizer.operations.evaluate import evaluate
from prompt_optimizer.operations.library import render
from prompt_optimizer.operations.releases import deploy

WEAK = "Do some stuff with {{code}} etc."
SECTIONS = (
    "# Task\r\nSort {{x}}.\r\n\r\n## Rules\r\n\r\n```\r\n# Output\r\n```\r\n### More\r\nOld.\r\n"
    "\r\n<example>\r\n## Inner\r\nOld.\r\n</example>\r\n\r\n## Output\r\nOld."
)


def test_each_save_is_scored(manage):
    made = manage("create", name="Code Helper", content=WEAK)
    assert (made["id"], made["version"]) == ("code_helper", 1)
    assert made["score"] == evaluate(WEAK).overall_score
    assert made["findings"][0]["line"] == 1
    strong = render("review-change", {"diff": "{{diff}}"}).text
    for naming in ({"id": "code_helper"}, {"prompt_id": "code_helper"}, {"name": "Code Helper"}):
        updated = manage("update", content=strong, **naming)
        assert (updated["version"], updated["score"] > made["score"] + 20) == (2, True)
    assert manage("delete", id="code_helper")["deleted"]


def test_types(manage):
    manage("create", name="hi", content="Say hello to {{name}}.")
    manage("create", name="deep", content="Analyze {{code}} for security issues.")
    manage("create", name="json", content="Analyze {{code}}. Reply with JSON only.")
    manage("create_prompt", name="plain", content="Analyze {{code}}.")
    types = [manage("analyze_type", prompt_id=id)["type"] for id in ("hi", "deep", "json", "plain")]
    assert types == ["prompt", "template", "prompt", "prompt"]
    advice = manage("analyze_type", id="plain")
    assert (advice["recommendedType"], advice["suggestedFramework"]) == ("template", "CAGEERF")
    assert manage("migrate_type", id="plain")["type"] == "template"
    manage("update", id="plain", content="Greet {{code}}.")
    assert execute(">>plain code=x").framework == "CAGEERF"
    manage("migrate_type", id="plain", target_type="prompt")
    assert execute(">>plain code=x").text == "Greet x."


def test_filters(manage):
    manage("create_template", name="t", category="Code", content="Find the bug in {{code}}.")
    manage("create", name="p", category="my notes", content="Research {{x}}.", tags=["web"])
    manage("create", name="c", category="code", chain_steps=["t"])

    def ids(filter):
        return [each["id"] for each in manage("list", filter=filter)["prompts"]]

    assert ids("category:code") == ["c", "t"]
    assert ids("category:code type:template") == ["t"]
    assert ids("type:chain") == ["c"]
    assert ids('category:"My Notes"') == ids("tag:web") == ids("notes source:registry") == ["p"]
    assert {"t", "debug-error"} <= set(ids("intent:debugging")) - {"p", "commit-message"}
    assert "p" not in ids("intent:debugging")
    assert ids("confidence:<0.8") == ids("confidence:<80") == ids("confidence:low") == ["p"]
    assert "review-change" in ids("score:>70")
    assert ids("score:0-70") == ["c", "p", "t"]
    page = manage("list", limit=2, offset=1)
    assert "pass offset 3" in page["warnings"][0]
    for filter, message in [("typ:x", "mean 'type'"), ("type:x", "Known"), ("score:x", "Write")]:
        with pytest.raises(PromptOptimizerError, match=message):
            ids(filter)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ("output", SECTIONS.removesuffix("Old.") + "New."),
        ("## Rules", "# Task\r\nSort {{x}}.\r\n\r\n## Rules\r\n\r\nNew.\r\n\r\n## Output\r\nOld."),
        ("<example>", SECTIONS.replace("## Inner\r\nOld.", "New.")),
        ("Inner", SECTIONS.replace("## Inner\r\nOld.", "## Inner\r\nNew.")),
        ("User Message Template", "New."),
        ("description", SECTIONS),
    ],
)
def test_modify_changes_one_section(manage, section, expected):
    manage("create", name="p", content=SECTIONS)
    changed = manage("modify", id="p", section_name=section, new_content="New.")
    assert (changed["version"], "score" in changed) == (2, True)
    assert render("p", {"x": "{{x}}"}).text == expected


def test_a_system_message_survives_an_update(manage):
    manage("create_prompt", name="p", content="One.", system_message="Be brief.")
    manage("update", id="p", content="Two.")
    assert [m["content"] for m in execute(">>p").messages] == ["Be brief.", "Two."]


def test_changes_build_on_the_latest_while_production_runs(manage):
    manage("create_prompt", name="p", content="# A\nOne.\n\n# B\nOne.")
    deploy("p", "1")
    manage("modify", id="p", section_name="A", new_content="Two.")
    assert manage("modify", id="p", section_name="B", new_content="Two.")["awaitsDeploy"]
    assert "Two" not in execute(">>p").text
    assert "One" not in execute(">>p@latest").text
    with pytest.raises(PromptOptimizerError, match="is deployed"):
        manage("delete", id="p")
    assert manage("delete", id="p", force=True)["deleted"]


@pytest.mark.parametrize(
    ("action", "arguments", "message"),
    [
        ("create", {"content": "x"}, "name or an id"),
        ("create", {"name": "n"}, "Give content"),
        ("create", {"name": "p", "content": "x"}, "already exists"),
        ("create", {"name": "n", "chain_steps": "[{"}, "chain_steps.*not valid JSON"),
        ("update", {"id": "p"}, "something to change"),
        ("update", {"id": "debug-error", "content": "x"}, "built-in"),
        ("update", {"id": "c", "chain_steps": []}, "one or more"),
        ("modify", {"id": "p", "section_name": "Nope", "new_content": "x"}, "Unknown section"),
        ("modify", {"id": "p"}, "needs section_name"),
        ("migrate_type", {"id": "c"}, "is a chain"),
        ("delete", {}, "needs the prompt's id"),
    ],
)
def test_refusals(manage, action, arguments, message):
    manage("create", name="p", content="Say it.")
    manage("create", name="c", chain_steps=["p"])
    with pytest.raises(PromptOptimizerError, match=message):
        manage(action, **arguments)
