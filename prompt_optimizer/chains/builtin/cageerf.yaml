format: 1
name: CAGEERF
description: For large or open tasks. Settles the situation and the goals before the work, and checks the work against them.
suits: [analy, research, assess, evaluat, strateg, plan, design]
stages:
  - name: Context
    instruction: Note the facts, constraints and audience that the task gives, and what it leaves unsaid.
  - name: Analysis
    instruction: Split the problem into parts, and find which of them decide the outcome.
  - name: Goals
    instruction: State what a good result must achieve, in terms that can be checked.
  - name: Execution
    instruction: Do the work, taking the deciding parts first.
  - name: Evaluation
    instruction: Hold the result against each goal, and name any that it misses.
  - name: Refinement
    instruction: Repair what fell short, or say why it cannot be repaired.
  - name: Framework
    instruction: Draw out the rule or pattern that would carry over to the next task of this kind.
