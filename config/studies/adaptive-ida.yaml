# Without levels, an IDA hunts for each record's collapse, brackets it, and fills the gaps below.
title: An oscillator traced to collapse by adaptive IDA

records:
  synthetic: {count: 100, seed: 1}          # or your own: files: [motions/*.AT2]

intensity: {measure: sa}

structure:
  type: oscillator
  period_s: 1.0
  damping: 0.05
  hysteresis: {type: bilinear, yield_acceleration_g: 0.2, hardening: 0.05}

analysis:
  type: ida
  collapse: {edp: ductility, threshold: 10}

limit_states:
  moderate: {edp: ductility, threshold: 2, dispersion: 0.25}    # the capacity itself is uncertain
  severe: {edp: ductility, threshold: 5}
  collapse: {edp: ductility, threshold: 10}

hazard:                         # an illustration, not a real site
  power_law: {k0: 1.5e-4, k1: 2.857}
  years: 50
