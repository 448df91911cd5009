# The chance that an uncertain building passes a drift limit, under each record. docs/reliability.md has the methods.
title: Reliability of an uncertain building under five records

records:
  synthetic: {count: 5}         # or files: [motions]

intensity: {measure: sa}

structure:
  type: shear_building
  storeys: 3
  storey_height_m: 3.2
  mass_kg: 3.0e5
  stiffness_n_m: 2.5e8
  hysteresis: {type: bilinear, yield_force_n: [3.0e6, 2.5e6, 1.5e6], hardening: 0.03}

random_variables:               # any number above, whose value is then the mean
  records.scale: {distribution: gumbel, cov: 0.2}
  structure.stiffness_n_m: {distribution: lognormal, cov: 0.1}
  structure.hysteresis.yield_force_n: {distribution: lognormal, cov: 0.1}

analysis:
  type: reliability
  level: 0.6                    # each record is first scaled to this Sa, in g
  methods: [response_surface, importance_sampling]    # keep a sampling method, to check the other

limit_states:
  damage: {edp: idr, threshold: 0.012}
