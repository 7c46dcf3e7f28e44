# Written by 'cega check --update-baseline'. Known findings do not fail a check.
format: 1
known:
  - code: house-terms
    severity: warning
    file: srs.md
    requirement: W-3
    words: motorist
    fingerprint: "71375da9b57b1a24"
gone: []
