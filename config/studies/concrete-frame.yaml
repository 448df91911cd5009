# A reinforced concrete frame, member by member. docs/frames.md says what the model leaves out.
title: A three-storey concrete frame under synthetic records

records:
  synthetic: {count: 20, duration_s: 20}    # or files: [motions]

intensity: {measure: sa}

structure:
  type: rc_frame
  bays_m: [5.0, 5.0]
  storeys: 3
  storey_height_m: 3.2
  materials: {concrete_strength_pa: 3.0e7, steel_yield_pa: 5.0e8}     # mean strengths
  columns: [C45, C45, C40]                  # by storey, from the bottom up
  beams: B
  column_sections:
    C45: {width_m: 0.45, depth_m: 0.45, bar_diameter_m: 0.020, bars_per_face: 3}
    C40: {width_m: 0.40, depth_m: 0.40, bar_diameter_m: 0.018, bars_per_face: 3}
  beam_sections:
    B: {width_m: 0.30, depth_m: 0.55, bar_diameter_m: 0.016, top_bars: 4, bottom_bars: 3}
  dead_load_n_m: 28000                      # on the beams; the loads give the mass
  live_load_n_m: 4000                       # the part that is present in an earthquake

analysis:
  type: ida
  levels: {from: 0.2, to: 4, count: 12}
  collapse: {edp: idr, threshold: 0.10}

limit_states:
  a column yields: {edp: curvature_ductility, threshold: 1}
  severe: {edp: idr, threshold: 0.025}

hazard:                                     # an illustration, not a real site
  power_law: {k0: 3.0e-4, k1: 2.8}
