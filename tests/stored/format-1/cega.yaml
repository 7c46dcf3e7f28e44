format: 1
srs: [srs.md]
checked: [W-1, W-2]
glossary:
  tub: basin
words:
  verbs: [debounce]
rules: [reading-rules.yaml]
check:
  rules: [wording-rules.yaml]
  suppress:
    - {requirement: W-3, code: vague-time, reason: The lamp's supplier fixes the rate.}
phases:
  peak: 3
