format: 1
name: ReACT
description: For faults and questions that need evidence. Alternates reasoning with actions until the evidence settles it.
suits: [debug, bug, error, fail, fix, troubleshoot, diagnos, investigat, solve]
stages:
  - name: Reason
    instruction: Say what is known so far, and which one unknown matters most now.
  - name: Act
    instruction: Take the smallest action that settles it, such as reading, searching, calculating or running a test. If you cannot take it, name it.
  - name: Observe
    instruction: Record what the action really showed. Never make up an observation.
  - name: Repeat or conclude
    instruction: Go back to Reason while the answer is open. Then give it, with the observations that it rests on.
