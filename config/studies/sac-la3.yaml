# The SAC three-storey steel frame for Los Angeles, member by member.
#
# One pre-Northridge perimeter frame with half the building's mass, as Ohtori, Christenson, Spencer & Dyke (2004)
# give it. The yield stresses are the expected ones of FEMA 355C.
title: The SAC Los Angeles three-storey frame

notes:
  - >-
    The published periods leave out P-delta, as the first case does. The beams' gravity load, the records and the
    hazard curve are stand-ins. The drift limits are those of FEMA 356 for steel moment frames.

records:
  synthetic: {count: 100}     # for real ones, replace this line with: files: [motions]

intensity: {measure: sa, period_s: 1.01}

structure:
  type: steel_frame
  bays_m: [9.144, 9.144, 9.144, 9.144]
  storeys: 3
  storey_height_m: 3.9624
  columns: [[W14x257, W14x311, W14x311, W14x257, W14x68 weak]]   # one row serves every storey
  beams:                                                         # from the first floor up
    - [W33x118, W33x118, W33x118, W21x44]
    - [W30x116, W30x116, W30x116, W21x44]
    - [W24x68, W24x68, W24x68, W21x44]
  connections: [[rigid, rigid, rigid, pinned]]
  sections:
    W14x68 weak: {shape: W14x68, axis: weak}
  column_yield_pa: 3.98e8
  beam_yield_pa: 3.39e8
  hardening: 0.03
  mass_kg: [478350, 478350, 517790]
  dead_load_n_m: 15000        # the rest of the weight leans on the frame
  damping: 0.02
  damping_modes: [1, 3]

analysis:
  type: ida
  levels: {from: 0.05, to: 5, count: 25}
  collapse: {edp: idr, threshold: 0.10}

limit_states:
  IO: {edp: idr, threshold: 0.007}
  LS: {edp: idr, threshold: 0.025}
  CP: {edp: idr, threshold: 0.05}

hazard:
  power_law: {k0: 4.0e-4, k1: 3.0}
  years: 50

sweep:
  structure.p_delta: [false, true]

published:
  - {quantity: First period (s), value: 1.01, tolerance: 1%, table: modes, column: period_s, where: {mode: 1, structure.p_delta: false}}
  - {quantity: Second period (s), value: 0.327, tolerance: 1%, table: modes, column: period_s, where: {mode: 2, structure.p_delta: false}}
  - {quantity: Third period (s), value: 0.172, tolerance: 1%, table: modes, column: period_s, where: {mode: 3, structure.p_delta: false}}
