"""Internal: causes, effects, constraints, expressions and profiles, and their YAML."""
