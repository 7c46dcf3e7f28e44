format: 1
rules:
  house-terms:
    severity: warning
    summary: A term that our glossary forbids.
    reason: The glossary says "driver".
    message: "write 'driver' for '{words}'"
    words: [motorist]
    before: The car shall warn the motorist.
    after: The car shall warn the driver.
