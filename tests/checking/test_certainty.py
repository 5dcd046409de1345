"""What cannot be nearly always right is no error."""

import pytest

from prompt_optimizer.operations.check import check

TASK = "You are a clerk. Summarise the report for the reader in plain words.\n"


def severities(path, rule):
    [prompt] = check([path]).prompts
    return [finding.severity for finding in prompt.findings if finding.rule == rule]


@pytest.mark.parametrize(
    ("rule", "text"),
    [("unclosed-tag", "Be brief.\n</context>\n"), ("broken-variable", "Greet first_name}} now.")],
)
@pytest.mark.parametrize(
    ("path", "form", "severity"),
    [
        ("a.md", "%s", "error"),
        ("a.py", 'SYSTEM_PROMPT = """%s"""', "warning"),
        ("a.ts", "const systemPrompt = `%s`", "warning"),
        ("a.js", "const systemPrompt = `%s`", "warning"),
    ],
)
def test_markup_in_source_is_a_warning(project, rule, text, path, form, severity):
    project.write(path, form % (TASK + text))
    assert severities(path, rule) == [severity]


def test_a_repeated_placeholder_is_no_tag(project):
    project.write("a.md", TASK + "Print low=<price>, high=<price>\n")
    assert severities("a.md", "unclosed-tag") == []


def test_python_that_cannot_be_parsed_is_skipped_unless_named(project):
    project.write("prompts/a.md", TASK)
    project.write("prompts/prompts.py", f'SYSTEM_PROMPT = """{TASK}"""\ndef (:\n')
    report = check([])
    assert not report.errors
    assert any("not valid Python" in file.reason for file in report.skipped)
    assert check(["prompts/prompts.py"]).errors
