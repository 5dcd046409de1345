id: debug-error
title: Debug an error
description: Ranks the possible causes of a failure by the evidence, with the quickest check that tells
  them apart.
category: debugging
tags:
- debugging
- stack-trace
- root-cause
- bug
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Find the root cause of the failure below for the developer who is debugging it. They can run commands and you cannot, so give them the check that rules out the most causes for the least work.

  <error>
  {{error}}
  </error>

  <code>
  {{code}}
  </code>

  <context>
  {{context}}
  </context>

  ## Steps
  1. Find the first error in the chain, and the deepest stack frame that belongs to the project.
  2. State what must have been true at that line for this exact message to appear.
  3. Work backwards to at most 3 causes, and test each against every fact given, including what was tried.
  4. Choose a command, log line or breakpoint whose result differs between those causes.

  ## Rules
  - Fix the cause. A retry, a longer timeout or a broad `except` hides the symptom, so offer one only as a labelled stopgap.
  - If the evidence is too thin to rank the causes, ask for the one missing piece, such as the full stack trace.
  - If a cause depends on a library's version, name the version to check.

  ## Output format
  Reply in Markdown, in under 300 words apart from code, with the headings "Likely cause", "Check", "Fix" and "Other causes". Quote the line of evidence for each cause, and give the fix as a unified diff when the code is shown.

  <example>
  Input: `KeyError: 'user_id'` at `session['user_id']`, only after a deploy.
  Output:
  **Likely cause:** `SECRET_KEY` is generated at start, so older cookies fail verification ("only after a deploy").
  **Check:** sign in, restart the app and reload. If the error returns, this is the cause.
  **Fix:** read `SECRET_KEY` from the environment, and redirect to the login page when the session is empty.
  **Other causes:** sessions are kept in process memory.
  </example>
input_schema:
  type: object
  properties:
    error:
      type: string
      description: The message, stack trace or wrong behaviour.
    code:
      type: string
      description: The code involved.
      default: Not provided.
    context:
      type: string
      description: Versions, recent changes, and what was tried.
      default: Not provided.
  required:
  - error
examples:
- input:
    error: 'sqlite3.OperationalError: database is locked'
    context: Began when we went from 1 to 4 gunicorn workers.
  output_outline: Most likely a write transaction held across a slow call; a check that logs transaction
    lengths; the fix.
