"""Internal: sentences become the actual graph, by the rule packs."""
