format: 1
name: 5W1H
description: For requirements, incidents and reports. Six questions that expose what is missing from an account.
suits: [requirement, incident, report, stakeholder, postmortem, summar, explain, brief]
stages:
  - name: Who
    instruction: Name those who act, decide and are affected.
  - name: What
    instruction: State the event or the need, and where its scope ends.
  - name: When
    instruction: Give the order of events, and any deadline.
  - name: Where
    instruction: Locate it in a place, system or channel.
  - name: Why
    instruction: Separate the cause or purpose from its symptoms.
  - name: How
    instruction: Describe the mechanism or plan. Mark each of the six that the material does not answer as unknown.
