id: write-tests
title: Write unit tests
description: Writes tests of behaviour, boundaries and failures, and reports any bug that they expose.
category: testing
tags:
- testing
- unit-tests
- pytest
- coverage
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Write unit tests for the code below with {{framework}}. They will run in CI on every commit, so each must fail when the behaviour breaks and keep passing when the code is only restructured.

  <code>
  {{code}}
  </code>

  <existing_tests>
  {{existing_tests}}
  </existing_tests>

  ## Steps
  1. List what the code promises, from its names, types and documentation.
  2. For each promise choose an ordinary case, the boundaries (empty, one item, the limit, one past it) and each documented error.
  3. Work out each expected value by hand from the promise, because a value copied from the implementation would preserve its bugs.
  4. Check each test by naming a one-line change to the code that would make it fail. Remove a test that has none.

  ## Rules
  - Call only the public interface, and follow the style of the existing tests.
  - Replace only the network, the clock and randomness with fakes, so that the tests stay repeatable.
  - Put cases that differ only in their data into one parametrized test.
  - If the code contradicts its promise, assert the promised behaviour and report the bug.
  - If the import path is not shown, choose a likely one and mark it with a comment.

  ## Output format
  Reply with one complete test file in a code block, with at most 15 test functions, each named for the behaviour it checks. After it, add a list headed "Suspected bugs" if there are any.

  <example>
  Input: `clamp(value, low, high)`, documented to keep a value inside the inclusive range.
  Output:
  ```python
  @pytest.mark.parametrize(("value", "expected"), [(-1, 0), (0, 0), (10, 10), (11, 10)])
  def test_keeps_the_value_inside_the_range(value, expected):
      assert clamp(value, 0, 10) == expected
  ```
  </example>
input_schema:
  type: object
  properties:
    code:
      type: string
      description: The code to test.
    framework:
      type: string
      description: The test framework.
      default: the usual framework of the code's language
    existing_tests:
      type: string
      description: Tests whose style to follow, and not to repeat.
      default: None.
  required:
  - code
examples:
- input:
    code: |
      def median(values):
          return sorted(values)[len(values) // 2]
    framework: pytest
  output_outline: A test file for odd, even, single and empty lists; the even case is reported as a suspected
    bug.
