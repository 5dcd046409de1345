# The vocabulary of the conflicting-instructions rule. Nouns and verbs stand for all their forms.
version: 1
vocabulary:
  # A sentence with one of these allows for other cases.
  exceptions: >-
    except exception exceptions unless otherwise apart besides default normally usually exempt
    generally typically alternatively optionally optional override overrides
  # Headings and labels that do not limit what stands under them.
  neutral_titles: >-
    additional behavior behaviour constraint context convention critical detail extra general
    global goal guideline housekeeping identity important instruction misc miscellaneous note
    objective persona point policy principle purpose remember reminder requirement restriction role
    rule safety setting specification step system task tip warning

  # What a demand is about: the answer, or one of its properties.
  whole_answer: answer reply response output result text message piece content writing narrative
  properties: >-
    length count size limit range tone style manner voice register language format formatting
    layout structure spelling tense perspective keyword vocabulary way form term
  # Kinds of text. The one that a prompt asks for is its whole answer.
  genres: >-
    advertisement announcement article biography blog composition copy document email
    essay guide itinerary letter memo newsletter notice paper plan poem post presentation proposal
    report review script song speech story tale
  # Kinds of text that often come with another.
  short_genres: >-
    abstract analysis bio caption description dialogue discussion draft explanation list note
    outline overview recap slogan summary tagline translation tweet
  parts: >-
    body bullet chapter closing conclusion footer greeting header heading headline intro
    introduction item line opening paragraph section sentence stanza title verse
  # Words that do not tell one demand from another.
  idle: >-
    entire whole total overall full complete final single long short brief concise detailed exact
    specific distinct separate different individual main key valid raw plain strict time case
    circumstance anywhere whatsoever altogether possible plenty lot regardless user generated
    finished written max maximum min minimum

  # Verbs, by what they do with their object.
  putting_verbs: >-
    add appear contain display embed employ feature give have include incorporate insert integrate
    keep make mention occur present preserve provide put reference retain reveal say show state tell
    use utilise utilize weave work write
  removing_verbs: delete drop eliminate remove strip
  changing_verbs: alter change edit modify overwrite rewrite touch update
  forbidding_verbs: avoid ban disallow exclude forbid forbidden omit prohibit refrain absent
  opening_verbs: begin commence open start
  closing_verbs: close conclude end finish sign
  stressing_verbs: emphasise emphasize highlight introduce repeat stress
  capping_verbs: cap confine hold keep limit restrict
  # These say what their subject is made of, or how it is.
  shaping_verbs: >-
    adhere adopt aim amount answer arrange be break cap communicate compose comprise condense
    confine consist constrain contain divide exceed expand extend fall fit follow format go have
    hold keep lay limit maintain make narrate need organise organize range reach reduce remain reply
    require respond restrict run shorten sound span speak split stay stick structure surpass take
    target total wrap
  producing_verbs: >-
    build come compose construct craft create deliver design develop draft formulate generate give
    list offer output prepare present produce provide return suggest tell write
  telling_verbs: >-
    analyse analyze compare cover dedicate define describe detail devote discuss elaborate explain
    outline paraphrase review rewrite spend summarise summarize translate

  counting: >-
    one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
    seventeen eighteen nineteen
  tens: twenty thirty forty fifty sixty seventy eighty ninety
  ordinals: first second third fourth fifth sixth seventh eighth ninth tenth

# Ways to say one thing: a clue that spares the search, a pattern, and what it is read as.
respellings:
  - ["n't", '\b(?:ca|wo)n.t\b', must not]
  - ["n't", "n't", ' not']
  - ["'re", "'re(?= )", ' are']
  - ["it's", "it's", it is]
  - [cannot, '\bcannot\b', must not]
  - ['not ', '\bnot only\b|\b(?:do )?not (?:forget|fail) to\b', also]
  - [' , ', '\b(not|never) , [^,]{1,40} ,', '\1']
  - [none, '\bnone (?=\w+ing\b)', 'each not ']
  - [' to ', '^(?:i|we)\S*(?: would)? (?:like|want|need) (?:for )?(it|there|(?:the|your)(?: \w+){1,2}) to',
    '\1 must']
  - ['nor ', '\bnor (must|should|may|can) it\b', 'and \1 not']
  - [circumstance, '\w+ no circumstances? (?:must|should|may) (the .+?) (be|contain|exceed|appear)\b',
    '\1 must not \2']
  - [circumstance, '\b(?:under|in) no circumstances?(?: ,)?(?: must| should)?(?: you)?', never]
  - [clear of, '\bsteer\w* clear of\b', avoid]
  - [free of, '\b(?:be |is )?free of\b', avoid]
  - [out of, '\bleft out of\b', omitted from]
  - [' out', '\b(?:leav\w+|left) out\b', avoid]
  - [use of, '\bmak\w+ use of\b', use]
  - [reference, '\b(?:any|all) references? to ', '']
  - [away, '\b(?:stay|keep|steer)\w* away from', avoid]
  - [' of ', '(?:the|any|all) (?:use|usage|mentions?|inclusion|occurrences?) of ', '']
  - [' not ', '\b(?:is|are) not (?:allowed |permitted |supposed )?to\b', must not]
  - [' to ', '(?<!not )\b(?:needs?|has|have|ought|are|(?:is|are) (?:required|expected)) to\b', must]
  - [is to, '\bis to (?=be|run|have|contain|consist|include)', 'must ']
  - [' for ', '\bit is \w+ for ((?:the|your|each) (?:\w+ ){1,3})to\b', '\1must']
  - [' any ', '\b(?:at any (?:point|time)|in any (?:way|form|context))\b', anywhere]
  - [place of, '\bin place of\b', instead of]
  - [followed, '\bfollowed by\b', ', then add']
  - [needs, '(?<=\w) needs (?=an? |at |\d)', ' must have ']
  - ['not ', '\bnot (?:be )?(?:allowed|permitted|acceptable)\b', forbidden]
  - [' but ', '\bnothing but\b', only]
  - ['ever ', ', (?:whatever|whichever) [^,]*', '']
  - [matter, ', no matter [^,]*', '']
  - [example, '\bfor example\b|\bexample :', e.g]
  - [case, '\b(upper|lower)[ -]case', '\1case']
  - [capital, '\b(?:all[ -])?capital letters\b', capitals]
  - [plain, '\bplain[ -]text\b', plaintext]
  - [bullet, '\bbullet(?:ed)?[ -](?:point|list|item)(s?)\b', 'bullet\1']
  - [person, '\b(first|second|third) person\b', '\1-person']
  - [' tense', ' tense\b', -tense]
  - [ive voice, 'ive voice\b', ive-voice]
  - [language, '\bthe user.s language|\b\w+(?: same)? language (?:\w+ )?the user \w+(?: in)?',
    users-language]
  - [single, '\b(?:a|1) single\b', '1']
  - [once, '\bonce\b(?= (?:or|in|per|each|and|within|throughout|[,;)])|$)', 1 times]
  - [twice, '\btwice\b', 2 times]
  - [thrice, '\bthrice\b', 3 times]
  - ['(', '\b(\d+) \( \1 \)', '\1']

# The fewest and the most of a small unit that one large unit holds, generously.
holds:
  word: {character: [1.9, 50]}
  line: {word: [1, .inf], character: [1, .inf]}
  sentence: {word: [1, 90], character: [5, 900]}
  paragraph: {sentence: [1, 40], word: [5, 500], character: [25, 5000]}
  stanza: {line: [1, .inf], word: [2, .inf]}
  section: {paragraph: [1, .inf], sentence: [1, .inf], word: [2, .inf]}
  bullet: {word: [1, .inf]}
  page: {word: [50, 1500]}

# An answer can have one option from each family. An option is its name and the words for it.
exclusive:
  formats: {JSON: json, YAML: yaml, XML: xml, CSV: csv, TSV: tsv, HTML: html, TOML: toml,
    LaTeX: latex, Markdown: markdown, plain text: plaintext}
  layouts: {a list: bullet bullets bulleted, prose: prose paragraphs, a table: table, JSON: json}
  languages: {"the user's language": users-language}
  programming languages: {Python: python, Ruby: ruby, Rust: rust, Java: java, PHP: php, Bash: bash,
    JavaScript: javascript, TypeScript: typescript}
  spellings: {British: british, American: american}
  cases: {upper case: uppercase capitals caps, lower case: lowercase}
  systems of units: {metric: metric, imperial: imperial}
  persons: {first person: first-person, second person: second-person, third person: third-person}
  tenses: {past: past-tense, present: present-tense, future: future-tense}
  voices: {active: active-voice, passive: passive-voice}
# The same, for words that are adjectives of the answer.
styles:
  formality: {formal: formal formally, casual: casual casually informal informally chatty colloquial}
  humour: {playful: playful humorous funny witty lighthearted light-hearted,
    serious: serious solemn somber sombre}
  warmth: {warm: warm friendly polite courteous, cold: cold unfriendly rude hostile}
  feeling: {enthusiastic: enthusiastic emotional passionate,
    neutral: neutral detached unemotional dispassionate}
  detail: {brief: brief terse concise short, exhaustive: exhaustive verbose lengthy}
languages: >-
  Arabic Bengali Bulgarian Catalan Chinese Croatian Czech Danish Dutch English Finnish French German
  Greek Gujarati Hebrew Hindi Hungarian Indonesian Italian Japanese Kannada Korean Malay Marathi
  Nepali Norwegian Persian Polish Portuguese Punjabi Romanian Russian Serbian Slovak Spanish Swahili
  Swedish Tagalog Tamil Telugu Thai Turkish Ukrainian Urdu Vietnamese Welsh
