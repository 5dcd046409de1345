version: 1
weight: 1.2
description: Framework-specific patterns
rubric: >-
  Does it supply the particulars that the model could not have guessed? 1.0: the files, commands,
  versions, names, values or domain terms that the work turns on. 0.5: the stack or subject is
  named, but not the particulars. 0.0: nothing, or a list of technologies that no instruction uses.
  Outside software, judge the particulars of the subject.

vocabulary:
  number_words: >-
    one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
    sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety
    hundred thousand
