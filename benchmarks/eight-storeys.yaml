title: Eight yielding storeys at scale
records: {synthetic: {count: 40000}}
intensity: {measure: sa}
structure:
  type: shear_building
  storeys: 8
  storey_height_m: 3.2
  mass_kg: 454545
  stiffness_n_m: 6.28801e8
  damping: 0.02
  hysteresis:
    type: bilinear
    yield_force_n: [9.0e6, 8.75e6, 8.25e6, 7.5e6, 6.5e6, 5.25e6, 3.75e6, 2.0e6]
    hardening: 0.05
analysis:
  type: ida
  levels: {from: 0.05, to: 4, count: 25}
  collapse: {edp: idr, threshold: 0.10}
limit_states:
  IO: {edp: idr, threshold: 0.007}
  LS: {edp: idr, threshold: 0.025}
  CP: {edp: idr, threshold: 0.05}
hazard: {power_law: {k0: 1.5e-4, k1: 2.857}}
