format: 1
rules:
  site-cues:
    description: Our authors open a condition with 'in circumstances where'.
    example: In circumstances where the lid is open, the drum shall stop.
    reads:
      - the drum shall stop WHEN the lid is open
    words:
      if: [in circumstances where]
