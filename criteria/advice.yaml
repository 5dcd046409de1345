# What a prompt asks for, so that advice can name what such a request usually needs. These words
# play no part in the score.
version: 1

# Each goes on from a quotation of the sentence that it is about.
advice:
  data_without_fields: >-
    asks for {word} but names no fields. List them with their types, or show one whole reply.
  fault_without_evidence: >-
    is about a fault that the model cannot see. Paste the code or settings and the exact error,
    and say what should happen.
  code_without_language: >-
    does not name a programming language. Say which, what the {word} takes in and what it gives back.
  answer_without_fallback: >-
    does not cover a question that {word} cannot answer, so the model will guess. Give the exact
    reply for that case.
  score_without_scale: >-
    does not say what earns a low, a middling or a high mark, so marks will drift between runs.
    Describe each level.
  tests_without_command: >-
    gives no command, so the agent has to guess one. Give the exact command, and say what to do when
    it fails.
  topics_without_decisions: >-
    and {word} more lines name a quality or a topic, and decide nothing. Turn the few that matter into
    rules that can be checked, with a name, a command or a threshold, and delete the rest.
  writing_without_length: >-
    does not say how long the {word} should be. Give a length, who will read it, and what it must
    cover.
  review_without_report: >-
    does not say what the report should look like. Name its parts, what each finding must give, and
    their order.
  brevity_without_number: leaves "{word}" to the model. Give a limit in words, sentences or items.
  request_without_scope: >-
    leaves the scope to the model. Say what the result is for, what it must include, and its size
    and form.
  decision_without_form: >-
    asks for a decision but gives no form for it, so each reply will word it differently. Name the
    exact answers allowed, and say whether a reason follows.
  extraction_without_form: >-
    does not say how to lay out what is found. Give the form, such as one item a line or JSON with
    named keys, and what each item holds.
  summary_without_length: >-
    sets no length for the summary, so it may be two lines or a page. Give a limit in words,
    sentences or bullets.
  labels_without_fallback: >-
    forces a choice even when no category fits, or several do. Add a label for "none of these", and
    say which wins a tie.
  scraping_without_fields: >-
    does not say which data to collect. Name the pages, the fields that you want from each, and the
    file to save them in.
  query_without_schema: >-
    gives no tables or columns, so the model will invent them. Paste the schema and name the database.
  table_without_sample: >-
    does not show the data. Paste a few rows with their column names, and the result that you want
    from them.
  training_without_data: >-
    does not describe the training data. Say what the inputs and targets are, how many there are,
    and what hardware you have.
  component_without_behaviour: >-
    does not say how the {word} behaves. List its props or inputs, its states, such as disabled or
    loading, and how it is styled.
  product_without_features: >-
    leaves the model to choose the features of the {word}. List the few that it must have, how it is
    used, and where it keeps its data.
  program_without_contract: >-
    does not say what the {word} takes in or gives back. Give one sample input and the result that
    you expect from it.
  choice_without_criteria: >-
    does not say what to judge the options by. Say what the choice is for and what matters most,
    such as cost, speed or ease.
  plan_without_limits: >-
    gives the {word} nothing to fit. Say where you start from, the goal, and the time and money that
    you have.
  tutor_without_level: >-
    does not give the learner's level, so the model cannot pitch its lessons. State the level, or
    tell the model to ask for it first.

vocabulary:
  data_formats: json yaml csv xml
  giving_as: as output reply respond return valid
  fields: key keys field fields column columns schema property properties strings integers
  layouts: format schema response example examples template instructions structure
  faults: >-
    bug crash crashes crashing debug error failing fails fix broken doesnt doesn't isn't won't wrong
    slow trouble
  software: >-
    app browser build code computer css database function page program query script server site
    test tests website
  languages: >-
    android angular arduino bash c c# c++ css dart django excel fastapi flask flutter go godot golang
    haskell html java javascript js julia keras kotlin lua matlab node nodejs numpy pandas perl php
    powershell python pytorch r react ruby rust scala shell solidity sql swift tensorflow terraform
    typescript unity vba vue
  rating: grade rate score
  checks: linter linters linting suite tests
  brevity: brief briefly concise concisely short succinct
  running: run pass passes
  sorting: categorise categorize classify
  reviewing: analyse analyze assess audit critique evaluate review
  programs: algorithm code endpoint function implementation program script
  products: app application bot dashboard extension game plugin site website
  components: component form widget
  plans: itinerary plan roadmap schedule strategy
  making: >-
    build code compose create design develop draft generate give implement make prepare provide write
  sources: context documents excerpts information notes passages results sources
  texts: >-
    article chapter description email essay explanation letter outline overview poem post proposal
    report song speech story summary
  replies: answer answers output replies reply response responses summary
  replying: deliverables output print reply report respond return
  forms: >-
    bullet bulleted bullets comma csv example examples format formatted json markdown schema section
    sections table template xml yaml
  verdicts: "yes true false"
  conditions: if otherwise unless when
  catch_alls: none other unknown neutral
  extracting: extract
  summarising: summarise summarize
  scraping: crawl crawler scrape scraper scrapes scraping
  databases: bigquery mysql postgres postgresql sql sqlite
  queries: query
  table_tools: csv dataframe excel pandas spreadsheet
  tables: column columns data dataframe rows table
  training: finetune fine-tune train
  learners: classifier llm model network transformer
  data: corpus data dataset
  contracts: given input output print prints reads return returns takes
  choosing: best recommend
  criteria: budget cheap cheapest cost fastest practices under within
  tutors: teacher tutor
  roles: act are as you're
  levels: >-
    advanced age beginner beginners children college grade intermediate kids level levels proficiency
    school university
