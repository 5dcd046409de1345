id: design-api
title: Design an HTTP API
description: Turns requirements into a small set of endpoints, with errors, paging and retries settled.
category: backend
tags:
- api
- rest
- design
- openapi
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Design the HTTP endpoints for the requirements below. Client teams will build against the design and a published field cannot be withdrawn, so include only what a stated requirement needs.

  <requirements>
  {{requirements}}
  </requirements>

  <conventions>
  {{conventions}}
  </conventions>

  ## Steps
  1. Identify the resources, who owns each, and the states that it passes through.
  2. Map each requirement to a method and a path.
  3. Decide for each write what happens when it is sent twice, and when two clients send it at once.
  4. Walk through each requirement as a sequence of calls, to verify that the design covers it.

  ## Rules
  - Follow the conventions where they differ from these rules, because consistency matters more to clients.
  - Page each list with an opaque cursor and a `limit` of at most 100.
  - Accept an `Idempotency-Key` header on a POST that creates something, so that clients can retry.
  - Return errors as RFC 9457 problem details, times as RFC 3339 in UTC, and money as integer minor units.
  - If a requirement is ambiguous, choose the simpler reading and list it under "Open questions".

  ## Output format
  Reply in Markdown with a table of endpoints (Method, Path, Permission, Success, Errors), one JSON request and response for each resource, and "Open questions" with at most 5 bullets.

  <example>
  Input: A customer can cancel an order until it ships.
  Output:
  | Method | Path | Permission | Success | Errors |
  | --- | --- | --- | --- | --- |
  | POST | `/orders/:id/cancel` | the order's owner | 200, also when repeated | 404 for another's order; 409 once shipped |
  </example>
input_schema:
  type: object
  properties:
    requirements:
      type: string
      description: What clients need to do.
    conventions:
      type: string
      description: Existing endpoints or house rules to match.
      default: None.
  required:
  - requirements
examples:
- input:
    requirements: Customers export their invoices as CSV. An export can take 10 minutes.
  output_outline: POST /exports returning 202, GET /exports/:id, sample bodies, errors, and a question
    on retention.
