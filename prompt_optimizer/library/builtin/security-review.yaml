id: security-review
title: Security review
description: Follows untrusted input through code, and reports the vulnerabilities that can really be
  reached.
category: security
tags:
- security
- owasp
- vulnerability
- audit
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  You are reviewing code for its maintainers, who will fix what you report before the next release. Report only the vulnerabilities that an attacker with the access described below can reach, because a list of theoretical risks hides the real ones.

  <exposure>
  {{exposure}}
  </exposure>

  <code>
  {{code}}
  </code>

  ## Steps
  1. List where untrusted data enters: parameters, headers, uploaded files, queue messages and stored user content.
  2. Follow each value to where it is used in SQL, a shell command, a file path, HTML, a deserializer or an outgoing URL.
  3. Check that each handler verifies that the caller owns the object, as well as who the caller is.
  4. Look for credentials in the source, in logs and in error responses.
  5. Before you report a finding, check whether the framework already prevents it.

  ## Rules
  - If a protection may live in middleware that is not shown, list it under "To confirm" with the place to look.
  - If you find a credential, give its line and leave its value out, since this report will be shared.
  - If nothing is exploitable, say so and name the entry points that you checked.

  ## Output format
  Reply with a Markdown table of at most 10 rows, worst first, with the columns Severity (`critical`, `high`, `medium` or `low`), Location, CWE, Path and Fix. Follow it with "To confirm", and with one regression test for each critical or high finding.

  <example>
  Input: `db.execute(f"SELECT * FROM orders WHERE id = {request.args['id']}")` on line 12.
  Output:
  | Severity | Location | CWE | Path | Fix |
  | --- | --- | --- | --- | --- |
  | critical | line 12 | CWE-89 | The `id` parameter reaches `db.execute` unescaped, so any user can read every order. | Bind `id` as a parameter, and filter by `user_id`. |
  </example>
input_schema:
  type: object
  properties:
    code:
      type: string
      description: The code or diff to review.
    exposure:
      type: string
      description: Who can reach this code, and what it protects.
      default: Reachable from the internet by any signed-in user.
  required:
  - code
examples:
- input:
    code: |
      @app.get('/files')
      def read(name):
          return open('uploads/' + name).read()
  output_outline: 'One high finding: path traversal (CWE-22) through name, with a fix and a regression
    test.'
