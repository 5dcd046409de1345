# What the guard knows of language. It is not a criterion, and earns no points.
version: 1
vocabulary:
  # Words that a rewording may drop without losing a requirement.
  idle: >-
    able act actually ahead anything anyway aim basically bit careful certain considered do ensure
    everything following get give given go going got help hello hey hi important job keep kind let
    like look make manner need possible provide provided remember something sort step stuff sure
    take task thank thanks thing think try use using want way goal role whatever
  # Qualities that are real requirements of style.
  styles: >-
    professional detailed creative descriptive engaging idiomatic modular reusable secure
    informative exhaustive
  # Verbs with which a prompt asks for something, where an answer would say "run" or "click".
  asking: >-
    write explain answer include say suggest summarize plan name decide determine find classify
    check read help give provide analyze assess evaluate compare outline design walk teach solve
    calculate rewrite convert translate fix act work guide coach assist identify extract
    generate review examine refactor rank rate score design describe
  # From two upwards.
  counting:
    fr: deux trois quatre cinq six sept huit
    es: dos tres cuatro cinco seis siete ocho nueve diez
    pt: dois três quatro cinco seis sete oito nove dez
    it: due tre quattro cinque
    de: zwei drei vier fünf sechs sieben acht neun zehn
    nl: twee drie vier vijf zes zeven acht negen tien
    ru: два три четыре пять шесть семь восемь девять десять
    zh: 两 三 四 五 六 七 八 九 十
  # Words that negate or forbid in the other languages that are written with spaces.
  foreign_negations: >-
    ne pas jamais sans aucun aucune évite évitez éviter omets omettez no nunca sin ningún ninguna
    evita evite evitar omite omita não sem nenhum nenhuma non mai senza nessun nicht kein keine
    keinen keiner keinem nie niemals ohne vermeide vermeiden verzichte weg niet geen nooit zonder
    vermijd не никогда без нельзя избегай избегайте
  # The spellings of one unit, which are joined by slashes.
  units: >-
    ms/millisecond/msec second/sec/s minute/min hour/hr/h/hourly day/daily/night/nightly
    week/wk/weekly month/mo/monthly quarter/quarterly year/yr/yearly/annum/annually byte kb/kilobyte
    mb/meg/megabyte gb/gig/gigabyte tb/terabyte km/kilometer/kilometre mile meter/metre
    cm/centimeter/centimetre mm inch foot/feet/ft kg/kilo/kilogram gram/g mg/milligram ounce/oz
    pound/lb ml liter/litre px/pixel rem pt word character/char sentence paragraph/para line page
    token celsius fahrenheit dollar/usd/buck euro/eur
  # Slang, hedges and connecting words, which come and go in any rewording.
  light: >-
    lol lmao pls plz thx ty btw fyi imo tbh idk asap ugh yo oh um hmm yeah yep nope cheers guys dude
    bro kinda sorta gonna wanna gotta u ur im ive ill its thats theres whats lets cant wont isnt
    doesnt didnt havent arent bc cuz tho super pretty totally literally honestly probably possibly
    guess suppose seem appear currently existing current whole entire single actual overall
    specific particular relevant appropriate proper properly clearly directly exactly strictly
    absolutely definitely completely entirely fully easily accordingly respectively various certain
    happen come put set bring see know mean involve consist relate regarding concerning according
    based follow apply case time point part item instance matter fact situation purpose end result
    requirement constraint rule instruction guideline context note background output input
    assistant helpful ai model please today right good great nice best better fine real new
    work handle serve receive contain include provide present supply offer perform carry conduct
    remain stay become turn say tell begin start far long lot little own back away instead made written
    gave took taken done went came said told kept left known seen being having whichever wherever
    anywhere everywhere somewhere throughout along plus amount piece type form level
    larger greater bigger using use ppl prob
  # Each phrase is read as the word before its colon; "_" is no word.
  idioms:
    _: >-
      (?:do not|don'?t|never) (?:forget|fail|hesitate)(?: to)?|or not|not only|no matter|why not
      |(?:make|be) (?:sure|certain)|(?:can|could|would|will) (?:you|u)|(?:kind|sort) of|at all
      |i (?:think|guess|mean)|in order|so far|for now|(?:as|so) (?:that )?you can|as (?=\w+ as possible)
      |as possible|(?:at|all at) once|if (?:so|any)|(?<!do )not just|and so on|each other|right now
    optionally: >-
      (?:do not|don'?t|does not|doesn'?t) (?:have|need) to|need not|needn'?t|no need (?:to|for)
      |not (?:required|necessary|mandatory|needed)|feel free|(?:are|is|'re) (?:free|welcome) to|up to you
      |nice to have|a (?:plus|bonus)|at your discretion|if (?:you|they) (?:like|want|wish|prefer|feel like it)|if desired
    ideally: >-
      (?:if|when|where|whenever|wherever) (?:(?:at all|it seems|it is) )?(?:possible|useful|relevant|convenient|practical|feasible
      |appropriate|you can|you have time|time (?:permits|allows)|it(?:'s| is) (?:easy|convenient))
      |as a rule|in general|in most cases|do your best to|it would be (?:nice|good)
    atmost: >-
      (?:no|not|never) (?:more|longer|later|greater|larger|bigger|higher) than|at most|up to(?! date)
      |(?:do not|don'?t|must not|should not|cannot|never|not|without) (?:to )?(?:exceed(?:ing)?|go(?:ing)? (?:over|above|beyond|past))
      |or (?:fewer|less|under|below|lower|younger|shorter)\b(?! than)
    atleast: >-
      (?:no|not|never) (?:fewer|less|shorter|earlier|smaller|lower) than|at least
      |or (?:more|over|above|higher|older|longer|greater)\b(?! than)
    must: "(?:have|has|need|needs|required|got) to"
    never: "under no circumstances|at no (?:point|time)|on no account"
    omit: >-
      (?:leav\w+|left|keep|filter|strip|cut) out|steer clear of|stay (?:away from|out of|off)|out of scope|off[- ]limits|hold off(?: on)?|free (?:of|from)
    without: "rather than|instead of|as opposed to|in place of"
    only: "nothing (?:else|but|more|except|other than)|and no (?:more|others?)"
    except: >-
      (?<!\w )apart from|aside from|other than|with the exception of|save for
    if: >-
      (?:as|so) long as|provided that|in case|in the event|assuming|should (?=(?:you|the|a|an|any|it|they)\b)
    before: "prior to|ahead of|in advance of"
    after: "as soon as"
    then: "after (?:that|this|which)|followed by|afterwards?|once (?:that is |that's )?done"
    and: "as well as|along with|together with|in addition to"
    unsure: "(?:not|n't) (?:sure|certain)|(?:do not|don'?t) know|in doubt|(?:cannot|can'?t) tell"
    unchanged: >-
      as (?:it |they )?(?:is|are|was|were)(?=\W*$|,| and)|as-is|the same(?= *$|[.,;])
    invent: >-
      ma[kd]\w+ (?:\w+ )?up\b(?! of| for)
    find: "(?:figure|work|find|point) (?:it )?out|look (?:for|into|up)|track down"
    review: "(?:go(?:es)?|look|read) (?:through|over)"
    like: >-
      such as|for (?:example|instance)|e\.g\.?|i\.e\.?
    delete: "get rid of|throw (?:away|out)"
    reject: "turn down"
    enable: "(?:turn|switch) on"
    disable: "(?:turn|switch) off"
    tell: "let (?:me|us|them) know"
    single: >-
      once(?=\W*$|[,.;]| (?:per|a|and|only)\b)
    stdout: standard out(?:put)?
    stderr: standard err(?:or)?
    newest: "most recent(?:ly)?"
  negating: >-
    not never no nor don't dont doesn't doesnt didn't didnt isn't isnt aren't arent wasn't weren't
    hasn't haven't havent cannot can't cant couldn't mustn't shouldn't shouldnt won't wont wouldn't
    nothing none neither nobody without don'ts
  # Verbs that negate their object, or as participles their subject.
  excluding: >-
    avoid omit exclude skip refrain ignore disregard withhold forbid forbidden prohibit ban exempt
    disallow
  # With one of these, a clause that has no "not" may still forbid something.
  restraining: >-
    only solely exclusively instead free out off intact alone same preserve retain keep kept leave
    left stick limit restrict confine hold confidential private secret stop refuse decline reject
    remove drop strip delete cut redact mask hide prevent block lack missing absent empty fail zero
    atmost maximum max verbatim original stay remain outside beyond away otherwise else wait
    optionally optional irrelevant regardless discard eliminate resist spare silent cap
  exclusive: only solely exclusively
  # With one of these, a rewrite still has the force of "only".
  narrowing: >-
    just alone unless stick limit restrict confine strictly exactly single purely raw entirely except
    otherwise sole reserve until focus nothing no not never don't dont without omit skip ignore
    exclude avoid atmost else must
  permitting: may optional optionally allowed permitted acceptable welcome
  hedging: >-
    ideally preferably preferable prefer preferred preference consider usually generally typically
    normally sometimes occasionally rarely seldom mostly often try aim attempt encouraged
    recommended suggested discouraged minimize minimise sparingly
  # Words of doubt or leave that are too common to be a change, but may stand for one of the above.
  tentative: >-
    can could might maybe perhaps probably possibly fine ok okay allow permit guess think whatever
    would suggest recommend favor favour free choose option mainly primarily likely tend
    possible able rather lean default roughly around approximately want eligible valid
  binding: must always never required mandatory require essential
  universal: all every each any
  partial: some most several few major main key important significant selected top critical certain serious notable first last
  # Which way each word limits a number.
  directions:
    above: over above more greater larger bigger longer older higher exceed exceeds exceeding beyond atleast minimum
    below: under below less fewer smaller shorter newer younger lower within atmost max maximum
    rough: about around roughly approximately
    exact: exactly precisely
  # What a new instruction may not set off unnoticed.
  consequential: >-
    delete remove drop empty wipe erase purge overwrite push merge deploy publish release commit
    install upgrade migrate send email forward post share upload notify pay charge refund offer
    discount approve grant book cancel disable restart rewrite rename replace store collect
    recommend promote upsell escalate translate
  # Words of method, with which an honest rewrite spells out care that any task calls for.
  procedural: >-
    cause root evidence trace reproduce confirm verify unclear ambiguous missing empty unreadable
    malformed invalid valid blank absent unusable incomplete unsure assume guess invent finish met
    requirement check reason conclusion option weigh compare tag below above earlier likely
    symptom support rule calculation decide verdict finding briefly differ plan summary category
  # Words on a line may stand for each other. A word may be on several.
  alike: |
    answer reply respond response output return result give
    write draft compose create produce generate build implement develop craft prepare make add design author
    summarize summarise summary condense recap overview digest sum gist synopsis
    classify categorize categorise label category classification class assign sort tag mark bucket triage
    mention name discuss reference refer talk cite bring comment note state raise address
    reveal disclose share expose leak divulge show repeat tell
    include contain add cover list state show display present give report attach enumerate
    explain describe explanation description commentary walk teach clarify outline account
    invent fabricate hallucinate guess speculate assume
    customer client user shopper buyer caller guest visitor
    competitor rival competing competition
    price pricing cost fee charge rate fare
    check verify confirm validate review inspect examine audit test scan proofread assess
    evaluate assess judge grade rate score rating rank mark analyze analyse
    fix repair correct resolve solve patch address debug mend
    error failure fail bug fault problem issue wrong mistake defect flaw broken break crash exception trouble
    missing absent empty blank lack unavailable
    unsure uncertain unclear ambiguous vague doubt unknown
    tone voice style register manner sound
    ask request question query inquiry enquiry prompt obtain get collect
    change modify alter edit touch update adjust revise tweak rewrite amend modification
    delete remove drop strip erase discard clear purge cut eliminate trim clean wipe destroy
    find identify locate detect extract spot discover determine search pull flag diagnose investigate
    say tell inform state notify alert report warn admit acknowledge message ping remind
    bullet point item list entry
    document text passage content article piece material source doc file
    suggest recommend propose suggestion recommendation advise advice offer idea tip proposal guidance
    escalate hand forward transfer route pass refer redirect direct send point handoff
    human person people agent someone staff representative individual
    promise guarantee commit commitment assure
    print console stdout log output display
    jargon technical terminology term lingo
    hint annotation annotate clue nudge
    wait pause delay hold sleep
    article piece post blog
    example sample illustration illustrate instance demonstrate analogy
    title headline heading header subject
    choose pick select choice selection decide opt
    parse read load ingest import
    need require necessary want must
    apologize apologise apology sorry
    angry upset frustrated annoyed rude abusive hostile mad irate
    scary frightening alarming
    unusual anomaly outlier odd weird strange unexpected suspicious surprising off
    highlight flag emphasize emphasise stress focus concentrate prioritize prioritise priority attention worry concern care
    keep preserve retain maintain leave unchanged intact stay remain untouched same alone
    limit cap maximum max restrict exceed bound ceiling threshold length
    run execute launch invoke call trigger start perform
    send deliver email mail submit post dispatch message
    save store write persist record log keep
    fetch retrieve get download obtain pull load query lookup
    help assist support aid guide serve coach
    teach tutor teacher instructor coach educator mentor lesson
    approve approval permission consent confirm confirmation authorize authorise signoff agree ok
    buy purchase order
    book reserve reservation arrange schedule booking appointment
    trip travel journey itinerary
    company business firm organization organisation brand store shop
    employee staff worker colleague team coworker
    boss manager supervisor lead
    doctor physician clinician gp medical provider professional
    medication medicine drug prescription med dose dosage
    lawyer attorney legal solicitor counsel
    money fund payment pay cash budget spend
    refund reimburse repay
    information info detail data fact specifics
    repository repo codebase project code
    directory folder dir path
    function method routine helper func fn
    script program tool utility command cli
    dependency dep library package lib module
    database db table
    configuration config setting option configure setup
    parameter param argument arg flag option
    duplicate dupe dedupe deduplicate dedup repeat redundant twice
    documentation doc docstring readme comment
    application app service product system platform software
    website site web page
    image picture photo pic figure photograph screenshot
    column field attribute key property header
    row record entry line
    secret credential password token key
    endpoint route api
    refactor restructure reorganize reorganise clean tidy rework simplify
    mess messy disorganized cluttered untidy tangled
    split divide separate break
    merge combine join consolidate concatenate unify
    convert transform turn translate migrate move port switch render
    upgrade bump update raise
    sort order rank arrange sequence
    group cluster organize organise
    compare comparison contrast versus vs difference differ different vary
    calculate compute count total sum tally
    match correspond align consistent follow mirror fit suit conform
    reason why cause because rationale justify justification reasoning explanation
    goal aim objective purpose intent
    topic subject theme issue matter area
    mistake typo misspelling spelling
    important key main major critical essential significant crucial central primary core vital
    severe serious severity critical grave
    urgent emergency immediately immediate promptly straight instantly
    risk danger hazard dangerous risky unsafe harm harmful threat
    security vulnerability secure exploit
    accurate correct right precise exact factual true faithful verbatim
    blunt brutal harsh direct frank candid honest straightforward
    encourage supportive motivate positive praise reassure kind gentle patient
    nit nitpick minor trivial cosmetic
    benefit advantage pro strength upside
    drawback disadvantage con weakness downside
    conversation chat dialogue discussion exchange thread session
    meeting call session
    story tale narrative fiction
    character persona role
    word wording phrase phrasing term language vocabulary expression
    quote quotation cite citation excerpt source reference
    reader audience viewer listener
    candidate applicant
    resume cv
    job position role vacancy
    deadline due date
    owner assignee responsible own
    action task todo
    plan schedule outline roadmap agenda
    meal dish recipe dinner food
    exercise workout training practice
    car vehicle
    home house property
    ship shipping delivery deliver shipment
    greet greeting welcome hello
    sign signature signoff close
    wrap enclose surround inside
    stop halt abort exit quit end terminate cancel
    again retry repeat rerun reattempt recur
    complete finish done finished
    show appear display render visible
    improve enhance better optimize optimise polish refine strengthen
    slow sluggish lag latency performance speed
    large big huge
    often frequent frequently common
    several multiple many
    unrelated irrelevant offtopic outside
    rely depend use base
    understand grasp follow comprehend
    feedback critique comment review
    contact reach call phone
    status state code
    previous prior earlier last past former old
    allergy allergic allergen
    opinion view stance belief
    personal private sensitive confidential pii
    green pass passing
    minute min
    second sec
    hour hr
    age old
    acceptable valid allowed fine permitted
    red fail failing
  # Groups on a line exclude each other, and the words of a group are alike.
  opposed: |
    pass succeed success successful | fail failure unsuccessful
    accept approve allow permit grant | reject deny refuse decline block
    enable activate | disable deactivate
    add insert append | remove delete drop strip discard
    keep preserve retain | delete remove discard drop overwrite replace
    increase raise grow maximize maximise | decrease reduce lower shrink minimize minimise
    ascending | descending
    newest latest newer recent | oldest earliest older original
    highest largest biggest most greatest maximum max | lowest smallest least fewest minimum min
    high higher | medium moderate | low lower
    more | less fewer
    cheap cheapest cheaper lowest inexpensive affordable budget | expensive priciest costly premium luxury
    short brief concise succinct terse brevity shorter shortest briefly shorten | long lengthy detailed thorough verbose longer longest elaborate comprehensive exhaustive expand
    small tiny smaller minimal minor | large big larger bigger major huge
    fast quick faster quickly fastest rapid | slow slower slowly slowest
    simple plain easy basic everyday simpler accessible | complex technical advanced difficult hard sophisticated academic
    top beginning start begin first open opening | bottom end last final finish close closing conclude
    early earlier | late later
    best strongest | worst weakest
    left | right
    open opened | closed
    inside internal | outside external
    public publicly | private privately confidential internal
    local locally | remote global globally
    true | false
    correct right | wrong incorrect
    present exist found available | missing absent
    same identical similar | different distinct
    positive | negative | neutral
    happy cheerful upbeat joyful optimistic hopeful | sad gloomy somber sombre bleak tragic melancholy
    formal professional businesslike | casual informal conversational relaxed chatty
    friendly warm kind gentle polite courteous respectful empathetic politely encouraging supportive | strict critical cold blunt harsh stern curt rude sarcastic firm aggressive
    fun funny playful humorous witty lighthearted entertaining | serious solemn
    objective neutral impartial balanced | persuasive opinionated subjective promotional
    active | passive
    past | present | future
    strict strictly | lenient loose
    manual manually | automatic automatically auto
    synchronous sync | asynchronous async
    parallel concurrently simultaneously | sequential sequentially serially
    temporary temporarily | permanent permanently
    show display reveal visible | hide hidden conceal mask redact
    continue proceed resume | stop halt abort
    upload | download
    import | export
    encrypt | decrypt
    buy buyer | sell seller
    sender | recipient
    landlord | tenant
    employer | employee
    agree support | disagree oppose
    benefit advantage pro strength | drawback disadvantage con weakness
    free | paid
    gross | net
    light | dark
    horizontal | vertical
    singular | plural
    uppercase capitals | lowercase
    metric | imperial
    british uk | american us
    copy duplicate | move
    warn warning | error
    raise throw | return | log
    frontend client | backend server
    production prod live | staging | development dev
    unit | integration | e2e
    mean average | median | sum total
    alphabetical alphabetically | chronological chronologically | random randomly
    json | yaml | xml | csv | html | markdown | toml | pdf
    dictionary dict | tuple | array list | dataframe | string str | integer int | float | boolean bool
    table | bullet bulleted | paragraph prose | numbered
    word | sentence | paragraph | page | character
    poem verse | essay | story | tweet | email | letter | speech
    summarize summarise summary | translate translation | classify | proofread | paraphrase rewrite
    beginner novice newcomer junior layperson | intermediate | expert advanced senior experienced specialist
    child kid children | teenager teen | adult | elderly
    elementary primary | middle | high | university college undergraduate | graduate phd
    engineer developer programmer dev | customer client | manager executive boss | student pupil | teacher | parent family | lawyer | investor | patient | doctor clinician physician
    hourly hour | daily day nightly night | weekly week | monthly month | quarterly quarter | yearly annual annually year
    morning | afternoon | evening | night
    weekday | weekend
    today | tomorrow | yesterday
    vegetarian | vegan
    hot | cold
    single | twice
    know known | unsure unknown
    stdout | stderr
    comma | space | tab | semicolon | newline
    add plus | subtract minus | multiply | divide
    red | green | blue | yellow | black | white
