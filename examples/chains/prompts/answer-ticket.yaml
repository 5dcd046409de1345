id: answer-ticket
title: Answer a support ticket
description: Sorts a ticket, drafts and reviews a reply, and hands over if a step fails.
category: support
steps:
  - id: sort
    promptId: sort-ticket
    gates:
      - type: json-schema
        value:
          type: object
          properties:
            topic: {enum: [billing, bug, spam]}
          required: [topic]
  - id: draft
    promptId: draft-reply
    dependencies: [sort]
    conditionalExecution:
      type: conditional
      expression: steps.sort.json.topic !== "spam"
    gates:
      - {type: word-count, max: 120}
  - id: review
    promptId: review-reply
    dependencies: [draft]
    conditionalExecution:
      type: conditional
      expression: steps.draft.success
  - id: send
    promptId: finish-reply
    dependencies: [review]
    conditionalExecution:
      type: conditional
      expression: steps.review.success
  - id: handover
    promptId: hand-over
    conditionalExecution: {type: skip_if_success}
