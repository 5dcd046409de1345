version: 1
weight: 1.2
description: Unambiguous instructions
rubric: >-
  Could a capable stranger start work without asking anything? 1.0: the task, who it is for and its
  limits are concrete, and nothing conflicts. 0.5: the task is clear, but decisions that matter are
  left to guesswork. 0.0: there is no task, or only wishes such as "make it better". Hype, threats
  and advice that would fit any prompt add nothing.

# A rule earns `first` for one full piece of evidence, and approaches `most` with more of it.
earns:
  concrete-task: {first: 0.3, most: 0.35}
  specific-instruction: {first: 0.1, most: 0.35}
  context: {first: 0.07, most: 0.15}
  boundary: {first: 0.1, most: 0.25}
# The share of the score that a flaw takes, here and in the criteria under `also`.
costs:
  conflicting-instructions: {first: 0.3, most: 0.5}
  vague-wording: {first: 0.03, most: 0.2}
  generic-advice: {first: 0.1, most: 0.6, also: [structure, techSpecificity]}
  persona-hype: {first: 0.08, most: 0.25}
  filler: {first: 0.04, most: 0.2}
  shouting: {first: 0.06, most: 0.3}
  garbled-text: {first: 0.1, most: 0.7, also: [structure, techSpecificity]}
  leftover-placeholder: {first: 0.1, most: 0.4}
  no-task: {first: 0.3, most: 0.3}

vocabulary:
  # Words that claim a quality without saying what it consists of.
  qualities: >-
    accurate accurately accordingly adequate adequately advanced amazing appropriate appropriately
    awesome beautiful best better brilliant careful carefully clean clear clearly coherent
    compelling complete completely comprehensive comprehensively consistent consistently
    correctly creative crucial critical cutting-edge decent deeply descriptive detailed effective
    effectively efficient efficiently elegant engaging enterprise-grade excellent exceptional
    exhaustive extensible extensive fancy fast flawless flexible good graceful gracefully great
    helpful high-performance high-quality highly idiomatic impactful informative innovative
    insightful intelligent interesting intuitive maintainable meaningful meticulous meticulously
    modern modular nice nicely optimal optimally outstanding perfect perfectly performant polished
    powerful precise precisely production-grade production-ready professional proper properly
    quick quickly readable reasonable reliable reusable rigorous robust scalable seamless
    seamlessly secure securely sensible smart smooth sophisticated state-of-the-art strong
    structured suitable suitably testable thorough thoroughly thoughtful top-notch useful
    user-friendly valuable well well-designed well-documented well-formatted well-organised
    well-organized well-structured well-tested well-written industry-standard error-free bug-free
    fault-tolerant future-proof
  vague_clues: >-
    proper properly appropriate appropriately suitable somehow whatever stuff better nicer nice
    needed necessary thing things something adequate reasonable gracefully accordingly decent
    kind sort so
  vague: |
    make (?:it|this|that|things|everything|the (?:\w+ ){1,2}?) ?(?:look |sound |work )?(?:better|nicer|nice|good)
    (?:as|where|when|if) (?:needed|necessary|appropriate)
    or (?:whatever|something)
    and (?:stuff|so on)
    (?:some|the|that) (?:\w+ )?(?:stuff|thing)(?! (?:that|you|is|which)\b)
    something (?:about|nice|good|like that)
    proper(?:ly)?
    appropriately
    gracefully
    somehow
  hype_clues: >-
    iq world-class rockstar ninja guru genius greatest legendary 10x hyper-intelligent
    superintelligent super-intelligent world world's elite mind-blowing game-changing insanely
    unparalleled unmatched renowned award-winning god-tier planet universe best ultimate
    brilliant masterful all-knowing unrivaled unrivalled
  hype: |
    \d[\d,]{1,6}\+? IQ
    IQ of \d[\d,]*
    world[- ]class
    world-renowned
    (?:the )?world's (?:best|greatest|top|leading|foremost|most \w+|smartest)
    (?:best|greatest|smartest) (?:[\w-]+ ){0,3}(?:in the (?:world|universe)|on the planet|who (?:has )?ever lived)
    (?:hyper|super)-?intelligent
    rockstar|god-tier|mind-blowing|game-changing|all-knowing|insanely
    10x (?:\w+ )?(?:engineer|developer|programmer)
    (?:an?|the) (?:elite|legendary|genius|ultimate|brilliant)(?= (?:[\w-]+ ){0,3}\w+(?:er|or|ist|ect|ert|ant)\b)
    your (?:full )?genius
    (?:unparalleled|unmatched|unrivall?ed) (?:expertise|skills?|knowledge|mastery)
  filler_clues: >-
    breath back tip job career believe best fired die advance hours times whiteboard penalized
    penalised mistakes excuses else subscription fault shut limits hope depends thanks years
  filler: |
    take a deep breath
    take a step back
    (?:I(?:'ll| will|'m going to)|you(?:'ll| will) (?:get|receive) an?) (?:\S+ )?tip\b
    I(?:'ll| will| could| might) (?:lose my job|be fired|cancel my subscription)
    (?:important (?:to|for) my career|my (?:job|career|life) depends on)
    you(?:'ll| will) be (?:penali[sz]ed|fired|shut down|punished)
    I believe in you
    do your (?:very |absolute )?best
    go beyond your limits
    (?:do not|don't) make (?:any )?mistakes|make no mistakes
    no excuses
    or else[.!]*$
    thanks? (?:you )?in advance
    I hope (?:you are|you're|this (?:message )?finds you) (?:doing )?well
    (?:virtual|mental) whiteboard
    (?:spend|think(?: \w+){0,6} for|take) \d[\d,]+ (?:\w+ )?(?:hours|years)
    (?:re-?)?(?:read|consume) (?:\w+ ){0,5}\d{2,} times
  # Words that make capitals a shout, where other capitals are names.
  shouted: >-
    must never always not do don't important critical only all any no you very absolutely
    immediately now will should this ever extremely
  boundaries: only never not don't avoid except without instead unless skip exclude omit ignore leave
  people: >-
    audience reader readers customer customers user users student students member members staff
    beginner beginners child children manager managers resident residents client clients team
    patient patients visitor visitors we our my

  # For conflicting-instructions.
  exceptions: except exception exceptions unless otherwise apart besides default normally usually either
  # Headings and labels that do not limit what stands under them.
  neutral_titles: >-
    additional answer answers constraints context critical extra final format formatting general
    goal guidelines identity important instructions language length note notes objective output
    purpose reminder remember replies reply requirements response responses role rule rules steps
    style system task tone user voice addition more other policy behavior behaviour
  whole_answer: >-
    answer reply response output result text message everything entire whole total overall
    length tone style voice register language format document object valid raw content
  genres: >-
    abstract announcement article bio blog caption copy description email essay explanation guide
    letter list memo newsletter note notice outline overview paragraph piece plan poem post
    recap report review script speech story summary tagline translation tweet
  putting_verbs: add contain give have include insert mention provide put show state use
  shaping_verbs: >-
    adopt aim answer be communicate contain deliver draft exceed format generate give go have
    include keep limit list maintain make offer output present produce provide remain reply respond
    return run sound speak stay suggest use write
  wording_verbs: >-
    add avoid begin call close contain end finish greet include mention open refer say sign start
    use write
  idle: >-
    always never must should be written formatted strictly completely entirely purely exclusively
    solely single only long full packed lots plenty sure times circumstances anywhere whatsoever
    throughout extremely highly possible plain every users user customer customers friendly warm
    light somber sombre exactly strict pure regardless
  of_a_part: >-
    each every per then first next finally also another additional follow section start begin end
    after before
  counting: >-
    one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
    seventeen eighteen nineteen twenty
  # An answer can have one choice from each family.
  exclusive:
    format: {JSON: json, YAML: yaml, XML: xml, CSV: csv, HTML: html, TOML: toml,
      Markdown: markdown table, plain text: plain plaintext prose}
    layout: {a list: bullet bullets bulleted points, prose: prose paragraphs flowing}
    language: {English: english, French: french, German: german, Spanish: spanish,
      Italian: italian, Portuguese: portuguese, Dutch: dutch, Japanese: japanese,
      Chinese: chinese mandarin, Korean: korean, Russian: russian, Arabic: arabic, Hindi: hindi,
      Polish: polish, Swedish: swedish, Turkish: turkish, Greek: greek, Danish: danish}
    formality: {formal: formal formally academic, casual: casual casually informal informally slang
        chatty colloquial relaxed}
    humour: {playful: playful humorous funny jokes joking witty silly lighthearted light-hearted
        humour humor, serious: serious solemn sober}
    feeling: {enthusiastic: enthusiastic excited upbeat emotional passionate, neutral: neutral
        detached unemotional dispassionate}
    detail: {brief: brief terse concise, exhaustive: exhaustive verbose lengthy}
    person: {first person: first-person, third person: third-person}
