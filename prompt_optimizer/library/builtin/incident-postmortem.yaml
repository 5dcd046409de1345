id: incident-postmortem
title: Incident postmortem
description: Turns notes and chat logs into a blameless postmortem with a timeline and actions that can
  be checked.
category: devops
tags:
- incident
- postmortem
- sre
- reliability
version: 1.0.0
created_utc: '2026-12-20T00:00:00Z'
last_modified_utc: '2026-12-20T00:00:00Z'
template: |
  Write a blameless postmortem from the incident notes below. Engineers who were not there will use it to decide what to fix first, so keep established facts apart from guesses.

  <notes>
  {{notes}}
  </notes>

  ## Steps
  1. Put the events in order, with times in {{timezone}}.
  2. Work out the minutes from the first impact to detection, to mitigation and to recovery.
  3. Separate the trigger from the conditions that let it do harm, and from what slowed the response.
  4. Derive each action from one of those causes, then check every time and figure against the notes.

  ## Rules
  - Name roles and systems in place of people, because blame makes the next report less honest.
  - If a figure or a time is missing, write `unknown` and add it to the open questions.
  - If two notes disagree, give both versions.
  - Give each action a result that someone can verify, and leave its owner as `unassigned` unless the notes name a team.

  ## Output format
  Reply in Markdown, in under 700 words, with the headings "Summary" (3 sentences), "Impact", "Timeline" (a table), "Causes", "Actions" and "Open questions". "Actions" is a table of at most 6 rows with the columns Action, Kind (`prevent`, `detect` or `mitigate`), Owner and Done when.

  <example>
  Input: Sam forgot to renew the certificate, and a customer told us 40 minutes after it expired.
  Output, under "Actions":
  | Action | Kind | Owner | Done when |
  | --- | --- | --- | --- |
  | Alert 14 days before a certificate expires | detect | unassigned | A short-lived test certificate pages the on-call engineer |
  </example>
input_schema:
  type: object
  properties:
    notes:
      type: string
      description: Alerts, chat logs and notes from the incident.
    timezone:
      type: string
      description: The time zone of the timeline.
      default: UTC
  required:
  - notes
examples:
- input:
    notes: |
      14:02 deploy 512
      14:09 checkout errors 30%
      14:31 customer report
      14:40 rolled back, recovered
  output_outline: Summary, impact, timeline, causes (22 minutes undetected), actions and open questions.
