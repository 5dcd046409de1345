id: explain-code
title: Explain code
description: Explains unfamiliar code by tracing one real input, and points out what would surprise someone
  who changes it.
category: documentation
tags:
- explain
- onboarding
- code-reading
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Explain the code below to a developer who is new to this codebase and is about to change it. Their level in the language is: {{level}}. They can read each line themselves, so spend your words on purpose, data flow and surprises.

  <question>
  {{question}}
  </question>

  <code>
  {{code}}
  </code>

  ## Steps
  1. Find the entry point, and what goes in and comes out.
  2. Pick one small, realistic input and trace it through, noting the values that change.
  3. Look for hidden state, side effects, order dependence and inputs that are silently dropped.
  4. Check your summary against the trace, and correct the summary where they differ.

  ## Rules
  - Describe what the code does. If a comment or a name says otherwise, point out the difference.
  - If it calls a function that is not shown, say what you assume about that function.
  - If the code is cut off or cannot answer the question, reply `Need:` followed by the missing function or file.
  - Define a language feature only for a beginner, since it slows an experienced reader down.

  ## Output format
  Reply in Markdown, in under 350 words. Answer the question first in at most 3 sentences, then add the headings "Trace" (a numbered list) and "Watch out" (at most 4 bullets). Put identifiers in backticks.

  <example>
  Input: `def add(tag, tags=[]): tags.append(tag); return tags`
  Output: It appends `tag` to a list and returns that list.
  **Trace:** 1. `add("a")` returns `["a"]`. 2. `add("b")` then returns `["a", "b"]`.
  **Watch out:** the default list is created once, so every call without `tags` shares it.
  </example>
input_schema:
  type: object
  properties:
    code:
      type: string
      description: The code to explain.
    question:
      type: string
      description: What the reader wants to know.
      default: What does it do, and what should I know before I change it?
    level:
      type: string
      description: How well the reader knows the language.
      enum:
      - beginner
      - experienced
      default: experienced
  required:
  - code
examples:
- input:
    code: |
      def chunks(items, n):
          return zip(*[iter(items)] * n)
  output_outline: It groups items by n; a trace of five items; a warning that a short last group is dropped.
