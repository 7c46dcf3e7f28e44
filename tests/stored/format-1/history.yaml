# Kept by 'cega extract' and 'cega predict --record'. Keep it with the review.
format: 1
drafts:
  - label: draft A
    conditional_failure_probability: 0.17000000000000004
    open_faults: 2
    found_faults: 2
    failure_probability: 0.17000000000000004
    date: "2026-12-21"
  - label: draft B
    conditional_failure_probability: 0.07500000000000001
    open_faults: 1
    found_faults: 2
    failure_probability: 0.07500000000000001
    date: "2026-12-21"
faults:
  - element: blink_motorist_lamp_quickly
    status: resolved
    id: F-2
    category: missing-cause
    severity: minor
    source: ["srs.md:7 W-3"]
    description: "The SRS says: 'the motorist lamp shall blink quickly' when the load is heavy.\nIt should say: 'the motorist lamp shall blink quickly' when the load is heavy AND the lid is not open."
    actual: "when: load_heavy"
    benchmark: "when: load_heavy and not lid_open"
  - element: close_valve
    status: open
    id: F-1
    category: extra-cause
    severity: major
    note: It overflows with the lid shut.
    source: ["srs.md:5 W-2"]
    description: "The SRS says: 'the valve shall close' when the tub is full AND the lid is open.\nIt should say: 'the valve shall close' when the tub is full."
    actual: "when: basin_full and lid_open"
    benchmark: "when: basin_full"
