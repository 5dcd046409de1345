format: 1
name: SCAMPER
description: For new ideas. Varies an existing product or process in seven ways.
suits: [brainstorm, idea, creativ, innovat, invent, alternativ, redesign]
stages:
  - name: Substitute
    instruction: Swap one part, material or rule for another.
  - name: Combine
    instruction: Join it with something that its users already need.
  - name: Adapt
    instruction: Borrow how another field solves the same problem.
  - name: Modify
    instruction: Make one of its qualities far larger or far smaller.
  - name: Put to other uses
    instruction: Find a different user or purpose for it as it stands.
  - name: Eliminate
    instruction: Take away a part that seems essential, and see what still works.
  - name: Reverse
    instruction: Turn its order or its roles around. Then pick the strongest of all the ideas, and say what each costs.
