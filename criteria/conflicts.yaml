# The vocabulary of the conflicting-instructions rule.
version: 1
vocabulary:
  banned: banned forbidden prohibited disallowed
  # Labels that set a property of the answer, as in "Tone: formal".
  settings: format language length max maximum min minimum output response style tone
  exceptions: except exception exceptions unless otherwise apart besides default normally usually either
  # Headings and labels that do not limit what stands under them.
  neutral_titles: >-
    additional answer answers constraints context critical extra final format formatting general
    goal guidelines identity important instructions language length note notes objective output
    purpose reminder remember replies reply requirements response responses role rule rules steps
    style system task tone user voice addition more other policy behavior behaviour
  whole_answer: >-
    answer reply response output result text message everything entire whole total overall
    length tone style manner voice register language format document object valid raw content
  genres: >-
    abstract announcement article bio blog caption copy description email essay explanation guide
    letter list memo newsletter note notice outline overview paragraph piece plan poem post
    recap report review script speech story summary tagline translation tweet
  putting_verbs: add contain give have include insert mention provide put show state use
  shaping_verbs: >-
    adopt aim answer appear be communicate contain deliver draft exceed format generate give go have
    include keep limit list maintain make offer output present produce provide remain reply respond
    return run sound speak stay suggest use write
  wording_verbs: >-
    add appear avoid begin call close contain end finish greet include mention open refer say sign start
    use write
  idle: >-
    always never must should be written formatted strictly completely entirely purely exclusively
    solely single only long full packed lots plenty sure times circumstances anywhere whatsoever
    throughout extremely highly possible plain every users user customer customers friendly warm
    light somber sombre exactly strict pure regardless need needs file array written stay remain
    short sound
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
    tense: {past tense: past-tense, present tense: present-tense}
