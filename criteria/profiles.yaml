# The kinds of prompt that `auto` chooses from. Which criteria apply to each, and how much they
# count, is fitted: see points.json. `full` is every criterion at the weight in its own file.
version: 2
profiles:
  general: A one-off request or question, such as writing, analysis or planning.
  coding: A one-off request for code that has to work.
  system: A system prompt or template that runs many times on different input.
  agent: Standing instructions for a coding agent, such as CLAUDE.md, a skill or a rule file.

vocabulary:
  coding: >-
    api app backend bug build cli code codebase compile component css database debug dependency
    deploy diff docker endpoint exception framework frontend function git html implement
    java javascript kubernetes lint migration module node npm postgres postgresql pytest python
    react refactor regex repo repository rust schema script sdk sql test traceback typescript
    functions tests components endpoints migrations modules scripts queries query class method
