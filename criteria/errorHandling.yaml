version: 1
weight: 1.0
description: Comprehensive scenarios
rubric: >-
  Does it say what to do when things are not as expected? 1.0: the likely cases of missing, invalid
  or ambiguous input and of failure are each paired with an action. 0.5: one such case. 0.0: none,
  or only "handle errors gracefully".

vocabulary:
  failures: >-
    absent ambiguous blank blocked broken cannot can't conflict conflicts conflicting
    contradictory corrupt corrupted crash crashes denied disagree doesn't don't down duplicate empty
    error errors exceed exceeds expired fail failed failing fails failure garbled incomplete
    insufficient invalid isn't aren't lacks malformed mismatch missing negative neither no none
    not nothing null off-topic outside raises rejected throws timeout times unable unavailable
    unclear uncertain unknown unreadable unrelated unstated unsupported unsure unusable wrong
    couldn't fall falls lacking never nobody without won't
  # A failure or a gap named without "if".
  gap: |
    lacking|with no|that (?:lacks?|fails?|(?:is|are) (?:missing|empty|blank|unclear|invalid))
    (?:missing|empty|blank|invalid|unknown|malformed|unreadable|ambiguous|duplicate|failed) \w+
    (?:for|on) (?:\w+ ){0,2}(?:failure|error|timeout|unstated|unknown|missing|unclear)s?
    (?:any\w*|whatever|those|\w+s) (?:\w+ ){0,4}(?:couldn|can|doesn|don|isn|aren)['’]t
    (?:any\w*|whatever|those|\w+s) (?:that |which )?(?:\w+ ){0,2}(?:cannot|does not|is not|are not)
    null (?:for|when|where)|or null|fall(?:s|ing)? back
  remedies: >-
    abort default exit fail fall flag halt log omit raise refuse reject reply report respond retry
    put return say skip stop throw use treat leave set write mark
