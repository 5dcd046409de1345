name: Premortem
stages:
  - {name: Assume failure, instruction: Say what broke.}
