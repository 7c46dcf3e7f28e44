"""Internal: graphs become circuits, and BDDs count, weigh and enumerate their inputs."""
