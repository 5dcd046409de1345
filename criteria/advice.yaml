# What a prompt asks for, so that advice can name what such a request usually needs. These words
# play no part in the score.
version: 1

# Each goes on from a quotation of the sentence that it is about.
advice:
  data_without_fields: >-
    asks for {word} but names no fields. List them with their types, or show one whole reply.
  fault_without_evidence: >-
    is about a fault that the model cannot see. Paste the code or settings and the exact error,
    and say what should happen.
  code_without_language: >-
    does not name a programming language. Say which, what the {word} takes in and what it gives back.
  answer_without_fallback: >-
    does not cover a question that {word} cannot answer, so the model will guess. Give the exact
    reply for that case.
  score_without_scale: >-
    does not say what earns a low, a middling or a high mark, so marks will drift between runs.
    Describe each level.
  arguments_without_default: >-
    does not say what to do when $ARGUMENTS is empty or names nothing that exists. Give a default,
    or tell the agent to ask.
  tests_without_command: >-
    gives no command, so the agent has to guess one. Give the exact command, and say what to do when
    it fails.
  topics_without_decisions: >-
    and {word} more lines name a quality or a topic, and decide nothing. Turn the few that matter into
    rules that can be checked, with a name, a command or a threshold, and delete the rest.
  search_without_empty_case: >-
    does not say what to return when {input} has nothing to {word}, so the model may invent
    something. Give the reply for that case.
  labels_without_fallback: >-
    does not say what to do when {input} fits no category, or several. Give a fallback and a
    tie-break.
  writing_without_length: >-
    does not say how long the {word} should be. Give a length, who will read it, and what it must
    cover.
  review_without_report: >-
    does not say what the report should look like. Name its parts, what each finding must give, and
    their order.
  task_without_reply: >-
    does not say what a reply should look like. Give its parts, their order and a length, or show
    one good reply.
  brevity_without_number: leaves "{word}" to the model. Give a limit in words, sentences or items.
  rules_without_particulars: >-
    and the lines around it name no file, command or version, so they tell the agent little that it
    does not know. Add the project's stack, its layout, and the commands that build and test it.
  commands_without_failure: >-
    can fail, and no line says what to do then. Say whether to retry, fix it, or stop and report.
  work_without_check: >-
    sets the work, but no line says how the agent can tell that it is done and right. Name the command
    that must pass, or what it must confirm, before it reports back.
  work_without_report: >-
    sets the work, but no line says what the agent should hand back. Name the files to write or the parts of its report.
  task_without_exceptions: >-
    sets the task, but no line covers a case that goes wrong. Say what to do when {input} is missing, ambiguous or off the
    subject: ask, decline, or give a fixed reply.
  program_without_contract: >-
    leaves the details of the {word} open. Say what it takes in, what it must produce, which
    libraries or versions it may use, and what should happen on bad input.
  method_without_setup: >-
    depends on a setup that the prompt does not describe. Give your versions, platform and scale, and
    say whether you want steps, code or an overview.
  question_without_depth: >-
    could get a paragraph or a chapter. Say what you know already, what you need it for, and how
    long the answer should be.
  request_without_scope: >-
    leaves the scope to the model. Say what the result is for, what it must include, and its size
    and form.
  choice_without_constraints: >-
    depends on your situation, which the prompt does not give. Say what it is for, what you have now,
    and your limits, such as budget or scale.
  format_without_example: >-
    is described but never shown. Add one realistic case of {input} with the exact reply that you want.

vocabulary:
  data_formats: json yaml csv xml
  giving_as: as output reply respond return valid
  fields: key keys field fields column columns schema property properties strings integers
  layouts: format schema response example examples template instructions structure
  faults: >-
    bug crash crashes crashing debug error failing fails fix broken doesnt doesn't isn't won't wrong
    slow trouble
  software: >-
    app browser build code computer css database function page program query script server site
    test tests website
  programs: algorithm app code endpoint function implementation program script website
  making: build code compose create develop draft generate give implement make prepare provide write
  languages: >-
    android angular arduino bash c c# c++ css dart django excel fastapi flask flutter go godot golang
    haskell html java javascript js julia keras kotlin lua matlab node nodejs numpy pandas perl php
    powershell python pytorch r react ruby rust scala shell solidity sql swift tensorflow terraform
    typescript unity vba vue
  sources: context documents knowledge notes passages results sources
  rating: grade rate score
  checks: linter linters linting suite tests
  brevity: brief briefly concise concisely short succinct
  texts: >-
    article description email essay explanation letter outline overview plan poem post proposal report
    song speech story summary
  answering: answer answering answers reply response responses
  running: run pass passes
  finding: detect extract find identify
  sorting: categorise categorize classify label route
  reviewing: analyse analyze assess audit compare evaluate inspect review
  acting: build call commit deploy execute fetch install merge push
  explaining: describe discuss explain how introduce what why
  choosing: best better choose ideas improve recommend recommendation recommendations strategy suggest
