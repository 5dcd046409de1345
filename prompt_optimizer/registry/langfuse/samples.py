"""High- and low-scoring prompts, read back from Langfuse v4 or v3 in few requests."""

from __future__ import annotations

import json
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import partial
from statistics import fmean
from typing import Any, TypeVar

from langfuse.api import ObservationV2

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.prompt.model import Prompt, as_prompt
from prompt_optimizer.registry.langfuse.client import PAGE_SIZE, Client, RefusedError
from prompt_optimizer.registry.model import UnavailableError, iso_time
from prompt_optimizer.registry.traces import (
    OVERALL_SCORE,
    QUICK_SCORE,
    TRACKED,
    Sample,
    SampleQuery,
    Samples,
    categorize,
    is_outdated,
    text_key,
)

T = TypeVar("T")

DAYS_READ = 365
_MOST_OBSERVATIONS = 1000
_IDS_A_REQUEST = 180
"""Keeps the address under the 8 KB that proxies commonly allow."""
_SLOW_QUERY_SECONDS = 40
_JUST_UNDER = 1e-6


@dataclass(frozen=True)
class StoredScore:
    id: str
    value: float
    trace_id: str
    span_id: str | None


_Page = tuple[list[T], Any]
"""Rows, and the cursor or the number of the next page, if there is one."""


class TraceReader:
    """Reads within a number of requests. A trace of v3 is given as its root observation."""

    def __init__(self, client: Client, requests: int) -> None:
        self.requests_left = requests
        self.cut_short = False
        self._client = client
        self._absent: set[str] = set()
        self._since = datetime.now(UTC).replace(microsecond=0) - timedelta(days=DAYS_READ)

    def tracked(self) -> Iterator[list[ObservationV2]]:
        """Pages of the prompts that `track` recorded, newest first."""
        return self._observations("basic,io", name=TRACKED)

    def of_traces(self, ids: Sequence[str], fields: str = "basic,io") -> Iterator[ObservationV2]:
        for start in range(0, len(ids), _IDS_A_REQUEST):
            chunk = ids[start : start + _IDS_A_REQUEST]
            for page in self._observations(fields, ids=chunk):
                yield from (row for row in page if row.trace_id in chunk)

    def known_traces(self, ids: Sequence[str]) -> set[str]:
        return {str(row.trace_id) for row in self.of_traces(ids, "core")}

    def scores(
        self, name: str, bound: float, *, above: bool, before: str | None = None
    ) -> Iterator[list[StoredScore]]:
        """Pages of the numeric scores from `bound` up, or of those under it, newest first.

        Of several names with commas between them, a server before 3.180 takes only the first.
        """
        common = {"dataType": "NUMERIC", "toTimestamp": before}
        side = {"valueMin": bound} if above else {"valueMax": round(bound - _JUST_UNDER, 9)}
        v3_side = {"operator": ">=" if above else "<", "value": bound}
        # The SDK's method for the newer route takes over half a second to parse each page.
        for page in self._pages(
            "scores",
            partial(self._raw, "v3/scores", {**common, **side, "name": name, "fields": "subject"}),
            partial(self._raw, "v2/scores", {**common, **v3_side, "name": name.partition(",")[0]}),
        ):
            yield [score for row in page if (score := _stored_score(row))]

    def _observations(
        self, fields: str, name: str | None = None, ids: Sequence[str] = ()
    ) -> Iterator[list[ObservationV2]]:
        def observations(cursor: str | None) -> _Page[ObservationV2]:
            call = partial(
                self._client.api.observations.get_many,
                name=name,
                filter=_any_of("traceId", ids),
                fields=fields,
                from_start_time=self._since,
                limit=_MOST_OBSERVATIONS,
                cursor=cursor,
            )
            reply = self._client.request(call, extra_seconds=_SLOW_QUERY_SECONDS)
            return reply.data, reply.meta.cursor

        def traces(page: int | None) -> _Page[ObservationV2]:
            query = {"name": name, "filter": _any_of("id", ids), "fields": "core,io"}
            query |= {"fromTimestamp": iso_time(self._since), "orderBy": "timestamp.desc"}
            rows, following = self._raw("traces", query, page)
            return [*map(_root_of, rows)], following

        return self._pages("observations", observations, traces)

    def _pages(
        self, kind: str, read: Callable[[Any], _Page[T]], read_v3: Callable[[Any], _Page[T]]
    ) -> Iterator[list[T]]:
        position = None
        while self.requests_left:
            self.requests_left -= 1
            try:
                rows, position = (read_v3 if kind in self._absent else read)(position)
            except RefusedError as error:
                if error.status != 404 or kind in self._absent:
                    raise
                self._absent.add(kind)
                continue
            yield rows
            if not position:
                return
        self.cut_short = True

    def _raw(self, path: str, query: Mapping[str, object], position: object) -> _Page[Any]:
        paging = {"page" if isinstance(position, int) else "cursor": position, "limit": PAGE_SIZE}
        params = {key: value for key, value in {**query, **paging}.items() if value is not None}
        reply = self._client.raw("GET", path, params=params, extra_seconds=_SLOW_QUERY_SECONDS)
        meta = reply["meta"]
        has_more = meta.get("page", 0) < meta.get("totalPages", 0)
        return reply["data"], meta["page"] + 1 if has_more else meta.get("cursor")


def _root_of(trace: dict[str, Any]) -> ObservationV2:
    return ObservationV2(
        id=trace["id"],
        trace_id=trace["id"],
        start_time=trace["timestamp"],
        project_id="",
        type="SPAN",
        name=trace.get("name"),
        input=trace.get("input"),
        output=trace.get("output"),
    )


def _any_of(column: str, values: Sequence[str]) -> str | None:
    condition = {"type": "stringOptions", "column": column, "operator": "any of", "value": values}
    return json.dumps([condition], separators=(",", ":")) if values else None


def _stored_score(row: dict[str, Any]) -> StoredScore | None:
    """None for the score of a session or an experiment, which has no one text."""
    subject = row.get("subject") or {}
    trace_id, span_id = row.get("traceId"), row.get("observationId")
    if subject.get("kind") == "trace":
        trace_id = subject["id"]
    elif subject.get("kind") == "observation":
        trace_id, span_id = subject.get("traceId"), subject["id"]
    return StoredScore(row["id"], row["value"], trace_id, span_id) if trace_id else None


_REQUESTS_A_HUNDRED = 5
_MOST_LOW_SCORES = 80
"""With a page of high scores, their texts still come in one request."""


class Sampler:
    def __init__(self, client: Client, query: SampleQuery) -> None:
        self._query = query
        self._reader = TraceReader(client, _REQUESTS_A_HUNDRED * math.ceil(query.limit / 100))
        self._found: dict[str, Sample] = {}
        self._values: dict[str, dict[str, float]] = defaultdict(dict)

    def run(self) -> Samples:
        warnings = []
        try:
            if self._query.score_name:
                self._read_by_score(self._query.score_name)
            else:
                self._read_tracked()
        except UnavailableError as error:
            if not self._found:
                raise
            warnings.append(f"Only the newest prompts were read. {error.message}")
        if self._reader.cut_short and not self._has_enough():
            warnings.append(
                "Only the newest prompts were read, to spare Langfuse's rate limit. "
                "A higher limit reads further back."
            )
        return Samples(self._side(high=True), self._side(high=False), tuple(warnings))

    def _side(self, *, high: bool) -> tuple[Sample, ...]:
        bound = self._query.min_score
        side = (sample for sample in self._found.values() if (sample.score >= bound) == high)
        return tuple(side)[: self._query.limit]

    def _is_wanted(self, sample: Sample) -> bool:
        return self._query.category in (None, sample.category)

    def _has_enough(self) -> bool:
        return len(self._side(high=True)) == self._query.limit

    def _read_tracked(self) -> None:
        """Our spans carry their scores, are readable sooner, and come 1,000 at a time."""
        for page in self._reader.tracked():
            high = sum(sample.score >= self._query.min_score for sample in self._add_tracked(page))
            if self._has_enough():
                return
            if len(page) in (PAGE_SIZE, 10 * PAGE_SIZE) and high < PAGE_SIZE / 2:
                # So few score high that asking for those alone finds more of them a request.
                self._read_older_high_scores(iso_time(page[-1].start_time))
                return

    def _read_older_high_scores(self, before: str) -> None:
        names, bound = f"{OVERALL_SCORE},{QUICK_SCORE}", self._query.min_score
        for scores in self._reader.scores(names, bound, above=True, before=before):
            self._add_tracked(self._rows_of(scores))
            if self._has_enough():
                return

    def _add_tracked(self, rows: Iterable[ObservationV2]) -> list[Sample]:
        added = []
        for row in rows:
            output = _own_output(row)
            score = output.get(QUICK_SCORE, output.get(OVERALL_SCORE))
            if isinstance(score, int | float) and (sample := _sample(row, score)):
                added.append(sample)
        for sample in filter(self._is_wanted, added):
            self._found.setdefault(text_key(sample.prompt), sample)
        return added

    def _read_by_score(self, name: str) -> None:
        bound = self._query.min_score
        low = next(self._reader.scores(name, bound, above=False), [])[:_MOST_LOW_SCORES]
        for high in self._reader.scores(name, bound, above=True):
            scores, low = [*high, *low], []
            rows = defaultdict(list)
            for row in self._rows_of(scores):
                rows[row.trace_id].append(row)
            for score in scores:
                self._add_scored(score, rows[score.trace_id])
            if self._has_enough():
                return

    def _add_scored(self, score: StoredScore, rows: list[ObservationV2]) -> None:
        """A text scored several times counts once, with the mean of the scores that were read."""
        candidates = (
            _sample(row, score.value, self._query.score_name)
            for row in sorted(rows, key=_nearness(score))
        )
        if (sample := next(filter(None, candidates), None)) and self._is_wanted(sample):
            key = text_key(sample.prompt)
            self._values[key][score.id] = score.value
            mean = fmean(self._values[key].values())
            self._found[key] = replace(self._found.get(key, sample), score=mean)

    def _rows_of(self, scores: list[StoredScore]) -> Iterator[ObservationV2]:
        return self._reader.of_traces(list(dict.fromkeys(score.trace_id for score in scores)))


def _nearness(score: StoredScore) -> Any:
    """The scored span first; then a model's call, whose input is the prompt; then the root."""
    return lambda row: (
        row.id != score.span_id,
        row.type != "GENERATION",
        bool(row.parent_observation_id),
    )


def _sample(row: ObservationV2, score: float, score_name: str | None = None) -> Sample | None:
    prompt = _prompt_in(row.input, is_ours=row.name == TRACKED)
    if prompt is None:
        return None
    output = _own_output(row)
    category = str(output.get("category") or categorize(prompt.text))
    return Sample(prompt, score, category, is_outdated(output, score_name))


def _own_output(row: ObservationV2) -> dict[str, Any]:
    output = _decoded(row.output) if row.name == TRACKED else None
    return output if isinstance(output, dict) else {}


def _prompt_in(stored: object, *, is_ours: bool) -> Prompt | None:
    """An input is text or chat messages; an application's may be an object that holds either."""
    value = _decoded(stored)
    if is_ours and not isinstance(value, list):
        value = stored if isinstance(stored, str) else None
    elif isinstance(value, dict):
        value = value.get("messages") or value.get("prompt") or value.get("input")
    as_stored = stored if isinstance(stored, str) or not stored else json.dumps(stored)
    for candidate in (value, as_stored):
        try:
            return as_prompt(candidate)  # type: ignore[arg-type]
        except InvalidParamsError:
            continue
    return None


def _decoded(value: object) -> Any:
    if not (isinstance(value, str) and value.startswith(("{", "[", '"'))):
        return value
    try:
        return json.loads(value)
    except (ValueError, RecursionError):
        return value
