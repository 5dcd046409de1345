"""Reading traces and scores back, from v4 or v3, within a number of requests."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from prompt_optimizer.registry.langfuse.client import PAGE_SIZE, Client, RefusedError
from prompt_optimizer.registry.model import iso_time
from prompt_optimizer.registry.traces import TRACKED

DAYS_READ = 365
_MOST_OBSERVATIONS = 1000
_IDS_A_REQUEST = 180
"""Keeps the address under the 8 KB that proxies commonly allow."""
_SLOW_QUERY_SECONDS = 40
_JUST_UNDER = 1e-6

Row = dict[str, Any]


@dataclass(frozen=True)
class StoredScore:
    id: str
    value: float
    trace_id: str
    span_id: str | None


@dataclass(frozen=True)
class _Route:
    path: str
    query: Mapping[str, object]


class Reader:
    """Its rows are observations; a trace of v3 is given the form of its root observation."""

    def __init__(self, client: Client, requests: int) -> None:
        self.requests_left = requests
        self.cut_short = False
        self._client = client
        self._absent: set[str] = set()
        self._since = iso_time(datetime.now(UTC) - timedelta(days=DAYS_READ))

    def tracked(self) -> Iterator[list[Row]]:
        """Pages of the prompts that `track` recorded, newest first."""
        return self._observations({"name": TRACKED}, {"name": TRACKED}, "basic,io")

    def of_traces(self, ids: Sequence[str], fields: str = "basic,io") -> Iterator[Row]:
        for start in range(0, len(ids), _IDS_A_REQUEST):
            chunk = ids[start : start + _IDS_A_REQUEST]
            for page in self._observations(_any_of("traceId", chunk), _any_of("id", chunk), fields):
                yield from (row for row in page if row["traceId"] in chunk)

    def known_traces(self, ids: Sequence[str]) -> set[str]:
        return {row["traceId"] for row in self.of_traces(ids, "core")}

    def scores(
        self, name: str, bound: float, *, above: bool, before: str | None = None
    ) -> Iterator[list[StoredScore]]:
        """Pages of the numeric scores from `bound` up, or of those under it, newest first.

        Of several names with commas between them, a server before 3.180 takes only the first.
        """
        common = {"dataType": "NUMERIC", "limit": PAGE_SIZE, "toTimestamp": before}
        side = {"valueMin": bound} if above else {"valueMax": round(bound - _JUST_UNDER, 9)}
        v3_side = {"operator": ">=" if above else "<", "value": bound}
        for page in self._pages(
            _Route("v3/scores", {**common, **side, "name": name, "fields": "subject"}),
            _Route("v2/scores", {**common, **v3_side, "name": name.partition(",")[0]}),
        ):
            yield [score for row in page if (score := _stored_score(row))]

    def _observations(
        self, query: Mapping[str, object], v3_query: Mapping[str, object], fields: str
    ) -> Iterator[list[Row]]:
        query = {**query, "fields": fields, "fromStartTime": self._since}
        v3_query = {**v3_query, "fields": "core,io", "fromTimestamp": self._since}
        for page in self._pages(
            _Route("v2/observations", {**query, "limit": _MOST_OBSERVATIONS}),
            _Route("traces", {**v3_query, "limit": PAGE_SIZE, "orderBy": "timestamp.desc"}),
        ):
            yield [{"traceId": row["id"], "startTime": row.get("timestamp")} | row for row in page]

    def _pages(self, route: _Route, v3_route: _Route) -> Iterator[list[Row]]:
        position: dict[str, object] | None = {}
        while position is not None:
            if not self.requests_left:
                self.cut_short = True
                return
            self.requests_left -= 1
            chosen = v3_route if route.path in self._absent else route
            try:
                reply = self._client.request(
                    "GET",
                    chosen.path,
                    query={**chosen.query, **position},
                    extra_seconds=_SLOW_QUERY_SECONDS,
                )
            except RefusedError as error:
                if error.status != 404 or chosen is v3_route:
                    raise
                self._absent.add(route.path)
                continue
            position = _next_position(reply["meta"])
            yield reply["data"]


def _next_position(meta: Row) -> dict[str, object] | None:
    if meta.get("cursor"):
        return {"cursor": meta["cursor"]}
    return {"page": meta["page"] + 1} if meta.get("page", 0) < meta.get("totalPages", 0) else None


def _any_of(column: str, values: Sequence[str]) -> dict[str, object]:
    condition = {"type": "stringOptions", "column": column, "operator": "any of", "value": values}
    return {"filter": json.dumps([condition], separators=(",", ":"))}


def _stored_score(row: Row) -> StoredScore | None:
    """None for the score of a session or an experiment, which has no one text."""
    subject = row.get("subject") or {}
    trace_id, span_id = row.get("traceId"), row.get("observationId")
    if subject.get("kind") == "trace":
        trace_id = subject["id"]
    elif subject.get("kind") == "observation":
        trace_id, span_id = subject.get("traceId"), subject["id"]
    return StoredScore(row["id"], row["value"], trace_id, span_id) if trace_id else None
