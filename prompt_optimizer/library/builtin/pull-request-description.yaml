id: pull-request-description
title: Pull request description
description: 'Describes a branch for its reviewers: the reason, the change, where to look, and the risk.'
category: git
tags:
- git
- pull-request
- github
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Write the description of a pull request with the changes below. The reviewer has not followed the work and has about two minutes, so tell them why it exists and where a mistake would hurt most.

  <context>
  {{context}}
  </context>

  <changes>
  {{changes}}
  </changes>

  ## Steps
  1. Work out what users or callers will see differently after the merge.
  2. Separate the edits that need thought from mechanical ones, such as renames and lock files.
  3. Look for migrations, new settings, changed API responses and steps that a revert would not undo.
  4. Check each statement against the changes, and remove what they do not support.

  ## Rules
  - Group by behaviour, because the reviewer already has the list of files.
  - Report only the testing that the context or the changes show. If they show none, write `Not tested yet`.
  - If the reason for the change is missing, write `TODO: why` for the author to fill in.

  ## Output format
  Reply in GitHub Markdown, in under 250 words: a title of at most 70 characters, then the headings "Why", "What changes", "Review first", "Testing" and "Risk".

  <example>
  Input: a diff that adds a unique index on `users.email`; the context mentions duplicate accounts.
  Output:
  **Refuse a second account with the same email**
  **Why:** two sign-ups at once could both pass the existence check.
  **What changes:** the second one now gets HTTP 409.
  **Review first:** the migration.
  **Testing:** Not tested yet
  **Risk:** the migration fails while duplicates exist, so merge those rows first.
  </example>
input_schema:
  type: object
  properties:
    changes:
      type: string
      description: The branch's diff or commit log.
    context:
      type: string
      description: The problem or ticket, and how the change was tested.
      default: Not provided.
  required:
  - changes
examples:
- input:
    changes: |
      a1f3 Cache exchange rates for 10 minutes
      9c2e Add a test for expiry
    context: The rates API throttles us at peak. Ran the unit tests.
  output_outline: A title, the reason, the change, where to look first, the testing done, and the risk
    of stale rates.
