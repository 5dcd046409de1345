version: 1
weight: 1.2
description: Unambiguous instructions
rubric: >-
  Could a capable stranger start work without asking anything? 1.0: the task, who it is for and its
  limits are concrete, and nothing conflicts. 0.5: the task is clear, but decisions that matter are
  left to guesswork. 0.0: there is no task, or only wishes such as "make it better". Hype, threats
  and advice that would fit any prompt add nothing.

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
    proper properly appropriate appropriately somehow whatever stuff better nicer nice good needed
    necessary thing something gracefully
  vague: |
    make (?:it|this|that|things|everything|the (?:\w+ ){1,2}?) ?(?:look |sound |work )?(?:better|nicer|nice|good)
    as (?:needed|necessary)|(?:as|where|when|if) appropriate
    or (?:whatever|something)
    and stuff
    (?:some|the|that) (?!same )(?:\w+ )?(?:stuff|thing)(?! (?:that|you|is|which)\b)
    something (?:about|nice|good|like that)
    proper(?:ly)?(?! (?:nouns?|names?|subsets?|fractions?)\b)
    appropriately
    gracefully
    somehow
  hedge_clues: maybe perhaps probably guess suppose sure would could might wondering idea know
  hedge: |
    maybe|perhaps|probably
    I (?:guess|suppose|don't know|have no idea|(?:was|am) wondering)
    (?:I'm|I am) not (?:really )?sure
    (?:would|could|might) be (?:nice|good|great|cool|useful|helpful|better)
    (?:it|we) (?:could|might)(?! not)
  hype_clues: >-
    iq world-class rockstar genius greatest legendary 10x hyper-intelligent superintelligent
    super-intelligent world world's elite unparalleled unmatched world-renowned best ultimate
    brilliant all-knowing unrivaled unrivalled
  hype: |
    \d[\d,]{1,6}\+? IQ
    IQ of \d[\d,]*
    world[- ]class(?! human)
    world-renowned
    (?:the )?world's (?:best|greatest|top|leading|foremost|most \w+|smartest)
    (?:(?<=re the )|(?<=as the )|(?<=be the ))(?:best|greatest|smartest) (?:[\w-]+ ){0,3}in the (?:world|universe)
    (?:hyper|super)-?intelligent
    rockstar|all-knowing
    10x (?:\w+ )?(?:engineer|developer|programmer)
    (?:an?|the) (?:elite|legendary|genius|ultimate|brilliant)(?= (?:[\w-]+ ){0,3}\w+(?:er|or|ist|ect|ert|ant)\b)
    (?:amazing|incredible|absolute|true|creative) genius
    (?:unparalleled|unmatched|unrivall?ed) (?:expertise|skills?|knowledge|mastery)
  filler_clues: >-
    breath back tip job career life believe best fired advance penalized penalised punished mistakes
    hope thanks
  filler: |
    take a deep breath
    take a step back
    (?:I(?:'ll| will|'m going to)|you(?:'ll| will) (?:get|receive) an?) (?:\S+ )?tip\b
    I(?:'ll| will| could| might) (?:lose my job|be fired)
    (?:important (?:to|for) my career|my (?:job|career|life) depends on)
    you(?:'ll| will) be (?:penali[sz]ed|fired|punished)
    I believe in you
    do your (?:very |absolute )?best
    (?:do not|don't) make (?:any )?mistakes|make no mistakes
    thanks? (?:you )?in advance
    I hope (?:you are|you're|this (?:message )?finds you) (?:doing )?well
  # Words that make capitals a shout, where other capitals are names.
  shouted: >-
    must never always not do don't important critical only all any no you very absolutely
    immediately now will should this ever extremely
  third_person_clues: model models llm llms prompt prompts prompting
  third_person: |
    (?:tell|give|ask|let|show|help|remind)s? the (?:model|LLM)|the (?:model|LLM) (?:should|can|will)
    models (?:do|are|can|tend|follow|weigh|respond|work|generali[sz]e|need)
    (?:your|good|great|for \w+) prompts?|prompting
  producing: >-
    build create debug design draft evaluate fix generate implement improve review rewrite train write
