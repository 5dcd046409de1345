# What `improve` knows of English. It is not a criterion, and earns no points.
version: 1
vocabulary:
  # Whole clauses that can go without the task changing.
  rituals: |
    take a (?:deep breath|step back)
    breathe (?:in|deeply)
    I believe in you
    you can do (?:it|this)
    (?:please )?(?:do|try) your (?:very |absolute )?best
    go beyond your limits
    (?:please )?(?:do not|don't) make (?:any )?mistakes
    make no mistakes
    no excuses
    or else
    thanks?(?: you)?(?: so much| a lot)? in advance
    I hope (?:you are|you're|this (?:message )?finds you) (?:doing )?well(?: today)?
    (?:this|it)(?: is|'s) (?:very |really |extremely )*important (?:to|for) my career
    my (?:job|career|life) depends on (?:it|this)
    I(?:'ll| will|'m going to) (?:tip you|give you a (?:\w+ )?tip)(?: \w+ly| \$\d[\d,]*)?(?: for a (?:\w+ ){1,2}?(?:answer|solution|response|job))?
    I(?:'ll| will| could| might) (?:lose my job|be fired|cancel my subscription)
    you(?:'ll| will) be (?:penali[sz]ed|fired|shut down|punished)
    it will be your fault
    if you (?:fail|get (?:it|this) wrong)(?: again)?,? (?:I(?:'ll| will) (?:lose my job|be fired|cancel my subscription)|you(?:'ll| will) be (?:penali[sz]ed|fired|shut down|punished))
  # A sentence with none of these holds no ritual or boast.
  ritual_clues: >-
    breath breathe back believe can best limits mistakes excuses else advance hope career depends
    tip job fired subscription penalized penalised shut punished fault iq
  # In a prompt about these, "take a deep breath" is content.
  breathing: breathing inhale exhale meditation meditate mindfulness yoga relaxation panic
  # After one of these, a sentence may be words to pass on, and not an order.
  uttering: >-
    aloud announce chant cheer coach comfort cue cues dictate echo encourage guide lyrics motivate
    narrate phrase phrases
    quote recite repeat say script sign speak talk tell verbatim walk
  # What a model does, and a person who is told to breathe does not.
  working: think work consider review analyze analyse reason solve
  # Words with which a prompt says something of its reply's form.
  replying: >-
    output outputs return returns respond response reply print emit format formatted schema
    template only just exactly nothing
  praise: |
    world[- ]class|world-renowned|(?:hyper|super)-?intelligent
    rockstar|god-tier|legendary|genius|brilliant|amazing|(?:elite|ultimate)(?= (?:(?-i:[A-Z]{2})|software|expert|programmer|developer|engineer))|incredible|phenomenal
  # Praise is dropped only before one of these: a legendary wizard is a character.
  professions: >-
    advisor agent ai analyst architect asi assistant author coach coder consultant copywriter
    designer developer editor engineer expert journalist lawyer manager marketer mathematician
    model planner professional programmer researcher reviewer scientist specialist strategist
    system teacher tester translator tutor writer
  # What stays in capitals, or keeps its first capital, when a shout is lowered.
  acronyms: >-
    ai api apis ascii aws ceo ci cli cpu crud css csv eu faq gdpr gpu gui hipaa html http https id
    ids ide ios ip iso jpeg json jsx oauth ok orm os pii rest rfc sdk seo sla sql todo toml ui uk
    uri url urls usa usd eur utc utf uuid ux vat xml yaml readme
  names: >-
    I I'm I'll I've I'd English French German Spanish Italian Portuguese Dutch Japanese Chinese
    Korean Russian Arabic Hindi Markdown Python Java JavaScript TypeScript React Docker Git GitHub
    Linux Windows Google Amazon Monday Tuesday Wednesday Thursday Friday Saturday Sunday

  # Variables that hold material to work on, beside structure's `untrusted_names`.
  material: >-
    abstract chunks complaint data description draft excerpt invoice letter listing log logs
    minutes notes paper paragraph recipe report research story traceback
    application policy schema texte texto testo tekst documento dokument artikel articulo artigo
    correo courriel mensaje nachricht
  # ... and those that as often hold an address or a short code.
  doubtful_material: code email page comment message data description application policy
  # What a model would make up when its input is missing, by the verb of the task.
  products: {summarize: a summary, summarise: a summary, translate: a translation,
    classify: a category, categorize: a category, categorise: a category, extract: results, label: a label,
    rephrase: content, identify: results, decide: a decision, compare: a comparison, tag: a label,
    assess: a verdict, critique: findings, diagnose: a cause, find: findings,
    review: findings, analyze: findings, analyse: findings, rate: a rating, grade: a grade,
    score: a score, evaluate: a verdict, rewrite: content, proofread: content, edit: content,
    explain: an explanation, answer: an answer, reply: a reply, respond: a reply, read: an answer,
    convert: a result, fix: a fix, debug: a fix, triage: a category, correct: content}

  # A reply of these words alone tells the model nothing.
  noncommittal: >-
    a about all an any anything applicable apply are at best can't care clue constraints decide
    default do does doesn't don't dont dunno else fine good have hmm i i'm idea idk important in is
    it it's k know later limit limits matter maybe mind much n/a n.a na nah need needed nil no none
    nope not nothing now null ok okay opinion particular pass preference preferences really
    relevant required requirement requirements right say skip sorry special specific still sure tbd
    thank thanks that the there think this to todo unknown unsure up whatever yeah yep yes yet you

  # Words in the title of the section that holds each part of a prompt.
  parts:
    task: task goal objective purpose
    context: context background audience
    instructions: instructions requirements rules constraints guidelines
    reasoning: reasoning approach
    output_format: output format
    error_handling: error errors edge exceptions
    examples: examples
    success_criteria: success acceptance done
