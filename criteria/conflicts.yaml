# The vocabulary of the conflicting-instructions rule.
version: 1
vocabulary:
  # Words that may forbid something, beside the negations.
  forbidding: banned forbidden prohibited steer away leave without
  # Labels that set a property of the answer, as in "Tone: formal".
  settings: format language length max maximum min minimum output response style tone
  # A sentence with one of these allows for other cases.
  exceptions: >-
    except exception exceptions unless otherwise apart besides default normally usually either
    exempt forget hesitate generally typically
  # Headings and labels that do not limit what stands under them.
  neutral_titles: >-
    additional answer answers constraints context critical extra final format formatting general
    goal guidelines identity important instructions language length limits note notes objective
    output points purpose reminder remember replies reply requirements response responses role rule
    rules steps style system task tone user voice addition more other policy policies behavior
    behaviour conventions details misc miscellaneous housekeeping persona principles reminders
    safety summary tips writing closing global
  whole_answer: >-
    answer reply response output result text message everything entire whole total overall
    length tone style manner voice register language format document object valid raw content
    back send final thing way
  # Kinds of text. The only one that a prompt speaks of is its whole answer.
  genres: >-
    abstract announcement article bio blog caption copy description email essay explanation guide
    letter list memo newsletter note notice outline overview paragraph piece plan poem post
    recap report review script speech story summary tagline translation tweet
  parts: >-
    abstract body bullet caption closing comment conclusion footer greeting header heading headline
    intro introduction item line opening section subject title
  of_a_part: >-
    each every per then first next finally also another additional follow section start begin end
    after before open close
  putting_verbs: >-
    add contain crack give have include insert keep mention preserve provide put retain reveal
    show state tell use
  changing_verbs: alter change edit modify overwrite rewrite touch update
  removing_verbs: delete drop exclude omit remove skip strip
  shaping_verbs: >-
    adopt aim answer appear be break come communicate contain create deliver describe do draft
    exceed explain fit format generate give go have hold include keep lay limit list maintain make
    need needs offer output present produce provide put remain reply respond restrict return run
    sound speak stay stick suggest summarise summarize use write add structure capped limited
  wording_verbs: >-
    add appear avoid begin call close contain end finish greet have include mention open put refer
    say sign start use work write
  # Words that do not tell one demand from another.
  idle: >-
    always never must should be written formatted strictly completely entirely purely exclusively
    solely single only long full packed lots plenty sure time times circumstances anywhere
    whatsoever altogether throughout extremely highly possible plain every users user customer
    customers visitors light exactly strict pure regardless need needs file array stay remain short
    sound allowed permitted well-formed continuous flowing spelling units capped limited oh wildly
    totally utterly deeply
  counting: >-
    one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
    seventeen eighteen nineteen twenty
  tens: thirty forty fifty sixty seventy eighty ninety
  # An answer can have one choice from each family.
  exclusive:
    format: {JSON: json, YAML: yaml, XML: xml, CSV: csv, TSV: tsv, HTML: html, TOML: toml,
      LaTeX: latex, Markdown: markdown table, plain text: plain plaintext prose}
    layout: {a list: bullet bullets bulleted points, prose: prose paragraphs, a table: table}
    language: {English: english, French: french, German: german, Spanish: spanish,
      Italian: italian, Portuguese: portuguese, Dutch: dutch, Japanese: japanese,
      Chinese: chinese mandarin, Korean: korean, Russian: russian, Arabic: arabic, Hindi: hindi,
      Polish: polish, Swedish: swedish, Turkish: turkish, Greek: greek, Danish: danish,
      Finnish: finnish, Norwegian: norwegian, Czech: czech, Hebrew: hebrew, Thai: thai,
      Ukrainian: ukrainian, Vietnamese: vietnamese, Welsh: welsh, Indonesian: indonesian,
      "the user's language": users-language}
    programming language: {Python: in-python, Ruby: in-ruby, Rust: in-rust, Java: in-java,
      JavaScript: in-javascript, TypeScript: in-typescript, Go: in-go, Bash: in-bash, PHP: in-php}
    spelling: {British: british uk, American: american}
    case: {upper case: uppercase capitals caps upper-case, lower case: lowercase lower-case}
    units: {metric: metric, imperial: imperial}
    formality: {formal: formal formally academic, casual: casual casually informal informally slang
        chatty colloquial relaxed}
    humour: {playful: playful humorous funny jokes joking jokey witty silly lighthearted
        light-hearted humour humor, serious: serious solemn sober somber sombre grave}
    warmth: {warm: warm friendly polite kind gentle courteous, cold: cold unfriendly rude harsh
        hostile insulting}
    feeling: {enthusiastic: enthusiastic excited upbeat emotional passionate opinionated,
      neutral: neutral detached unemotional dispassionate impartial}
    detail: {brief: brief terse concise short, exhaustive: exhaustive verbose lengthy}
    person: {first person: first-person, second person: second-person, third person: third-person}
    tense: {past tense: past-tense, present tense: present-tense}
    voice: {active voice: active-voice, passive voice: passive-voice}
  # Other ways to say "do" and "never", as a pattern and what it is read as.
  rewording_clues: >-
    oh circumstances circumstance allowed permitted forbidden banned prohibited sure steer away out
    mandatory required compulsory no capped limited may language
  rewordings:
    '^(?:oh |and |also )+': ''
    ', (?:whatever|whichever|no matter) .*': ''
    '^(?:under|in) no circumstances?(?: ,)?(?: should| may| must)?(?: you)?': never
    '^you (?:are|''re) (?:not allowed|not permitted|forbidden|never) to': never
    '^(?:make|be) sure (?:that )?you': always
    '\bsteer clear of|\bstay away from|\bleave out': avoid
    '^(.+?) (?:is|are) (?:not (?:allowed|permitted)|banned|forbidden|prohibited)': never use \1
    '^(.+?) (?:is|are) (?:mandatory|required|compulsory)': always use \1
    '^(?:banned|forbidden|prohibited) ': 'never use '
    '^no (?!more|fewer|less|longer)': 'never use '
    '^(\w+) (?:is|are) (?:capped at|limited to)': keep \1 at most
    '\bmay (have|contain|be) (at most|no more)': must \1 \2
    '\b(?:whichever|whatever|the same|the) language(?: that| as)? the user (?:writes|uses|speaks)(?: in)?|the user''s language': users-language
