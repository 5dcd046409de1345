version: 1
weight: 1.1
description: XML tags and organization
rubric: >-
  Can the reader tell the task, the background, the rules and the input apart? 1.0: each has its
  place, in paragraphs, headings or tags alike, and input is set off from instructions. 0.5: it is
  all there, but mixed or repeated. 0.0: a heap of keywords or an empty skeleton. A short request
  needs no markup, and markup around nothing earns nothing.

earns:
  readable-sentence: {first: 0.22, most: 0.54}
  complete-brief: {first: 0.07, most: 0.24}
  self-contained: {first: 0.50, most: 0.58}
  grouped-content: {first: 0.12, most: 0.65}
  labelled-part: {first: 0.06, most: 0.29}
  spelt-out-list: {first: 0.06, most: 0.29}
  described-input: {first: 0.09, most: 0.24}
  delimited-input: {first: 0.36, most: 0.56}
costs:
  broken-variable: {first: 0.30, most: 0.50}
  unclosed-tag: {first: 0.14, most: 0.28}
  # Free, so that a prompt scores the same in any file and as plain text.
  undeclared-variable: {first: 0, most: 0}
  unused-variable: {first: 0, most: 0}
  unclosed-fence: {first: 0.07, most: 0.09}
  repetition: {first: 0.16, most: 0.85, everywhere: true}
  topic-list: {first: 0.02, most: 0.08, everywhere: true}
  empty-section: {first: 0.04, most: 0.30}
  missing-section: {first: 0.10, most: 0.30}
  undelimited-input: {first: 0.14, most: 0.31}
  unmarked-sentence: {first: 0.04, most: 0.19, everywhere: true}
  run-on-sentence: {first: 0.02, most: 0.12, everywhere: true}
  restatement: {first: 0.06, most: 0.27, everywhere: true}
  disjointed: {first: 0.41, most: 0.85, everywhere: true}
  wall-of-text: {first: 0.11, most: 0.34}

vocabulary:
  input_clues: given provided presented receive below attached supplied following tell send
  input: |
    you(?:'ll| will)? (?:be (?:given|provided|presented|shown)|receive)
    (?:I|user) will (?:tell|send|give|provide)
    (?:the|a|an) (?:given|provided|attached|supplied) \w+
    the (?:\w+ ){1,2}(?:below|provided)|given (?:a|an)
  html_without_close: >-
    area base br col embed hr img input link meta param source-set track wbr p li td tr th dd dt
    option
  # A tag or label that ends in one of these holds material to work on, not instructions.
  data_names: >-
    article articles attachment chunk code contract conversation data diff doc docs document
    documents email emails essay excerpt file history input letter listing log logs message
    passage passages post quote results review reviews snippet source sources text thread ticket
    transcript tweet
  # Names that prompts give to their sections.
  section_names: >-
    answer background constraints context criteria example examples format goal guidelines
    instruction instructions objective output persona query question requirements response role
    rules steps system task thinking tools
  topic_titles: and cases deployment edge error handling performance reasoning technical testing
  # A variable with one of these in its name usually holds long text from outside.
  untrusted_names: >-
    article body code comment content context contract conversation diff doc docs document
    documents email essay feedback html input message page passage passages post resume review
    reviews snippet submission text thread ticket transcript tweet
  # ... unless its name ends in one of these.
  short_value_names: >-
    id name type title date language lang count length url path number format style tone address
    author subject size limit status category field key version
