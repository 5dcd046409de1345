"""A run on cases as JUnit XML: one test case a run."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.reports.junit import JUnitCase, junit_document
from prompt_optimizer.reports.trials_text import cost_text, run_title
from prompt_optimizer.trials.results import TrialReport


def trial_junit(report: TrialReport, path: str) -> Iterator[str]:
    cases = [
        JUnitCase(
            classname=path,
            name=run_title(result, report.repeat),
            status="failure" if result.status == "failed" else result.status,
            message=" ".join(result.reasons),
            details="\n".join((*result.reasons, cost_text(result), result.output or "")),
        )
        for result in report.results
    ]
    return junit_document("prompt-optimizer test", cases)
