version: 1
weight: 1.1
description: Explicit thinking sections
rubric: >-
  Does the prompt help the model reason about this task? 1.0: it gives the reasons behind its
  rules, and says what to work out or check before answering and how to settle a close call. 0.5:
  some reasons or an order of work. 0.0: neither. A bare "think step by step" earns nothing.

vocabulary:
  reason_clues: as because since so avoid prevent otherwise why reason ensures prevents keeps means which
  reason: |
    because(?! of)
    since (?:the|it|they|we|this|that|a|an|our|you|i|most|some|\w+s)\b
    so that
    , as (?:it|they|we|the|he|she|this)
    which (?:would|is why|makes)
    , so (?:\w+ ){2}
    so (?:the|it|they|we|i|you|he|she|our|a|an|\w+s) \w+
    to (?:avoid|prevent) \w+
    (?:this|which|that) (?:ensures|prevents|keeps|means|avoids|lets|breaks|causes)
    (?:why|reason)\W{0,3}:\W{0,3}\w+
    , otherwise (?:the|it|they|we)
  thinking_verbs: >-
    analyse analyze assess calculate check compare confirm consider decide determine diagnose
    distinguish evaluate examine figure find identify infer inspect investigate judge locate
    read reason reproduce review solve think trace verify weigh work justify explain
  order: first before then after finally next until once afterwards
  decision_clues: >-
    not supersede supersedes override overrides outrank outranks prefer over rather instead otherwise wins priority precedence default unless favor favour
  decision: |
    (?:prefer|favou?r|prioriti[sz]e|choose) .{2,80}? (?:over|to)
    rather than|instead of|otherwise|unless
    wins|supersedes?|overrides?|outranks?|precedence|(?:we|I)['’]d rather
    , not (?:the|a|an|by|on|in|from|`+)
    takes? (?:priority|precedence)
    by default|defaults? to
