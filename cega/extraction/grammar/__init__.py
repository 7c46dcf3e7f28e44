"""The grammar of one sentence: words, then clauses, then conditions and actions."""
