version: 1
weight: 0.9
description: Test specifications
rubric: >-
  Will the model know that it is done? 1.0: the cases to cover, the command to run, and what must
  be true at the end. 0.5: one of these. 0.0: nothing, only "write tests", or an instruction not to
  test.

vocabulary:
  tests: >-
    test tests tested testing pytest jest vitest rspec junit playwright cypress spec specs assert
    asserts assertion assertions coverage regression
  command_clues: est rspec unit tox mypy tsc lint ruff clippy check verify vet
  command: |
    pytest|jest|vitest|rspec|phpunit|tox|ctest|mypy|tsc|eslint|ruff|clippy
    (?:artisan|manage\.py|npm|pnpm|yarn|bun|deno|make|just|cargo|go|dotnet|mvn|gradlew?|mix|swift|rake|rails)(?: run)? (?:test|check|lint|typecheck|verify|vet)
  checks: verify confirm check validate reproduce
  done_clues: done complete finished passes pass acceptance succeeds success green expected expect should
  done: |
    (?:done|complete|finished|succeeds) (?:when|once|means|only)
    acceptance criteri|definition of done|success (?:criteri|means|looks)
    (?:must|should|tests?|and|`|still|all) pass(?:es)?\b
    should (?:return|print|output|show|raise|produce|give|equal)
    (?:I|we)(?: would|'d)? expect|expected (?:behaviou?r|result|output)
