"""Internal: the review folder, its faults, its estimate and its history."""
