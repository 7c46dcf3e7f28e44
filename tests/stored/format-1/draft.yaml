# Written by 'cega extract': what the SRS held when it was last read. Do not edit.
format: 1
srs:
  srs.md: "caed096c50afb2a4"
settings: "35a52d6d1490b257"
actual: "752d985dfb82d5e6"
sections:
  - headings: [Washer]
    sentences:
      - source: "srs.md:3 W-1"
        id: W-1
        text: In circumstances where the lid is open, the drum shall stop.
        causes: [lid_open]
        effects: [stop_drum]
      - source: "srs.md:5 W-2"
        id: W-2
        text: If the tub is full and the lid is open, the valve shall close.
        causes: [basin_full, lid_open]
        effects: [close_valve]
      - source: "srs.md:7 W-3"
        id: W-3
        text: If the load is heavy and the lid is not open, the motorist lamp shall blink quickly.
        causes: [load_heavy, lid_open]
        effects: [blink_motorist_lamp_quickly]
