"""The report for a review board: one HTML page that needs nothing else."""
