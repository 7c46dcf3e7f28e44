# Settings of this review. Paths start from this folder.
format: 1
srs:
  - srs.md

# The sections or requirement ids that reviewers have been through, or 'all'.
checked: all
