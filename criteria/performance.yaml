version: 1
weight: 0.9
description: Optimization mentions
rubric: >-
  Are speed, size and cost pinned down where they matter? 1.0: a measurable budget, or the scale of
  the data with what to do about it. 0.5: a concrete technique without a target. 0.0: nothing, or
  only "make it fast".

vocabulary:
  units: >-
    ms millisecond milliseconds second seconds s kb mb gb kib mib gib fps rps qps rows records
    requests queries million items users
  bounds: under below within most exceed than max maximum budget limit p50 p95 p99 up batches per about
  topics: >-
    allocation allocations batch batches bundle cache cached caching concurrency concurrent index
    indexes latency lazy lazily memoize memoise memory n+1 paginate pagination parallel pool
    profiling re-render re-renders refetch stream streaming throughput debounce throttle benchmark
