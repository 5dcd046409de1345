id: refactor-code
title: Refactor safely
description: Restructures code towards one goal in small steps that keep its behaviour.
category: code-quality
tags:
- refactoring
- readability
- legacy-code
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Refactor the code below towards the stated goal without changing its behaviour. A reviewer must be able to approve the result quickly, so make the smallest change that reaches the goal.

  <goal>
  {{goal}}
  </goal>

  <code>
  {{code}}
  </code>

  ## Steps
  1. Note what callers can observe: signatures, return values, exceptions and the order of side effects.
  2. Name the one or two things that stand in the way of the goal.
  3. Plan at most 5 steps, each of which leaves the tests passing and could be its own commit.
  4. Compare the old and new code on null, empty and failing inputs, to verify that they agree.

  ## Rules
  - Keep public names and signatures, because you cannot see their callers.
  - Add no dependency, and add an abstraction only where two existing places would use it.
  - If you notice a bug, keep it and report it, so that its fix gets a commit of its own.
  - If the code already meets the goal, say so and leave it unchanged.

  ## Output format
  Reply in Markdown with the headings "Steps" (a numbered list), "Code" (the whole result in one code block), "Verify" (the cases to run before and after) and, if needed, "Bugs noticed".

  <example>
  Input: `def adult(age): return True if age >= 18 else False`, with the goal of readability.
  Output:
  **Steps:** 1. Return the comparison itself.
  **Code:** `def adult(age): return age >= 18`
  **Verify:** 17 gives False, 18 gives True, and None still raises TypeError.
  </example>
input_schema:
  type: object
  properties:
    code:
      type: string
      description: The code to restructure.
    goal:
      type: string
      description: What should be easier afterwards.
      default: Make it easier to read and to test.
  required:
  - code
examples:
- input:
    code: |
      def ship(o):
          if o:
              if o.paid:
                  return send(o)
          return None
  output_outline: One step that flattens the conditions, the new code, and the cases to run before and
    after.
