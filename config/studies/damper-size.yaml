# `solve` tries values of one key under the same records, and finds that with a target risk.
title: The damper that gives a four-storey building a risk of 5% in 50 years

records:
  synthetic: {count: 1000, seed: 1}

structure:
  type: shear_building
  storeys: 4
  storey_height_m: 3.2
  mass_kg: 4.0e5
  stiffness_n_m: 3.0e8
  damping: 0.02

analysis:
  type: mcs
  levels: {from: 0.08, to: 2.0, count: 30}

limit_states:
  IO: {edp: idr, threshold: 0.007}

hazard:                         # an illustration, not a real site
  power_law: {k0: 6.734e-5, k1: 2.857}
  years: 50

solve:
  key: structure.dampers.viscous_n_s_m      # across every storey
  between: [100 kN*s/m, 20000 kN*s/m]
  limit_state: IO
  probability: 0.05
