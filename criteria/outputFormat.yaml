version: 1
weight: 1.0
description: Clear structure definition
rubric: >-
  Could a program or a reader check the shape of the answer? 1.0: its form, parts and length are
  stated, with what to leave out. 0.5: a format is named, but not its content. 0.0: nothing, or only
  "use a clear format".

vocabulary:
  # Verbs that say what to hand back.
  delivering: >-
    answer begin display end finish format give hand list open output present print produce provide
    reply report respond return save show start summarise summarize tell write draft generate
    include name lead create close explain send deliver
  replying: answer output reply respond return print report
  outputs: >-
    answer answers output outputs reply replies response responses report summary result results
    deliverable deliverables
  formats: >-
    json yaml xml csv tsv markdown html table bullet bullets bulleted numbered plain diff patch
    latex mermaid lowercase uppercase prose checklist array toml subject block
  length_units: >-
    word words sentence sentences paragraph paragraphs character characters line lines bullet
    bullets item items point points page pages token tokens section sections question questions
    slide slides step steps
  parts: >-
    field fields key keys column columns section sections heading headings label labels template
    schema format structure property properties suffix prefix
  exclusive: just only alone nothing without no exactly never not don't
  extras: >-
    explanation explanations commentary preamble introduction text prose markdown notes comments
    else greeting sign-off intro apology apologies fences formatting warnings
