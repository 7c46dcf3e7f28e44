format: 1
demand: one wash
rate: 2 per day
mission: 5 days
causes:
  basin_full: {p: 0.1, range: [0.05, 0.2]}
  lid_open: {given: basin_full, p: 25%, otherwise: 1/2}
choices:
  - load_heavy: 0.2
