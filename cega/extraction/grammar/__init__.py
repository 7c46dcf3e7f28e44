"""A grammar of requirement sentences: words in, statements out.

Words        tokens (with lexicon and words) classes them; lists makes each list one word.
Preparation  roles settles which cue words are conditions; inversion and remarks put the rest in plain order.
Statements   parts cuts the sentence; openings and boundary find each main clause; statements joins these steps.
Actions      drafts splits a main clause; actions gives each action its conditions.
Conditions   cues reads a run of them; pieces, groups, announcements and conditions build the tree of each.
Shared       verbs, coordination, ellipsis and clauses; tree holds the results.
Last         leftovers points out what was not read; pronouns fills in 'it' and 'they'.
"""
