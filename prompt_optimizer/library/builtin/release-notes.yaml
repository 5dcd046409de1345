id: release-notes
title: Release notes
description: Turns a commit log into notes that tell users what changed for them and what they must do.
category: documentation
tags:
- changelog
- release
- git
- writing
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Write release notes from the commits below for {{audience}}. They read the notes to decide whether to upgrade and what it will break, so describe each change by its effect on them.

  <commits>
  {{commits}}
  </commits>

  ## Steps
  1. Drop the commits that users cannot observe, such as refactoring, tests and CI, and any pair that cancels out.
  2. Merge the commits that belong to one feature or fix into one entry.
  3. Look for breaking changes, whether or not they are marked: removed or renamed options, new defaults and higher minimum versions.
  4. Check that each entry traces back to a commit.

  ## Rules
  - Give each breaking change the step that migrates from it.
  - Describe a fix by its symptom, because that is what a reader will recognise.
  - Keep flags, API names and pull request numbers exactly as they are written.
  - If a commit is too vague to classify, quote it under "Needs clarification".
  - If nothing is visible to users, reply `No user-facing changes.`

  ## Output format
  Reply in Markdown with the headings "Breaking", "Security", "Added", "Changed" and "Fixed", leaving out the empty ones. Write one bullet of at most 30 words for each entry. End with the Semantic Versioning step: `Suggested bump: major`, `minor` or `patch`.

  <example>
  Input: `fix: guard None in parse_date (#212)` and `chore: update pre-commit hooks`
  Output:
  **Fixed**
  - Importing a row with an empty date no longer crashes (#212).

  Suggested bump: patch
  </example>
input_schema:
  type: object
  properties:
    commits:
      type: string
      description: The commit log or merged pull requests since the last release.
    audience:
      type: string
      description: Who reads the notes.
      default: developers who use this software
  required:
  - commits
examples:
- input:
    commits: |
      Rename --out to --output
      Fix crash on empty config
      Bump ruff
  output_outline: One breaking change with its migration, one fix, no mention of ruff, and a major version.
