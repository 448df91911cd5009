# Motions for a site with no recordings: from a rupture, and made to match a code's spectrum.
title: A building near a fault, under simulated and spectrum-compatible records

record_sets:                    # each is a case, and the others are compared with the first
  rupture:
    scenario:
      magnitude: 6.7
      length_km: 32
      width_km: 15
      strike_deg: 0
      dip_deg: 90
      depth_km: 1               # of the top edge
      count: 100                # records at each station
      stations:                 # or a .stl file, with the fault's `origin`
        - {name: site, distance_km: 10, vs30_m_s: 400}
  Eurocode 8:
    compatible:
      target: {type: eurocode8, ag_g: 0.25, ground: B}
      count: 30
  # recorded: {files: [records/*.AT2]}

intensity: {measure: sa}

structure:
  type: oscillator
  period_s: 0.6
  hysteresis: {type: bilinear, yield_acceleration_g: 0.25, hardening: 0.03}

analysis:
  type: ida
  levels: {from: 0.2, to: 3, count: 20}

limit_states:
  moderate: {edp: ductility, threshold: 2}
  severe: {edp: ductility, threshold: 4}
