# The structural patterns that `patterns` looks for. One without `wording` is found in the parse.
structures:
  xml:
    pattern: XML structure usage
    advice: Set the parts of the prompt apart with XML tags
  reasoning:
    pattern: Chain of thought sections
    advice: Say what to think through before answering
    wording: >-
      <(?:thinking|reasoning|scratchpad|analysis)>|\bstep[- ]by[- ]step\b|\bchain[- ]of[- ]thought\b|\b(?:think|reason)
      (?:through|carefully|about|first)\b|\b(?:explain|show) your (?:reasoning|work)\b|\bbefore (?:you answer|answering)\b
  examples:
    pattern: Examples
    advice: Show concrete examples
    wording: '<examples?[ >]|^[#* ]{0,8}examples?\b|\bfor example\b|\bexample(?: \w+)?:'
  headings:
    pattern: Markdown headings
    advice: Give each part a heading
  steps:
    pattern: Numbered steps
    advice: Number the steps
  bullets:
    pattern: Bulleted lists
    advice: List the requirements one a line
  code:
    pattern: Code blocks
    advice: Show the code or data in a fenced block
  variables:
    pattern: Template variables
    advice: Pass what changes as a variable
  role:
    pattern: Stated role
    advice: Say whom the model works as
    wording: '(?:^|[>.] ?)(?:you are|you''re|act as) (?:an?|the)\b|<role>'
  format:
    pattern: Output format
    advice: Say what form the answer takes
    wording: >-
      \b(?:output|response|answer)[ _]format\b|\b(?:respond|reply|answer|return|output) (?:only |with |in |as
      |an? |the |valid |one ){1,4}(?:json|yaml|xml|csv|markdown|table|list|diff)\b
  errors:
    pattern: Error handling
    advice: Say what to do when the input is missing or something fails
    wording: >-
      \berror[ _-]handling\b|\bhandle (?:\w+ ){0,2}(?:errors?|failures?)\b|\bedge cases?\b|\b(?:if|when)\b[^.\n]{0,80}\b(?:fails?|missing|empty|invalid|unclear|unsure|cannot|times
      out)\b
  success:
    pattern: Success criteria
    advice: Say how to tell that the work is done
    wording: '\b(?:success|acceptance)[ _-]criteria\b|\bdone when\b|\bdefinition of done\b|\bmust pass\b'
  limits:
    pattern: Numeric limits
    advice: Put limits in numbers
    wording: '\b(?:at most|no more than|under|within|up to|at least|exactly|fewer than) \d'
vocabulary:
  # A recurring phrase needs two words that are not among these.
  filler: >-
    a an and are as at be but by can do for from has have i if in into is it its me my no not of
    on or so than that the their them then there these they this to was we what when which will
    with you your
