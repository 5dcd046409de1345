# Which criteria apply to a kind of prompt, and how much each counts. One that is not listed has
# weight 0. `full` is not listed: it is every criterion at the weight in its own file.
#
# The profiles that `auto` chooses from share most of their weight on purpose: a prompt near the
# border between two then scores about the same under either.
version: 1
profiles:
  general:
    description: A one-off request that is not about code, such as writing, analysis or planning.
    weights: {clarity: 2.9, structure: 2.9, examples: 0.7, chainOfThought: 0.6,
      techSpecificity: 1.6, errorHandling: 0.7, outputFormat: 1.2}
  coding:
    description: A request to write, fix, review or migrate code.
    weights: {clarity: 2.9, structure: 2.9, examples: 0.7, chainOfThought: 0.5,
      techSpecificity: 1.7, errorHandling: 0.6, performance: 0.1, testing: 0.3,
      outputFormat: 1.0, deployment: 0.1}
  system:
    description: A system prompt or template that runs many times on different input.
    weights: {clarity: 2.9, structure: 2.9, examples: 0.7, chainOfThought: 0.6,
      techSpecificity: 1.5, errorHandling: 0.8, outputFormat: 1.2}
  agent:
    description: Standing instructions for a coding agent, such as CLAUDE.md, a skill or a rule file.
    weights: {clarity: 2.9, structure: 2.9, examples: 0.7, chainOfThought: 0.6,
      techSpecificity: 1.7, errorHandling: 0.7, testing: 0.3, outputFormat: 0.9}

# What `auto` looks for.
vocabulary:
  coding_verbs: debug fix implement migrate refactor rename review upgrade
  coding: >-
    api app backend bug build cli code codebase compile component css database debug dependency
    deploy diff docker endpoint exception framework frontend function git html implement
    java javascript kubernetes lint migration module node npm postgres postgresql pytest python
    react refactor regex repo repository rust schema script sdk sql test traceback typescript
    functions tests components endpoints migrations modules scripts queries query class method
