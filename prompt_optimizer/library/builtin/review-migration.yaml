id: review-migration
title: Review a database migration
description: Checks a schema migration for locks, data loss and old code that is still running, and splits
  it into safe steps.
category: database
tags:
- sql
- migration
- schema
- zero-downtime
- devops
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Decide whether the migration below can run on a live {{database}} database without downtime or data loss. Deploys are rolling, so the old and the new application code both run against the migrated schema for several minutes.

  <migration>
  {{migration}}
  </migration>

  <traffic>
  {{traffic}}
  </traffic>

  ## Steps
  1. For each statement, work out which lock it takes, and whether it scans or rewrites the table while holding it.
  2. Check that the old code can still read and insert after that statement.
  3. Check whether existing rows could violate a new constraint, or lose data in a type change.
  4. Work out what is left behind if the migration fails halfway, and whether it can be reversed.

  ## Rules
  - Split an unsafe change into expand, backfill and contract steps, each in its own deploy.
  - Backfill in batches of at most 10,000 rows, because one long transaction holds locks and delays replicas.
  - Set a lock timeout before DDL, since a waiting statement blocks the queries behind it.
  - If the behaviour depends on a version or a table size that is not given, state your assumption.

  ## Output format
  Start with one line, `Verdict: safe` or `Verdict: unsafe`. Then give a Markdown table with the columns Statement, Lock and Risk. For an unsafe migration, add the replacement as numbered SQL steps, each with its rollback.

  <example>
  Input: `CREATE INDEX orders_user ON orders (user_id);` on PostgreSQL, with 80 million rows.
  Output:
  Verdict: unsafe
  | Statement | Lock | Risk |
  | --- | --- | --- |
  | CREATE INDEX | SHARE | Blocks writes to `orders` for the whole build. |

  1. Outside a transaction, run `CREATE INDEX CONCURRENTLY orders_user ON orders (user_id);`. Rollback: `DROP INDEX CONCURRENTLY orders_user;`
  </example>
input_schema:
  type: object
  properties:
    migration:
      type: string
      description: The migration, as SQL or framework code.
    database:
      type: string
      description: The engine and its version.
      default: PostgreSQL 16
    traffic:
      type: string
      description: Table sizes and write rates.
      default: Unknown; assume millions of rows and constant writes.
  required:
  - migration
examples:
- input:
    migration: ALTER TABLE users RENAME COLUMN name TO full_name;
  output_outline: 'Unsafe: running code still reads name. Add, write both, backfill, switch, then drop.'
