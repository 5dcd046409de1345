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

  # Words that fit any prompt. A sentence made of nothing else tells a model nothing new.
  commonplace: >-
    ability able accessibility accomplish accountability accuracy accurate achieve across act
    action actionable actual address adhere admit adopt advice ai aim algorithm align alignment
    alternative ambiguity ambiguous analyse analysis analyze anticipate anything anyway api app
    applicable application apply approach appropriately area aspect assess assist assistance
    assistant assume assumption attention audit automate automated available avoid aware bad
    balance base basic behave benefit bias big bit bottleneck brevity bring cache care carefully
    case catch cd chain challenge ci ci/cd clarification clarify clarity clean-code cleanly code
    codebase coding collaborate come common communicate communication compatibility completeness
    complex complexity comprehensive concept concern concerns concise concisely conciseness
    conduct consider consideration consistency constraint continuous convention conventions corner
    corner-case correct correctness cover coverage craft debug deep deliver deliverable
    deliverables demonstrate deploy deployment depth design detail develop developer development
    different documentation done double double-check doubt dry duplication easy edge edge-case
    effect effort else empathetic empathy employ enable encourage end-to-end engineer engineering
    enhance enough ensure environment error error-handling essential establish ethical everything
    examine example exception exceptions execute expect expectation expected experience expert
    explain explanation explore extensibility fabricate factor factual fail failure failure-mode
    fallback feedback feel finalise finalize flexibility focus follow following format formatting
    framework free friendly full fully functionality future general get give go goal good got
    gotcha gracefully guidance guide guideline hallucinate handle happen happy happy-path hard
    harmful help helpful hesitate high honest illustrate impact implement implementation important
    improve improvement inclusive incorporate industry information informative infrastructure
    instance integrate introduce iterate iterative iteratively jargon keep kind kiss know
    knowledge large latency latest learn llm logic logical logically long look lot low maintain
    make manage manner markdown master matter maximize mean measurable meet memory met method mind
    mindful minimise minimize miss mistake mistakes monitor multiple naming necessary need
    needless neutral new nothing nuance obvious occur offer one organisation organise organization
    organize outcome overall owasp particular pattern pay people perform perspective piece
    pipeline pitfall polite portability possible potential prefer prepare prevent prior prioritise
    prioritize priority privacy problem procedure proceed process produce professionalism project
    proofread properly provide purpose put quality readiness ready real reasoning recheck
    recommend reduce redundancy redundant refine reflect relevance relevant remain remember
    require requirement resource respectful respond review revisit right robustness rollback safe
    safety sanitise sanitize satisfy say scale scenarios see self-documenting senior sensitive
    separation several share simple simplicity situation skill small smoothly software solid
    solution solve specialise specialist specialize specific specify speculate speculation speed
    stability stable stack standard stay step step-by-step strict strive structure stuff style
    success suggest suitable suite support sure system tailor take talk technical technique
    technology tell test testability testing thing think thinking thorough thought thoughtfully
    throughout throughput tip trade-off tradeoff transparency try twice typo unbiased uncertain
    unclear understand understanding unexpected unit unnecessary unsafe unsure uptime usage use
    user-facing usually utilise utilize validate validation various verbose verbosity verify
    versioning vulnerability want waste way whatever wise work workflow world writing yagni
  # Commonplace words that name a whole field of concern. Many together make a brochure.
  buzzwords: >-
    architecture automation caching capability collaboration compliance ecosystem efficiency
    enterprise excellence expertise governance handling holistic innovation insight integration
    intelligence leverage lifecycle logging maintainability management methodology metric
    modernization modularity monitoring observability optimisation optimise optimization optimize
    orchestration paradigm performance practice principle production readability reliability
    resilience reusability scalability security stakeholder strategy synergy transformation
    usability
  # The everyday words of giving a task. Each says a little, and several say something.
  ordinary: >-
    add answer ask audience background begin behavior behaviour break brief bug build bullet
    business change check checklist choice choose citation cite claim comment commit component
    conclusion confidence configuration confirm content context continue create criteria criterion
    current data decision define definition dependency describe description document domain draft
    element end entire evaluate evidence exact extra fact feature final find finish fix function
    generate given grammar guess heading idea identify include input instruction invalid invent
    issue job key language level library list load log main maximum mention message model name
    note number objective operation option order outline output pair paragraph part phrase place
    plan point present product prompt question read reader reason recommendation refactor
    regression reply request response result return role rule run scenario scope section sentence
    service set short show sort source spelling start state submit suggestion summary tag task
    team text time tone tool topic type user value variable version whole word write writer xml
  # Abstract words. Like the verbs above, they count as ordinary: none names a subject.
  abstract: >-
    absolute abstract accept acceptable accord actionable additional adjust admit advantage affect
    agree ahead allow alone already alter amount angle appear applicable approve argue arise
    arrive assumption assure attempt attitude authority away basis bear become believe belong big
    bigger blind bold bound broad broader busy calm capable carry cause certain chance
    circumstance close clutter come comfortable commonly complicated compromise concrete condition
    confident confuse confusion consequence consistent constructive contain contradict
    contradiction contribute control convey courteous crisp curious cut danger deal decide degree
    deliberate delivery demand depend deserve desire difference difficult digress diligent
    dimension direct direction discipline discover discuss distinct due duty early ease elaborate
    emphasis encounter engage enjoy equal especially establish eventual evident exceed excel
    excess exist expand explicit express extend extent fair faith fall familiar far fashion favor
    favour fine firm fit flaw flow fluff foresee forget form formal forth forward found free fresh
    fulfil fulfill fundamental further gain gap genuine grasp ground grow habit half harm hear
    held hidden hold hope human humble ideal ignore imagine immediate implication imply importance
    incorrect increase indicate individual inform initial integrity intend intent intention
    interpret involve judge judgement judgment justify lack larger last late later lay lead leave
    left let lie life likely limit limitation little live lose loss made major manage meaning
    measure mere might minimal minor mislead moment move natural nature neat never-ending next
    normal notice obscure observe obtain occasion omit open opinion opportunity ordinary original
    overlook oversight overview own pace padding pause perfect permit personal pick picture plain
    pleasant plenty polish poor positive possibility practical precision predictable preserve
    pressure presume previous pride primary progress prove raise ramble rare reach readily
    real-world realise realistic reality realize recognise recognize recover regard regardless
    relate relation rely remove repeat resolve respect responsibility responsible rest rich rigor
    rigour risk rush sake satisfaction seek seem select sense sensible sensibly serious serve
    shape shortcut side significant similar single skip slow smooth sound speak special spend
    spirit stand statement steady stick stop straight straightforward strength stress substance
    subtle succeed successful sufficient suit superficial suppose surprise tackle takeaway
    takeaways tangent tend theory tidy top treat true trust trustworthy truth truthful turn
    typical ultimate unambiguous underlying unintended unique unknown unsupported unusual uphold
    usual utmost vague valid variety vital warm weak weakness weigh whichever wide wider willing
    wish wonder worry worse worst worth wrong
  # Small words that pin a rule down.
  exacting: >-
    only each every exactly not never don't no nothing before after unless if both same one per
