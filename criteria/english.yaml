# The English that every rule relies on. A word also stands for its -s, -ed and -ing forms.
version: 1
vocabulary:
  determiners: a an the your our my their its every
  quantifiers: this that these those each any all some no both either another such his her
  pronouns: >-
    i me we us you he she him it they them itself yourself themselves one ones who whom whose
    which what something anything everything nothing someone anyone everyone mine yours i'm i've
    i'd i'll we're we've we'll you're you've you'll you'd it's that's there's here's let's they're
  prepositions: >-
    of in on at to for with from by into onto about as over under between through across against
    within without per via during upon toward towards among around above below behind beyond
    inside outside than like near off out up down along throughout
  conjunctions: and or but nor so yet
  conditions: if when whenever unless otherwise once until where while
  subordinators: because since although though whether before after how why then else
  auxiliaries: >-
    is are was were be been being am has have had do does did isn't aren't wasn't weren't hasn't
    haven't doesn't didn't don't can can't cannot could couldn't will won't would wouldn't may
    might must mustn't should shouldn't shall
  modals: must should shall mustn't shouldn't cannot can't
  negations: not never don't no avoid mustn't shouldn't cannot can't won't refrain dont
  adverbs: >-
    please kindly always also only just first firstly second secondly third next then finally
    lastly now again instead still even ever very too quite rather really simply there here
    more most less least much many few other others same own not never etc e.g i.e eg however
    therefore thus afterwards already often sometimes usually maybe perhaps yes ok okay well
    additionally otherwise together

  # Verbs that open an instruction. Others are recognised by the word that follows them.
  verbs: >-
    abort accept access acknowledge act adapt add address adhere adjust adopt advise aggregate aim
    alert align allocate allow alternate analyse analyze annotate announce answer anticipate
    apologise apologize append apply approve arrange ask assemble assert assess assign assist
    assume attach attempt audit automate avoid await balance base batch be begin bind block bold
    brainstorm break bring build bump bundle cache calculate call cancel cap capitalize capture
    cast catch categorise categorize centralize change check choose cite clarify classify clean
    clear click clone close collect combine comment commit communicate compare compile complete
    compose compress compute conclude condense conduct configure confirm connect consider
    consolidate construct consult continue convert coordinate copy correct count cover craft create
    credit critique cut debug decide declare decline decode decompose deduplicate default defer
    define delegate delete deliver demonstrate deploy derive describe design detail detect
    determine develop diagnose direct disable discard disclose discover discuss display distinguish
    divide do document double-check download draft draw drop edit elaborate eliminate embed emit
    emphasise emphasize employ enable encapsulate enclose encode encourage encrypt end enforce
    engage enhance ensure enter enumerate escalate escape establish estimate evaluate examine
    exclude execute exit expand expect explain explore export expose express extend extract fail
    fall favor favour fetch figure fill filter find finish fix flag focus follow force format
    forward frame gather generate get give go grade greet group guard guess guide halt hand handle
    help hide highlight hold identify ignore illustrate imagine implement import improve include
    incorporate increase increment index indicate infer inform initialise initialize inject insert
    inspect install integrate interpret introduce invent investigate invoke isolate iterate join
    judge justify keep label launch lead learn leave let leverage limit link lint list listen load
    locate lock log look maintain make manage map mark mask match maximize measure mention merge
    migrate minimise minimize mirror mock modify monitor move name narrow navigate normalise
    normalize note notice notify number obtain offer omit open optimise optimize order organise
    organize outline output override paraphrase parse pass paste pause pay perform persist pick
    pin place plan play point populate post predict prefer prefix prepare present preserve press
    pretend prevent print prioritise prioritize proceed process produce promise prompt proofread
    propagate propose protect provide publish pull push put query quote raise rank rate read reason
    rebuild recommend record redact redirect reduce refactor refer reference refine reflect refrain
    refresh refund refuse regenerate register reject release rely remember remind remove rename
    render reorder repeat rephrase replace reply report represent reproduce request require rerun
    research reserve reset resolve respect respond restart restate restore restrict resume retain
    retrieve retry return reuse reveal revert review revise rewrite roll rotate round route run
    sanitise sanitize save say scale scan schedule score search secure select send separate
    serialize serve set share ship shorten show sign simplify simulate skip solve sort speak specify
    speculate spell spend split start state stay stick stop store stream strip strive structure
    study style submit suggest summarise summarize supply support surface swap switch sync
    synthesize tag tailor take talk target teach tell test thank think throw touch trace track
    transform translate treat trigger trim truncate trust try tune turn understand update upgrade
    upload use utilise utilize validate vary verify view visit wait walk warn watch weigh work wrap
    write

  # Words that fit any prompt. A sentence made of nothing else tells a model nothing new.
  commonplace: >-
    ability able accessibility accomplish accuracy achieve across act action actionable actual
    add address adhere advice aim algorithm analyse analysis analyze answer anticipate anyway api app
    application apply approach architecture area ask aspect assist assistance assistant assumption
    attention audience automate automated automation available avoid aware background bad balance
    base basic begin behavior behaviour benefit bit bottleneck break bring bug build business cache
    caching capability care case cd chain challenge change check checklist choice choose ci ci/cd
    clarify clarification clarity code codebase coding collaborate collaboration come comment
    commit common communicate communication compatibility complex complexity compliance component
    concept concern conclusion confidence configuration confirm consider consideration consistency
    constraint content context continue convention corner correctness cover coverage craft create
    criteria criterion current data debug decision define definition deliver deliverable
    demonstrate dependency deploy deployment describe description design detail develop developer
    development different document documentation domain done double-check draft easy edge
    effect efficiency effort element employ enable encourage end end-to-end engineer engineering
    enhance ensure environment error error-handling essential evaluate everything exact example
    excellence exception expect expectation expected experience expert expertise explain
    explanation fact factor fail failure fallback feature feedback feel final find finish fix
    flexibility focus follow following format formatting framework function functionality future
    general generate get give given go goal good got guidance guide guideline handle handling happen
    heading help high idea identify illustrate impact implement implementation important improve
    improvement include incorporate industry information infrastructure input insight instance
    instruction integrate integration issue job keep key kind know knowledge language latency
    latest level leverage library list load logging log logic long look lot low main maintain
    maintainability make manage management manner matter maximize maximum mean measurable
    memory mention message method methodology metric mind minimise minimize mistake model modularity
    monitor monitoring name naming need new note objective observability occur offer one operation
    optimisation optimise optimization optimize option order organisation organise organization
    organize outcome output overall part pattern pay people perform performance phrase piece
    pipeline place plan point possible potential practice prefer prepare present principle
    prioritise prioritize priority problem procedure proceed process produce product production
    professionalism project prompt provide purpose put quality question read readability reader
    readiness ready real reason reasoning recommend recommendation reduce refine reliability
    remember reply request require requirement resilience resource respond response result return
    reusability review right role rollback rule run safety say scalability scale scenario scope
    section security see senior service set share show situation skill software solution solve
    sort speed stack standard start state step step-by-step strategy strive structure stuff style
    success suggest suggestion suite support sure system take talk task team technical technique
    technology tell test testing thing think thinking thought throughput time tip tone tool topic
    trade-off tradeoff try type understand understanding unit unsure uncertain unclear usability
    usage use user utilise utilize validate validation value various verify version vulnerability
    want way whatever work workflow world write writer writing
    adopt ambiguity ambiguous alternative break catch cleanly concise concisely conduct correct
    deep depth doubt establish everything extra full fully guess honest logical logically miss
    necessary perspective prevent regression remain stay strict submit thorough twice unexpected
    finalize finalise factual hallucinate invent polite respectful friendly neutral unbiased bias
    ethical harmful safe markdown bullet paragraph sentence word text summary pitfall gotcha
    solid dry kiss yagni owasp self-documenting variable small simple short brief large big
    anything nothing else entire whole multiple several specific particular relevant
    define specify outline reflect assess examine explore learn master specialize specialise
    specialist ai llm tag xml reasoning pair enough usually hard wise iterative happy
