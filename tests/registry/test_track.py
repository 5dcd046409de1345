import pytest

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.operations.track import track
from prompt_optimizer.registry.traces import categorize, describe
from tests.registry.samples import STRONG


@pytest.mark.parametrize(
    ("text", "category"),
    [
        ("Write a React component for a button", "react"),
        ("Convert these components to use hooks", "react"),
        ("Write a mission statement", "general"),
        ("Book a restaurant in the capital and get some rest", "general"),
        ("Show whatever is somehow left", "general"),
        ("Design REST endpoints with FastAPI", "api"),
        ("Document our APIs", "api"),
        ("Optimize these SQL queries", "database"),
        ("Write a GraphQL schema", "api"),
        ("Write a SQL query for each state", "database"),
        ("How do database migrations work?", "database"),
        ("Why is the sky blue", "question"),
        ("Please explain photosynthesis.", "question"),
    ],
)
def test_categories(text, category):
    assert categorize(text) == category


def test_metadata_is_read_from_the_text():
    found = describe("Port `useCart()` from Vue to React and Next.js. Express your doubts.")
    assert (found.word_count, found.has_code, found.complexity) == (11, True, "medium")
    assert found.frameworks == ("React", "Vue", "Next.js")
    assert describe("A poem on spring").to_dict() == {
        "wordCount": 4,
        "complexity": "low",
        "hasCode": False,
        "frameworks": [],
    }
    assert describe("word " * 300).complexity == "high"


def test_given_metadata_wins_and_the_rest_is_computed():
    tracked = track("Use Django here", category="mine", metadata={"word_count": 150})
    assert (tracked.category, tracked.word_count) == ("mine", 150)
    assert tracked.metadata.frameworks == ("Django",)


@pytest.mark.parametrize(
    "arguments",
    [
        *({"quick_score": score} for score in (101, -1, True, float("nan"), "9")),
        *({"prompt_id": name} for name in ("", "a|b", "../x", "a//b", "<b>", "new", "n" * 300, 3)),
        *({"metadata": given} for given in ([], {"complexity": "huge"}, {"frameworks": "Vue"})),
        {"metadata": {"when": object()}},
        {"category": " "},
    ],
)
def test_bad_arguments(arguments):
    with pytest.raises(InvalidParamsError):
        track(STRONG, **arguments)


def test_characters_that_cannot_be_stored_are_replaced(registry):
    tracked = track("A NUL \x00 and half \ud83d a pair", prompt_id=registry.name)
    assert (tracked.version, len(tracked.warnings)) == (1, 1)


def test_the_command_takes_a_text_or_a_folder(cli, tmp_path):
    assert "Saved as version 1 of p." in cli("track", "--text", STRONG, "--prompt-id", "p").out
    (tmp_path / "a.md").write_text(STRONG)
    (tmp_path / "b.json").write_text('{"prompt": ')
    outcome = cli("track", tmp_path, "--format", "json")
    assert (outcome.status, len(outcome.json["prompts"]), len(outcome.json["errors"])) == (2, 1, 1)
    assert cli("track", "--flush").out.startswith("Sent 0 records")
