- id: prompt-optimizer
  name: prompt-optimizer check
  description: Score the prompt files of a commit, and fail on an error or a low score.
  entry: prompt-optimizer check --only-discovered
  language: python
  # One process: it spreads large batches over the cores itself, and prints one summary.
  require_serial: true
