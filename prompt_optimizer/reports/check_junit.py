"""A check as JUnit XML: one test case a prompt."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.checking.results import Checked, Outcome
from prompt_optimizer.reports.check_common import advice, findings_to_show
from prompt_optimizer.reports.junit import JUnitCase, junit_document


def entry(checked: Checked) -> JUnitCase:
    result = checked.result
    lines = [f"Score {result.overall_score:.1f} ({result.grade}, {result.profile} profile)."]
    lines += (failure.message for failure in result.failures)
    lines += (
        f"{result.path}:{item.line}:{item.column}: {item.severity} {item.rule}: {advice(item)}"
        for item in findings_to_show(result)
    )
    return JUnitCase(
        classname=result.path,
        name=checked.label,
        status="passed" if result.passed else "failure",
        message=" ".join(failure.message for failure in result.failures),
        details="\n".join((*lines, *result.warnings)),
        file=result.path,
        line=result.line,
    )


def report(outcome: Outcome[JUnitCase]) -> Iterator[str]:
    cases = [item.content for item in outcome.entries]
    cases += (
        JUnitCase(error.path, error.path, "error", error.message, error.message, error.path)
        for error in outcome.errors
    )
    return junit_document("prompt-optimizer check", cases)
