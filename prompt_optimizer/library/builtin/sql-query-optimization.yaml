id: sql-query-optimization
title: Speed up a SQL query
description: Finds why a query is slow, and proposes a rewrite or an index that returns the same rows.
category: database
tags:
- sql
- performance
- index
- postgresql
- mysql
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Make the {{database_type}} query below faster while it returns exactly the same rows. The change will run on a production database, so state what it costs in locks and in write speed.

  <query>
  {{sql_queries}}
  </query>

  <schema>
  {{schema_definition}}
  </schema>

  <plan>
  {{plan}}
  </plan>

  ## Steps
  1. Find the plan node that takes the most time, and compare its estimated row count with the actual one.
  2. Identify the cause: a predicate that no index can serve, a join that multiplies rows, a large sort or OFFSET, or stale statistics.
  3. Try a rewrite first, then an index, because each index slows every write.
  4. Verify that the rewrite treats NULLs, duplicates and ties in the ordering as the original does.

  ## Rules
  - Use only the tables and columns that are shown, and check the existing indexes before adding one.
  - If the plan is missing, call your diagnosis a hypothesis and give the `EXPLAIN` command that would confirm it.
  - Leave out speed-up figures, since only a measurement can supply them.

  ## Output format
  Reply in Markdown with the headings "Cause" (at most 3 sentences), "Change" (SQL in a code block), "Cost" and "Confirm" (what the new plan should show). Propose at most 2 changes, best first.

  <example>
  Input: `WHERE date(created_at) = '2026-03-01'`, with an index on `created_at`.
  Output:
  **Cause:** the function around the column forces a full scan.
  **Change:** `WHERE created_at >= '2026-03-01' AND created_at < '2026-03-02'`
  **Cost:** none, as the index exists.
  **Confirm:** the plan shows an index range scan on `created_at`.
  </example>
input_schema:
  type: object
  properties:
    sql_queries:
      type: string
      description: The slow query.
    database_type:
      type: string
      description: The database engine.
      enum:
      - postgresql
      - mysql
      - sqlite
      - sqlserver
      - oracle
      default: postgresql
    schema_definition:
      type: string
      description: Table definitions, indexes and row counts.
      default: Not provided.
    plan:
      type: string
      description: The query plan, with actual timings.
      default: Not provided.
  required:
  - sql_queries
examples:
- input:
    sql_queries: SELECT * FROM orders WHERE lower(email) = $1 ORDER BY created_at DESC LIMIT 20
    schema_definition: 'orders: 40 million rows, index on (email)'
  output_outline: lower() bypasses the index; an expression index on (lower(email), created_at); how to
    confirm it.
