import subprocess
import sys

import pytest

from prompt_optimizer import InvalidParamsError, compare, evaluate
from prompt_optimizer.scoring.results import grade_of

DRAFT = "You are a world-class clerk. Summarise {{log} for {{reader}}."
FINAL = (
    "Summarise the ferry log for the harbour master in under 80 words. If the log is empty, "
    'reply "No crossings".\n<log>\n{{log}}\n</log>'
)


@pytest.mark.parametrize(
    ("score", "grade"),
    [
        (90, "Excellent"),
        (89.9, "Good"),
        (80, "Good"),
        (70, "Fair"),
        (60, "Poor"),
        (59.9, "Failing"),
    ],
)
def test_grades(score, grade):
    assert grade_of(score) == grade


@pytest.mark.parametrize(
    ("prompt", "cause"),
    [
        ("", "empty"),
        (" \n\t", "empty"),
        ([], "empty"),
        (None, "not NoneType"),
        (b"bytes", "not bytes"),
        ([{"role": "user"}], r"prompt\[0\]"),
        pytest.param("é" * 600_000, "1 MB", id="too-large"),
    ],
)
def test_bad_input_names_its_cause(prompt, cause):
    with pytest.raises(InvalidParamsError, match=cause):
        evaluate(prompt)


def test_line_ends_and_a_byte_order_mark_change_nothing():
    assert evaluate("\ufeff" + FINAL.replace("\n", "\r\n")) == evaluate(FINAL)


def test_a_chat_is_scored_as_a_whole():
    chat = [
        {
            "role": "system",
            "content": "Always quote the fare. Label each crossing as calm or rough.",
        },
        {"role": "user", "content": "Waves of 3 metres off the breakwater"},
        {"role": "assistant", "content": "rough"},
        {"role": "user", "content": [{"type": "text", "text": "{{crossing}}"}]},
    ]
    result = evaluate(chat)
    assert result.variables == ("crossing",)
    assert "worked-example" in {evidence.rule for evidence in result.scores["examples"].evidence}
    two_briefs = [chat[0], {"role": "user", "content": "Never quote the fare."}]
    assert evaluate(two_briefs).findings[0].rule == "conflicting-instructions"


def test_size_and_readability_count_list_items_as_sentences():
    stats = evaluate("- Check the ramp first\n- Count the cars twice\n- Close the stern door").stats
    assert (stats.sentences, stats.lines) == (3, 3)
    assert stats.readability < 6


def test_a_text_of_very_many_sentences_is_read_in_part_and_says_so():
    result = evaluate("Go on. " * 16_000 + "{{late}")
    assert any("too many sentences" in warning for warning in result.warnings)
    assert result.findings[0].rule == "broken-variable"


def test_compare_reports_what_changed():
    result = compare(DRAFT, FINAL)
    assert (result.recommendation, result.tie) == ("version2", False)
    assert result.improvement == pytest.approx(result.version2.score - result.version1.score)
    assert {"broken-variable", "persona-hype"} <= {f.rule for f in result.findings_fixed}
    assert (result.variables_added, result.variables_removed) == (("log",), ("reader",))
    assert result.detailed_comparison["errorHandling"].improved
    assert compare(FINAL, DRAFT).findings_introduced == result.findings_fixed


def test_compare_uses_the_first_prompts_profile_for_both():
    code = "Fix the rounding in `vat.py` and run the tests."
    assert compare(code, FINAL).version2.score == evaluate(FINAL, profile="coding").overall_score


def test_a_finding_that_only_moved_is_neither_fixed_nor_introduced():
    result = compare(DRAFT, "\n\n" + DRAFT)
    assert (result.findings_fixed, result.findings_introduced) == ((), ())
    assert (result.tie, result.recommendation, result.improvement) == (True, "version1", 0)


def test_check_imports_nothing_slow(tmp_path):
    (tmp_path / "a.md").write_text(FINAL)
    script = (
        "import sys; from prompt_optimizer.cli.main import main; main(['check', 'a.md']);"
        "slow = {'pydantic', 'mcp', 'langfuse', 'anthropic', 'textstat', 'httpx'};"
        "sys.exit(sorted(slow & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
