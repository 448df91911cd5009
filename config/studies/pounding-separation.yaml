# Barbato & Tubaldi (2013), Earthquake Engineering & Structural Dynamics 42, 1203-1219.
title: "The gap between buildings for a target risk of pounding: Barbato & Tubaldi (2013)"
notes:
  - The paper's Eq. 13 has a misprint, which would give equal buildings a correlation of two. The right formula is used.
  - Tolerances are 4% on a gap, and on a probability 12%, which is what 4% of gap makes under this hazard.
  - >-
    The paper's simulation algorithm uses importance sampling for elastic buildings. Here `hybrid` does, and
    `simulation` uses time histories, as an independent check.

records: {synthetic: {count: 5000}}
structure:
  type: adjacent_buildings
  a: {type: oscillator, period_s: 1.0, damping: 0.05}
  b: {type: oscillator, period_s: 0.5, damping: 0.05}
analysis: {type: separation, target_probability: 0.10, approximation: cvm}
hazard: {power_law: {k0: 6.734e-5, k1: 2.857}, years: 50}
report: {drawn_cases: 3}

parts:
  table-1:
    sweep: {structure.b.period_s: [0.5, 0.9]}
  storeys:
    structure: &storeys
      type: adjacent_buildings
      a: {type: shear_building, storeys: 8, storey_height_m: 3.2, mass_kg: 454545, stiffness_n_m: 6.28801e8, damping: 0.02}
      b: {type: shear_building, storeys: 4, storey_height_m: 3.2, mass_kg: 454545, stiffness_n_m: 4.7084e8, damping: 0.02}
  first-modes:
    structure: &first_modes {<<: *storeys, first_modes: true}
  periods-1:
    sweep: {structure.a.period_s: [1], structure.b.period_s: [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1]}
  periods-2:
    sweep: {structure.a.period_s: [2], structure.b.period_s: &ratios [0.1, 0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 1.9, 2]}
  periods-3:
    sweep: {structure.a.period_s: [3], structure.b.period_s: [0.15, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2.1, 2.4, 2.7, 2.85, 3]}
  periods-4:
    sweep: {structure.a.period_s: [4], structure.b.period_s: [0.2, 0.4, 0.8, 1.2, 1.6, 2, 2.4, 2.8, 3.2, 3.6, 3.8, 4]}
  hazards:  # each has 0.3 g at 10% in 50 years
    sweep:
      structure.a.period_s: [2]
      structure.b.period_s: *ratios
      hazard.power_law: [{k0: 3.81e-05, k1: 3.333}, {k0: 6.734e-5, k1: 2.857}, {k0: 0.0001452, k1: 2.222}]
  yielding:
    structure: *first_modes
    records.synthetic.count: 1500
    analysis.methods: [simulation, modified_ddc]
    sweep:
      analysis.force_reduction.a: &factors [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4]
      analysis.force_reduction.b: *factors

plots:
  figure-3:
    <<: &periods
      table: separation
      where: {part: [periods-1, periods-2, periods-3, periods-4], method: [hybrid, abs, srss, ddc]}
      x: structure.b.period_s
      x_over: structure.a.period_s
      lines: [method]
      panels: structure.a.period_s
      labels:
        structure.a.period_s: TA (s)
        structure.b.period_s: TB / TA
        separation_m: Gap (m)
        gaussian_probability: Probability of pounding in 50 years
        "{k0: 3.81e-05, k1: 3.333}": k1 = 3.333
        "{k0: 6.734e-05, k1: 2.857}": k1 = 2.857
        "{k0: 0.0001452, k1: 2.222}": k1 = 2.222
    column: separation_m
    caption: Figure 3. The gap by the hybrid algorithm and by the code rules.
  figure-4:
    <<: *periods
    column: gaussian_probability
    mark: 0.1
    caption: Figure 4. The probability of pounding that each gap leaves. The line is the target.
  figure-5a:
    <<: &hazards
      <<: *periods
      where: {part: hazards, method: [hybrid, abs, srss, ddc]}
      panels: hazard.power_law
    column: separation_m
    caption: Figure 5a. The code rules ignore the slope of the hazard curve. TA is 2 s.
  figure-5b:
    <<: *hazards
    column: gaussian_probability
    mark: 0.1
    caption: Figure 5b. So the probability that they leave depends on it.
  figure-7a:
    table: separation
    column: separation_m
    where: {part: first-modes, method: hybrid}
    over: &simulated {table: separation, column: separation_m, where: {part: yielding, method: simulation}}
    x: analysis.force_reduction.a
    y: analysis.force_reduction.b
    labels: {analysis.force_reduction.a: RA, analysis.force_reduction.b: RB, separation_m: Elastic gap over yielding gap}
    caption: Figure 7a. Taking yielding buildings as elastic overstates the gap.
  figure-7b:
    table: separation
    column: separation_m
    where: {part: yielding, method: modified_ddc}
    over: *simulated
    x: analysis.force_reduction.a
    y: analysis.force_reduction.b
    labels: {analysis.force_reduction.a: RA, analysis.force_reduction.b: RB, separation_m: Modified DDC gap over simulated gap}
    caption: Figure 7b. The modified DDC rule, with constants that are not confirmed against their source.

published:
  - {<<: &gap {table: separation, column: separation_m, tolerance: 4%}, quantity: "Table I, TB = 0.5 s, analytical: gap (m)", value: 0.119,
     where: {part: table-1, structure.b.period_s: 0.5, method: analytical}}
  - {<<: &chance {table: separation, column: gaussian_probability, tolerance: 12%}, quantity: "Table I, TB = 0.5 s, analytical: probability", value: 0.0908,
     where: {part: table-1, structure.b.period_s: 0.5, method: analytical}}
  - {<<: *gap, quantity: "Table I, TB = 0.5 s, hybrid: gap (m)", value: 0.116,
     where: {part: table-1, structure.b.period_s: 0.5, method: hybrid}}
  - {<<: *chance, quantity: "Table I, TB = 0.5 s, hybrid: probability", value: 0.1002,
     where: {part: table-1, structure.b.period_s: 0.5, method: hybrid}}
  - {<<: *gap, quantity: "Table I, TB = 0.5 s, simulation: gap (m)", value: 0.115,
     where: {part: table-1, structure.b.period_s: 0.5, method: simulation}}
  - {<<: *chance, quantity: "Table I, TB = 0.5 s, simulation: probability", value: 0.1003,
     where: {part: table-1, structure.b.period_s: 0.5, method: simulation}}
  - {<<: *gap, quantity: "Table I, TB = 0.9 s, analytical: gap (m)", value: 0.092,
     where: {part: table-1, structure.b.period_s: 0.9, method: analytical}}
  - {<<: *chance, quantity: "Table I, TB = 0.9 s, analytical: probability", value: 0.1129,
     where: {part: table-1, structure.b.period_s: 0.9, method: analytical}}
  - {<<: *gap, quantity: "Table I, TB = 0.9 s, hybrid: gap (m)", value: 0.096,
     where: {part: table-1, structure.b.period_s: 0.9, method: hybrid}}
  - {<<: *chance, quantity: "Table I, TB = 0.9 s, hybrid: probability", value: 0.0996,
     where: {part: table-1, structure.b.period_s: 0.9, method: hybrid}}
  - {<<: *gap, quantity: "Table I, TB = 0.9 s, simulation: gap (m)", value: 0.096,
     where: {part: table-1, structure.b.period_s: 0.9, method: simulation}}
  - {<<: *chance, quantity: "Table I, TB = 0.9 s, simulation: probability", value: 0.1,
     where: {part: table-1, structure.b.period_s: 0.9, method: simulation}}
  - {<<: *gap, quantity: "Table II, analytical: gap (m)", value: 0.166,
     where: {part: storeys, method: analytical}}
  - {<<: *chance, quantity: "Table II, analytical: probability", value: 0.0909,
     where: {part: storeys, method: analytical}}
  - {<<: *gap, quantity: "Table II, hybrid: gap (m)", value: 0.162,
     where: {part: storeys, method: hybrid}}
  - {<<: *chance, quantity: "Table II, hybrid: probability", value: 0.0994,
     where: {part: storeys, method: hybrid}}
  - {<<: *gap, quantity: "Table II, abs: gap (m)", value: 0.196,
     where: {part: storeys, method: abs}}
  - {<<: *chance, quantity: "Table II, abs: probability", value: 0.0567,
     where: {part: storeys, method: abs}}
  - {<<: *gap, quantity: "Table II, srss: gap (m)", value: 0.139,
     where: {part: storeys, method: srss}}
  - {<<: *chance, quantity: "Table II, srss: probability", value: 0.1547,
     where: {part: storeys, method: srss}}
  - {<<: *gap, quantity: "Table II, ddc: gap (m)", value: 0.139,
     where: {part: storeys, method: ddc}}
  - {<<: *chance, quantity: "Table II, ddc: probability", value: 0.1562,
     where: {part: storeys, method: ddc}}
  - {<<: *gap, quantity: "Table II, first modes, abs: gap (m)", value: 0.198,
     where: {part: first-modes, method: abs}}
  - {<<: *chance, quantity: "Table II, first modes, abs: probability", value: 0.0542,
     where: {part: first-modes, method: abs}}
  - {<<: *gap, quantity: "Table II, first modes, srss: gap (m)", value: 0.145,
     where: {part: first-modes, method: srss}}
  - {<<: *chance, quantity: "Table II, first modes, srss: probability", value: 0.1372,
     where: {part: first-modes, method: srss}}
  - {<<: *gap, quantity: "Table II, first modes, ddc: gap (m)", value: 0.144,
     where: {part: first-modes, method: ddc}}
  - {<<: *chance, quantity: "Table II, first modes, ddc: probability", value: 0.1372,
     where: {part: first-modes, method: ddc}}
  - {<<: *gap, quantity: "Section 3.5, first modes, analytical: gap (m)", value: 0.166,
     where: {part: first-modes, method: analytical}}
  - {<<: *chance, quantity: "Section 3.5, first modes, analytical: probability", value: 0.0915,
     where: {part: first-modes, method: analytical}}
  - {<<: *gap, quantity: "Section 3.5, first modes, hybrid: gap (m)", value: 0.161,
     where: {part: first-modes, method: hybrid}}
  - {<<: *chance, quantity: "Section 3.5, first modes, hybrid: probability", value: 0.0996,
     where: {part: first-modes, method: hybrid}}
  - {quantity: Period of A (s), value: 0.915, tolerance: 0.0005, table: modes, column: period_s,
     where: {part: storeys, building: a, mode: 1}}
  - {quantity: Period of B (s), value: 0.562, tolerance: 0.0005, table: modes, column: period_s,
     where: {part: storeys, building: b, mode: 1}}
  - quantity: "R = 4: elastic gap over yielding gap"
    value: 2
    tolerance: 10%
    note: The paper says almost 2.
    table: separation
    column: separation_m
    where: {part: first-modes, method: hybrid}
    over: &weakest
      table: separation
      column: separation_m
      where: {analysis.force_reduction.a: 4, analysis.force_reduction.b: 4, method: simulation}
  - quantity: "R = 4: modified DDC gap over simulated gap"
    value: 0.6
    tolerance: 10%
    reason: &unconfirmed >-
      The paper does not print the rule's constants. Those used here are recalled from the literature, could not be
      confirmed, and were not fitted.
    table: separation
    column: separation_m
    where: &modified {analysis.force_reduction.a: 4, analysis.force_reduction.b: 4, method: modified_ddc}
    over: *weakest
  - {quantity: "R = 4, modified_ddc: probability", value: 0.5558, tolerance: 12%, reason: *unconfirmed,
     table: separation, column: probability, where: *modified}

quick:
  records.synthetic.count: 500
  analysis.importance_samples: 500
  report.drawn_cases: 1
  parts.periods-1: null
  parts.periods-2.sweep.structure.b.period_s: [0.4, 1, 1.6, 2]
  parts.periods-3: null
  parts.periods-4: null
  parts.hazards.sweep.structure.b.period_s: [0.4, 1, 1.6]
  parts.yielding.records.synthetic.count: 300
  parts.yielding.sweep: {analysis.force_reduction.a: [0, 2, 4], analysis.force_reduction.b: [0, 2, 4]}
