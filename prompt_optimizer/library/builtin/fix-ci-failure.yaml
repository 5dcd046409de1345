id: fix-ci-failure
title: Fix a failing CI run
description: Finds the first real error in a CI log, and says whether the change, the environment or a
  flaky test caused it.
category: devops
tags:
- ci
- debugging
- github-actions
- build
- flaky-tests
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Find out why the CI run below failed. The developer is blocked from merging and each new run takes minutes, so give them a way to reproduce the failure locally along with the fix.

  <log>
  {{log}}
  </log>

  <workflow>
  {{workflow}}
  </workflow>

  <change>
  {{change}}
  </change>

  ## Steps
  1. Find the first error that made a step exit with a non-zero status, because later errors usually follow from it.
  2. Check whether the change touches the failing file, its dependencies or its configuration.
  3. Otherwise compare CI with a laptop: unpinned versions, caches, missing secrets, time zone, and case in file names.
  4. Call it flaky only with evidence, such as a timeout, a port in use or a dependence on test order.

  ## Rules
  - Keep the check in force. Skipping the test or adding `continue-on-error` would let the defect through.
  - If the log ends before the error, say which step's output you need.
  - If the log shows a credential, tell the developer to rotate it and leave its value out.

  ## Output format
  Reply with 4 labelled lines, in under 200 words: "Cause" (`change`, `environment`, `flaky` or `unknown`, and one sentence), "Evidence" (the quoted log line), "Reproduce" (one shell command) and "Fix".

  <example>
  Input: `Cannot find module './Header'` on Ubuntu, after the change added `header.tsx`.
  Output:
  Cause: `change`. The import and the file name differ in case, which only Linux rejects.
  Evidence: `Cannot find module './Header'`
  Reproduce: `git ls-files | grep -i header`
  Fix: `git mv src/header.tsx src/Header.tsx`
  </example>
input_schema:
  type: object
  properties:
    log:
      type: string
      description: The failing job's log.
    workflow:
      type: string
      description: The pipeline's definition.
      default: Not provided.
    change:
      type: string
      description: What changed since the last passing run.
      default: Not provided.
  required:
  - log
examples:
- input:
    log: |
      npm error `npm ci` can only install packages when your package.json and package-lock.json are in sync.
      npm error Missing: zod@4.1.0 from lock file
  output_outline: 'Cause: change. The lock file was not committed; run npm install and commit it.'
