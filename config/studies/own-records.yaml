# Put your accelerograms in a folder called motions, beside this file. Then try: seismake check own-records.yaml
title: A building under your own records (add a folder of them first)

records:
  files: [motions]              # paths, globs, folders or zip archives, relative to this file
  # units: g                    # only for files that do not state their units
  # dt_s: 0.01                  # only for files that do not state their step
  # selection: {target: {type: eurocode8, ag_g: 0.24, ground: B}, count: 14}

intensity: {measure: sa}        # pga, pgv, sa or avg_sa

structure:
  type: shear_building
  storeys: 3
  storey_height_m: [4.0, 3.2, 3.2]          # one number, or a list from the bottom up
  mass_kg: 3.0e5
  stiffness_n_m: 2.5e8
  damping: 0.05
  hysteresis: {type: bilinear, yield_force_n: [3.0e6, 2.5e6, 1.5e6], hardening: 0.03}
  p_delta: true

analysis:
  type: ida                     # or cloud, for the records as they are
  levels: {from: 0.1, to: 6, count: 25}
  collapse: {edp: idr, threshold: 0.10}

limit_states:
  IO: {edp: idr, threshold: 0.007}
  LS: {edp: idr, threshold: 0.025}
  CP: {edp: idr, threshold: 0.05}

# hazard:
#   file: hazard_curve.csv      # your site's curve, for the same intensity measure
#   site: Los Angeles           # if the file has several
#   years: 50
