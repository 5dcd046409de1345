name: Premortem
description: For plans. Assumes that the plan has failed, and works back to the cause.
suits: [launch, migrat, rollout]
stages:
  - name: Assume failure
    instruction: It is six months later, and the plan has failed. Describe what people saw.
  - name: Find causes
    instruction: List the three likeliest causes, each with its earliest warning sign.
  - name: Prevent
    instruction: Change the plan so that each cause is removed or noticed in time.
