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
  conditions: if when whenever unless otherwise until where while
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
    additionally once otherwise together

  # Verbs that open an instruction. Others are recognised by the word that follows them.
  verbs: >-
    abort accept access acknowledge act adapt add address adhere adjust adopt advise aggregate aim
    alert align allocate allow alternate analyse analyze annotate announce answer anticipate
    apologise apologize append apply approve arrange ask assemble assert assess assign assist
    assume attach attempt audit automate avoid await balance base batch be begin bind block bold
    brainstorm break bring build bump bundle cache calculate call cancel cap capitalize capture
    cast catch categorise categorize centralize change check choose cite clarify classify clean
    clear click clone close collect combine come comment commit communicate compare compile
    complete compose compress compute conclude condense conduct configure confirm connect consider
    consolidate construct consult continue convert coordinate copy correct count cover crack craft
    create credit critique cut debug decide declare decline decode decompose deduplicate default
    defer define delegate delete deliver demonstrate deploy derive describe design detail detect
    determine develop diagnose direct disable discard disclose discover discuss display
    distinguish divide do document double-check download draft draw drop edit elaborate eliminate
    embed emit emphasise emphasize employ enable encapsulate enclose encode encourage encrypt end
    enforce engage enhance ensure enter enumerate escalate escape establish estimate evaluate
    examine exclude execute exit expand expect explain explore export expose express extend
    extract fail fall favor favour fetch figure fill filter find finish fit fix flag focus follow
    force format forward frame gather generate get give go grade greet group guard guess guide
    halt hand handle help hide highlight hold identify ignore illustrate imagine implement import
    improve include incorporate increase increment index indicate infer inform initialise
    initialize inject insert inspect install integrate interpret introduce invent investigate
    invoke isolate iterate join judge justify keep label launch lay lead learn leave let leverage
    limit link lint list listen load locate lock log look maintain make manage map mark mask match
    maximize measure mention merge migrate minimise minimize mirror mock modify monitor move name
    narrow navigate normalise normalize note notice notify number obtain offer omit open optimise
    optimize order organise organize outline output override paraphrase parse pass paste pause pay
    perform persist pick pin place plan play point populate post predict prefer prefix prepare
    present preserve press pretend prevent print prioritise prioritize proceed process produce
    promise prompt proofread propagate propose protect provide publish pull push put query quote
    raise rank rate read reason rebuild recommend record redact redirect reduce refactor refer
    reference refine reflect refrain refresh refund refuse regenerate register reject release rely
    remember remind remove rename render reorder repeat rephrase replace reply report represent
    reproduce request require rerun research reserve reset resolve respect respond restart restate
    restore restrict resume retain retrieve retry return reuse reveal revert review revise rewrite
    roll rotate round route run sanitise sanitize save say scale scan schedule score search secure
    select send separate serialize serve set share ship shorten show sign simplify simulate skip
    solve sort sound speak specify speculate spell spend split start state stay steer stick stop
    store stream strip strive structure study style submit suggest summarise summarize supply
    support surface swap switch sync synthesize tag tailor take talk target teach tell test thank
    think throw touch trace track transform translate treat trigger trim truncate trust try tune
    turn understand update upgrade upload use utilise utilize validate vary verify view visit wait
    walk warn watch weigh work wrap write

  # Words that name no subject, for telling whether two sentences speak of one thing. What a word
  # is worth to the score is in words.tsv.
  everyday: >-
    ability able absolute abstract acceptable accessibility accomplish accord accountability
    accuracy accurate achieve across action actionable actual additional admit advantage advice
    affect agree ahead ai algorithm alignment alone already alter alternative ambiguity ambiguous
    amount analysis angle anything anyway api app appear applicable application approach
    appropriately area argue arise arrive aspect assistance assistant assumption assure attention
    attitude audience authority automated available aware away background bad basic basis bear
    become behave behavior behaviour believe belong benefit bias big bigger bit blind bottleneck
    bound brevity brief broad broader bug bullet business busy calm capable care carefully carry
    case cause cd certain chain challenge chance checklist choice ci ci/cd circumstance citation
    claim clarification clarity clean-code cleanly clutter code codebase coding collaborate
    comfortable common commonly communication compatibility completeness complex complexity
    complicated component comprehensive compromise concept concern concerns concise concisely
    conciseness conclusion concrete condition confidence confident configuration confuse confusion
    consequence consideration consistency consistent constraint constructive contain content context
    continuous contradict contradiction contribute control convention conventions convey corner
    corner-case correctness courteous coverage crisp criteria criterion curious current danger data
    deal decision deep definition degree deliberate deliverable deliverables delivery demand depend
    dependency deployment depth description deserve desire developer development difference
    different difficult digress diligent dimension direction discipline distinct documentation
    domain done double doubt dry due duplication duty early ease easy edge edge-case effect effort
    element else empathetic empathy emphasis encounter end-to-end engineer engineering enjoy enough
    entire environment equal error error-handling especially essential ethical eventual everything
    evidence evident exact example exceed excel exception exceptions excess exist expectation
    expected experience expert explanation explicit extensibility extent extra fabricate fact factor
    factual failure failure-mode fair faith fallback familiar far fashion feature feedback feel
    final finalise finalize fine firm flaw flexibility flow fluff following foresee forget form
    formal formatting forth found framework free fresh friendly fulfil fulfill full fully function
    functionality fundamental further future gain gap general genuine given goal good got gotcha
    gracefully grammar grasp ground grow guidance guideline habit half hallucinate happen happy
    happy-path hard harm harmful heading hear held helpful hesitate hidden high honest hope human
    humble idea ideal immediate impact implementation implication imply importance important
    improvement inclusive incorrect individual industry information informative infrastructure
    initial input instance instruction integrity intend intent intention invalid involve issue
    iterative iteratively jargon job judgement judgment key kind kiss know knowledge lack language
    large larger last late latency later latest left level library lie life likely limitation little
    live llm logic logical logically long lose loss lot low made main major manner markdown master
    matter maximum mean meaning measurable meet memory mere message met method might mind mindful
    minimal minor mislead miss mistake mistakes model moment multiple naming natural nature neat
    necessary need needless neutral never-ending new next normal nothing nuance objective obscure
    observe obvious occasion occur one operation opinion opportunity option ordinary organisation
    organization original outcome overall overlook oversight overview owasp own pace padding pair
    paragraph part particular pattern people perfect permit personal perspective phrase picture
    piece pipeline pitfall plain pleasant plenty polish polite poor portability positive possibility
    possible potential practical precision predictable pressure presume previous pride primary prior
    priority privacy problem procedure product professionalism progress project properly prove
    purpose quality question ramble rare reach reader readily readiness ready real real-world
    realise realistic reality realize reasoning recheck recognise recognize recommendation recover
    redundancy redundant regard regardless regression relate relation relevance relevant remain
    requirement resource respectful response responsibility responsible rest result revisit rich
    right rigor rigour risk robustness role rollback rule rush safe safety sake satisfaction satisfy
    scenario scenarios scope section see seek seem self-documenting senior sense sensible sensibly
    sensitive sentence separation serious service several shape short shortcut side significant
    similar simple simplicity single situation skill slow small smooth smoothly software solid
    solution source special specialise specialist specialize specific speculation speed spelling
    spirit stability stable stack stand standard statement steady step step-by-step straight
    straightforward strength stress strict stuff substance subtle succeed success successful
    sufficient suggestion suit suitable suite summary superficial suppose sure surprise system
    tackle takeaway takeaways tangent task team technical technique technology tend testability
    testing text theory thing thinking thorough thought thoughtfully throughout throughput tidy time
    tip tone tool top topic trade-off tradeoff transparency true trustworthy truth truthful twice
    type typical typo ultimate unambiguous unbiased uncertain unclear underlying understanding
    unexpected unintended unique unit unknown unnecessary unsafe unsupported unsure unusual uphold
    uptime usage user user-facing usual usually utmost vague valid validation value variable variety
    various verbose verbosity version versioning vital vulnerability want warm waste way weak
    weakness whatever whichever whole wide wider willing wise wish wonder word workflow world worry
    worse worst worth writer writing wrong xml yagni
  # Words that name a whole field of concern. Many together make a brochure.
  buzzwords: >-
    architecture automation caching capability collaboration compliance ecosystem efficiency
    enterprise excellence expertise governance handling holistic innovation insight integration
    intelligence leverage lifecycle logging maintainability management methodology metric
    modernization modularity monitoring observability optimisation optimise optimization optimize
    orchestration paradigm performance practice principle production readability reliability
    resilience reusability scalability security stakeholder strategy synergy transformation
    usability
