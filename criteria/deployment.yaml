version: 1
weight: 0.8
description: Production considerations
rubric: >-
  Is it clear how the work reaches production safely? 1.0: the target, the order of rollout and the
  way back are concrete. 0.5: one of these. 0.0: nothing, or only "make it production-ready".

vocabulary:
  release: >-
    canary ci deploy deployed deploying deployment deploys docker dockerfile helm kubernetes
    production publish publishes release releases rollout ship staging terraform replicas
  way_back: |
    roll(?:s|ed|ing)?[ -]?back
    downgrade|revert|reversible
    feature flag|behind (?:\S+ ){1,3}flag
    backwards?[ -]compatib\w+
    (?:zero|no|without)[ -]downtime
  way_back_clues: >-
    back rollback rollbacks roll-back downgrade revert reversible flag backward backwards
    backward-compatible backwards-compatible downtime zero-downtime
