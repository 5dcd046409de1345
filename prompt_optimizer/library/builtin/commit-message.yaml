id: commit-message
title: Commit message
description: Writes a commit message that says what changed and why, from a staged diff.
category: git
tags:
- git
- commit
- conventional-commits
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Write the Git commit message for the diff below. Its reader will find it through `git blame` a year from now with the diff in front of them, so the message must supply the reason, which the diff cannot.

  <reason>
  {{reason}}
  </reason>

  <diff>
  {{diff}}
  </diff>

  ## Steps
  1. Work out the one change in behaviour that the edits add up to.
  2. Write that as the subject, in the imperative mood.
  3. Explain in the body what was wrong before, and any effect on callers.
  4. Check that each claim is supported by the diff or the reason.

  ## Rules
  {{#conventional}}
  - Start the subject with a Conventional Commits type, such as `feat:`, `fix:` or `refactor:`, and add `!` before the colon for a breaking change.
  {{/conventional}}
  - If the reason is neither stated nor evident, write only the subject, because a guessed motive misleads.
  - If the diff holds unrelated changes, write one message for each, separated by a line of `---`.
  - If the diff is empty, reply `Nothing is staged.`

  ## Output format
  Reply with the message alone, as plain text, since it is passed straight to `git commit -F -`. Keep the subject within 60 characters, without a full stop. After a blank line, wrap the body at 72 characters.

  <example>
  Input: the diff adds an `Idempotency-Key` header in `charge()`; the reason is double billing.
  Output:
  Send an idempotency key with each charge

  A retry after a timeout could bill the customer twice, because the
  gateway treated it as a new payment.
  </example>
input_schema:
  type: object
  properties:
    diff:
      type: string
      description: The output of git diff --staged.
    reason:
      type: string
      description: Why the change was made.
      default: Not stated.
    conventional:
      type: boolean
      description: Whether to follow Conventional Commits.
      default: false
  required:
  - diff
examples:
- input:
    diff: |
      -TIMEOUT = 5
      +TIMEOUT = 30
    reason: Exports of large accounts take up to 20 s.
  output_outline: A subject such as 'Allow exports 30 seconds', and a body that gives the reason.
