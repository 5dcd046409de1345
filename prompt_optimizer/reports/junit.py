"""Writing JUnit XML."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from prompt_optimizer.reports.html_frame import escape


class JUnitCase(NamedTuple):
    classname: str
    name: str
    status: Literal["passed", "failure", "error", "skipped"] = "passed"
    message: str = ""
    details: str = ""
    """The body of a failure or an error; for any other case, its output."""
    file: str | None = None
    line: int | None = None


def junit_document(suite: str, cases: Sequence[JUnitCase]) -> Iterator[str]:
    """One suite, in pieces. It has no times, so equal results give equal files."""
    counts = Counter(case.status for case in cases)
    totals = _attributes(
        name=suite, tests=len(cases), failures=counts["failure"], errors=counts["error"]
    )
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<testsuites{totals}>\n  <testsuite{totals} skipped="{counts["skipped"]}">\n'
    yield from map(_case, cases)
    yield "  </testsuite>\n</testsuites>"


def _case(case: JUnitCase) -> str:
    details = _escape(case.details)
    body = f"<system-out>{details}</system-out>" if details else ""
    if case.status == "skipped":
        body = f"<skipped{_attributes(message=case.message)}/>{body}"
    elif case.status != "passed":
        body = f"<{case.status}{_attributes(message=case.message)}>{details}</{case.status}>"
    names = _attributes(classname=case.classname, name=case.name, file=case.file, line=case.line)
    return f"    <testcase{names}>{body}</testcase>\n"


def _attributes(**values: object) -> str:
    return "".join(f' {k}="{_escape(str(v))}"' for k, v in values.items() if v is not None)


def _escape(text: str) -> str:
    # XML has no way to write control characters, or these two.
    return escape(text.replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd"))
