- id: cega-check
  name: cega check
  description: Find conflicts, gaps and untestable wording in requirements specifications.
  entry: cega check
  language: python
  # A README is no SRS, and a file with no requirements is an error. Set `files` to match your own.
  files: '(?i)(^|/)[^/]*(srs|requirements?)[^/]*\.(md|docx|pdf|html?|csv|xlsx|reqifz?)$|(^|/)srs[^/]*\.txt$'
  # Conflicts can lie between files, so they are checked in one run.
  require_serial: true
