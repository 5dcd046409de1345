import json
import textwrap

import pytest
from hypothesis import given, strategies as st

from prompt_optimizer.operations.check import check

RULE = "broken-variable"


def checked(project, text, name="a.md"):
    report = check(project.write(name, text))
    assert not report.errors
    return report.prompts[0]


def lines_of(prompt, rule=RULE):
    return [finding.line for finding in prompt.findings if finding.rule == rule]


@pytest.mark.parametrize(
    "comment",
    [
        f"<!-- prompt-optimizer: disable {RULE} -->",
        f"<!--prompt-optimizer: disable=filler,{RULE}-->",
        f"<!-- prompt-optimizer-disable-next-line {RULE} -- filled in by the mailer -->",
        "<!-- prompt-optimizer: disable -->",
        f"{{# prompt-optimizer: disable {RULE} #}}",
        f"{{#- prompt-optimizer: disable {RULE} -#}}",
        f"{{{{! prompt-optimizer: disable {RULE} }}}}",
        f"{{{{!-- prompt-optimizer: disable {RULE} --}}}}",
        f"# prompt-optimizer: disable {RULE}",
    ],
)
def test_a_comment_hides_the_finding_and_leaves_the_score(project, comment):
    plain = checked(project, project.error_line + project.strong)
    hidden = checked(project, f"{comment}\n{project.error_line}{project.strong}")
    assert (plain.passed, hidden.passed) == (False, True)
    assert not lines_of(hidden)
    assert hidden.suppressed >= 1
    assert not hidden.warnings
    assert hidden.overall_score == plain.overall_score
    message = plain.findings[0].message
    assert [message in " ".join(p.recommendations) for p in (plain, hidden)] == [True, False]


@given(st.sets(st.integers(0, 13), min_size=1, max_size=4), st.booleans())
def test_wherever_comments_stand_scores_stay_and_findings_keep_their_place(project, places, trail):
    lines = (project.strong + project.error_line).splitlines()
    plain = checked(project, "\n".join(lines))
    comment = "<!-- prompt-optimizer: disable-line filler -->"
    for place in sorted(places, reverse=True):
        if trail and lines[place]:
            lines[place] += f" {comment}"
        else:
            lines.insert(place, comment)
    commented = checked(project, "\n".join(lines))
    assert [s.score for s in commented.scores.values()] == [s.score for s in plain.scores.values()]
    [finding] = [finding for finding in commented.findings if finding.rule == RULE]
    assert lines[finding.line - 1][finding.column - 1 :].startswith("{{name}")


def test_line_comments_cover_one_line(project):
    text = (
        f"<!-- prompt-optimizer: disable-next-line {RULE} -->\n"
        "<!-- prompt-optimizer: disable-next-line filler -->\n"
        "Greet {{first} by name.\n"
        "Ship it to {{second} today.\n"
        f"Bill {{{{third}} monthly. <!-- prompt-optimizer: disable-line {RULE} -->\n"
        f"Thank {{{{fourth}} once. <!-- prompt-optimizer: disable-next-line {RULE} -->\n"
        "Copy {{fifth} on the reply.\n"
        "<!-- prompt-optimizer: disable-line filler --> Ask {{sixth} to confirm.\n"
    )
    prompt = checked(project, text)
    assert lines_of(prompt) == [4, 6, 8]
    last = [finding for finding in prompt.findings if finding.rule == RULE][-1]
    assert text.splitlines()[7][last.column - 1 :].startswith("{{sixth}")


@pytest.mark.parametrize("example", ["```\n{}\n```\n", "Write `{}` to hide one.\n"])
def test_an_example_of_a_comment_hides_nothing(project, example):
    text = project.error_line + example.format("<!-- prompt-optimizer: disable -->")
    assert lines_of(checked(project, text)) == [1]


@pytest.mark.parametrize(
    ("words", "said"),
    [("disable broken-varible", f"Did you mean '{RULE}'"), ("ignore", "disable-next-line")],
)
def test_a_mistake_in_a_comment_is_said_and_hides_nothing(project, words, said):
    prompt = checked(project, f"{project.error_line}<!-- prompt-optimizer: {words} -->\n")
    assert not prompt.passed
    assert "line 2" in prompt.warnings[0]
    assert said in prompt.warnings[0]


def test_a_comment_in_one_record_leaves_the_others_alone(project):
    texts = [f"<!-- prompt-optimizer: disable -->\n{project.error_line}", project.error_line]
    records = [{"name": f"p{n}", "prompt": text} for n, text in enumerate(texts)]
    report = check(project.write("all.json", json.dumps(records)))
    assert [prompt.passed for prompt in report.prompts] == [True, False]


def test_a_python_comment_covers_the_string_below_it(project):
    text = project.strong + project.error_line
    code = (
        f"# prompt-optimizer: disable-next-line {RULE}\n"
        f'FIRST_PROMPT = """{text}"""\nSECOND_PROMPT = """{text}"""\n'
    )
    first, second = check(project.write("prompts.py", code)).prompts
    assert (first.passed, second.passed) == (True, False)
    assert first.overall_score == second.overall_score


@pytest.mark.parametrize("scope", ["disable", "disable-next-line"])
def test_a_yaml_comment_covers_a_block(project, scope):
    block = textwrap.indent(project.strong + project.error_line, "      ")
    text = f"messages:\n  - role: system\n    # prompt-optimizer: {scope} {RULE}\n    content: |\n"
    assert checked(project, text + block, "a.prompt.yml").passed


def test_a_comment_in_front_matter(project):
    text = f"---\nname: triage\n# prompt-optimizer: disable {RULE}\n---\n{project.error_line}"
    assert checked(project, text).passed


def test_hiding_the_listed_errors_does_not_hide_the_next(project):
    comment = f"<!-- prompt-optimizer: disable-line {RULE} -->"
    hidden = "".join(f"Mention {{{{item{number}}} too. {comment}\n" for number in range(55))
    prompt = checked(project, hidden + "Greet {{guest} by name.\n")
    assert (prompt.passed, lines_of(prompt), prompt.suppressed) == (False, [56], 55)
    assert not [warning for warning in prompt.warnings if RULE in warning]


def test_a_comment_at_a_declaration_hides_its_unused_input(project):
    comment = "# prompt-optimizer: disable-line unused-variable"
    text = f"---\ninputs:\n  age: number  {comment}\n  town: string\n---\nGreet the guest.\n"
    assert lines_of(checked(project, text, "a.prompty"), "unused-variable") == [4]
