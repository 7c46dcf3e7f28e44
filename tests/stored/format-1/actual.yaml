# actual.yaml is what the SRS says. 'cega extract' writes it: do not edit it.
# benchmark.yaml starts as its copy. Edit that one until it is what the SRS should say.
format: 1
causes:
  lid_open:
    text: the lid is open
    source: ["srs.md:3 W-1", "srs.md:5 W-2", "srs.md:7 W-3"]
  basin_full:
    text: the tub is full
    source: ["srs.md:5 W-2"]
  load_heavy:
    text: the load is heavy
    source: ["srs.md:7 W-3"]
effects:
  stop_drum:
    text: the drum shall stop
    when: lid_open
    source: ["srs.md:3 W-1"]
  close_valve:
    text: the valve shall close
    when: basin_full and lid_open
    source: ["srs.md:5 W-2"]
  blink_motorist_lamp_quickly:
    text: the motorist lamp shall blink quickly
    when: load_heavy and not lid_open
    source: ["srs.md:7 W-3"]
constraints:
