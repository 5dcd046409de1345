# The languages that a prompt may be found to be in.
version: 1
# Told by their words: see language_costs.yaml.
latin: {ca: Catalan, cs: Czech, da: Danish, de: German, en: English, es: Spanish, fi: Finnish,
  fr: French, hr: Croatian or Serbian, hu: Hungarian, id: Indonesian, is: Icelandic, it: Italian,
  lt: Lithuanian, lv: Latvian, nl: Dutch, "no": Norwegian, pl: Polish, pt: Portuguese, ro: Romanian,
  sk: Slovak, sl: Slovene, sv: Swedish, tl: Tagalog, tr: Turkish, vi: Vietnamese}
# Told by their script.
other: {ar: Arabic, el: Greek, he: Hebrew, hi: Hindi, ja: Japanese, ko: Korean,
  ru: Russian or another language in Cyrillic, th: Thai, zh: Chinese}
vocabulary:
  # Small words by which most English shows at a glance. No other language uses them much.
  english: >-
    the and you your with that this it not from if when each should must can what how write into
    only have about which these please
  # Words that open a request about a text, which may be in any language.
  about_a_text: >-
    classify correct explain fix paraphrase proofread rephrase rewrite summarise summarize translate
    what
  # Words of mathematics, which belong to no language.
  notation: sin cos tan cot sec csc ln log exp lim sup inf max min det mod dx dy dz dt pi
