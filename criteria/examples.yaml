version: 1
weight: 1.0
description: 2-3 examples with reasoning
rubric: >-
  Is the wanted result shown as well as described? 1.0: two or three realistic inputs with their
  outputs, including a hard case, or one where a single example settles the matter. 0.5: a sample
  of the output or a few inline instances. 0.0: none, or only the word "example" or an empty tag.

vocabulary:
  names: example examples sample samples demonstration demonstrations
  name_qualifiers: >-
    a an and bad code common correct few for good here incorrect input is are negative of output
    positive response shot some the usage worked wrong more real complete basic quick
  inline_clues: example e.g eg instance such like ex say
  inline: |
    for (?:example|instance)
    e\.?g\b\.?
    such as
    like(?= this| so|:? ["“'`{])
    ex(?:ample)?[:.]
  input_labels: input q question user customer before text review request given message human
  output_labels: >-
    output a answer assistant after label result response reply expected sentiment category agent
    ai bot
