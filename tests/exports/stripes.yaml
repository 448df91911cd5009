title: Demands for FEMA P-58
records: {set: p695-far-field}
intensity: {measure: sa}
structure:
  type: shear_building
  storeys: 3
  storey_height_m: 3.2
  mass_kg: 3.0e5
  stiffness_n_m: 2.5e8
  hysteresis: {type: bilinear, yield_force_n: [3.0e6, 2.5e6, 1.5e6], hardening: 0.03}
analysis: {type: stripes, levels: [0.3, 1.2]}
report: {drawn_cases: 0}
