version: 1
weight: 1.1
description: XML tags and organization
rubric: >-
  Can the reader tell the task, the background, the rules and the input apart? 1.0: each has its
  place, in paragraphs, headings or tags alike, and input is set off from instructions. 0.5: it is
  all there, but mixed or repeated. 0.0: a heap of keywords or an empty skeleton. A short request
  needs no markup, and markup around nothing earns nothing.

vocabulary:
  html_without_close: >-
    area base br col embed hr img input link meta param track wbr p li td tr th dd dt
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
