# Barbato & Tubaldi (2013), Earthquake Engineering & Structural Dynamics 42, 1203-1219.
title: "The gap between buildings for a target risk of pounding: Barbato & Tubaldi (2013)"

article:
  question: >-
    How wide must the gap between two buildings be, so that they pound with a probability of 10% in 50 years? And what
    probability do the gaps of the codes' rules leave?
  drawing: {figure: structure, case: storeys, caption: Figure 6. The eight-storey and the four-storey building.}
  finding: >-
    The paper finds that its algorithms meet the target whatever the buildings and the hazard, and that the codes' rules leave a
    risk that is uneven and can be far too high.
  tests: [hybrid-right, rules-uneven, rule-unsafe]
  sections:
    - heading: The ground motion
      text: Earthquakes are samples of one random process. A PGA of 0.3 g has a probability of 10% in 50 years.
      show: [{figure: process, caption: Figure 2.}]
    - heading: Three algorithms, on two oscillators
      text: >-
        The analytical algorithm uses Vanmarcke's approximation, and the hybrid one corrects it by importance sampling. Building A
        has a period of 1 s.
      show: [table-1, analytical-less, sensitive]
    - heading: The periods and the hazard
      text: The codes' rules combine the two buildings' peaks by their sum (abs), by srss, or by the double difference (ddc).
      show: [figure-3, longer-wider, figure-4, abs-unsafe, ddc-best, figure-5a, figure-5b, hazard-matters]
    - heading: Buildings of many storeys
      show: [table-2, abs-safe, srss-unsafe, first-modes-suffice]
    - heading: Buildings that yield
      text: Each first mode is made bilinear, with its elastic force at 0.3 g divided by R.
      show: [figure-7a, elastic-safe, figure-7b, strongest-reduction]

notes:
  - The paper's Eq. 13 has a misprint, which would give equal buildings a correlation of two. The right formula is used.
  - >-
    The tolerance on a gap is 4%. That on a rule's probability is 12%, which is what 4% of gap makes under this hazard. An
    algorithm's probability has 5%, so that the target itself would not pass for the analytical one's. The hybrid algorithm's
    is its own target, and is not compared.
  - >-
    The paper's simulation algorithm uses importance sampling for elastic buildings. Here `hybrid` does, and `simulation` uses
    time histories, as an independent check.
  - >-
    The modified DDC rule is `effective_ddc`, whose effective periods and damping set both the peaks and their correlation, as
    Section 3.6 says. The paper does not print its constants. Ours are recalled from the literature, are not confirmed, and were
    not fitted. This reading was the nearest of eight that were tried. `modified_ddc` keeps the yielding buildings' own peaks.

records: {synthetic: {count: 5000}}
structure:
  type: adjacent_buildings
  a: {type: oscillator, period_s: 1.0, damping: 0.05}
  b: {type: oscillator, period_s: 0.5, damping: 0.05}
analysis: {type: separation, target_probability: 0.10, approximation: cvm}
hazard: {power_law: {k0: 6.734e-5, k1: 2.857}, years: 50}
report: {drawn_cases: 1}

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
    analysis.methods: [simulation, modified_ddc, effective_ddc]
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
    caption: Figure 3. The gap by the hybrid algorithm and by the code rules. The published points are Table I's.
    published_points: [{x: 0.5, y: 0.116, panel: 1}, {x: 0.9, y: 0.096, panel: 1}]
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
    where: {part: yielding, method: effective_ddc}
    over: *simulated
    x: analysis.force_reduction.a
    y: analysis.force_reduction.b
    labels: {analysis.force_reduction.a: RA, analysis.force_reduction.b: RB, separation_m: Modified DDC gap over simulated gap}
    caption: Figure 7b. The modified DDC rule, with constants that are not confirmed against their source.

tables:
  table-1:
    caption: Table I. The gap by each algorithm, and the probability that it leaves by importance sampling.
    table: separation
    column: separation_m
    beside: [gaussian_probability, iterations]
    where: {part: table-1, method: [analytical, hybrid, simulation]}
    rows: [structure.b.period_s, method]
    labels: &words
      {structure.b.period_s: TB (s), method: Method, part: Model, separation_m: Gap (m), iterations: Iterations,
       gaussian_probability: Probability, probability: Probability, storeys: every storey, first-modes: first modes}
  table-2:
    caption: Table II and Section 3.5. The same for the buildings of Figure 6, and for their first modes alone.
    table: separation
    column: separation_m
    beside: [gaussian_probability]
    where: {part: [storeys, first-modes], method: [analytical, hybrid, abs, srss, ddc]}
    rows: [part, method]
    labels: *words
  strongest-reduction:
    caption: Both buildings at R = 4. The paper's rule is effective_ddc.
    table: separation
    column: separation_m
    beside: [probability]
    where: {analysis.force_reduction.a: 4, analysis.force_reduction.b: 4}
    rows: [method]
    labels: *words

findings:
  - name: hybrid-right
    claim: The hybrid algorithm is as accurate as simulation, whatever the periods and the hazard.
    measure: Its gap over that by time histories
    table: separation
    column: separation_m
    where: {part: [table-1, storeys, periods-1, periods-2, periods-3, periods-4, hazards], method: hybrid}
    over: {table: separation, column: separation_m, where: {method: simulation}}
    above: 0.96
    below: 1.04
  - name: analytical-less
    claim: The analytical algorithm misses the target by more than sampling explains.
    measure: The least probability that its gaps of Table I leave
    table: separation
    column: gaussian_probability
    where: {part: table-1, method: analytical}
    take: min
    below: 0.095
  - name: sensitive
    claim: The probability is very sensitive to the gap.
    measure: The probability at the srss gap over that at the abs gap, which is at most 1.41 times as wide,
    table: separation
    column: gaussian_probability
    where: {part: table-1, method: srss}
    over: {table: separation, column: gaussian_probability, where: {part: table-1, method: abs}}
    above: 2
  - name: longer-wider
    claim: The gap grows with the period of building A.
    measure: The widest gap of each panel, from the first to the last, is rising
    table: separation
    column: separation_m
    where: {part: &periods_parts [periods-1, periods-2, periods-3, periods-4], method: hybrid}
    take: max
    per: [part]
    trend: rising
  - name: rules-uneven
    claim: The codes' rules leave a probability that depends strongly on the periods.
    measure: Each rule's largest probability, over that at a ratio of periods of 0.9,
    table: separation
    column: gaussian_probability
    where: {part: periods-2, method: [abs, srss]}
    over: {table: separation, column: gaussian_probability, where: {part: periods-2, structure.b.period_s: 1.8, method: [abs, srss]}}
    take: max
    per: [method]
    above: 2
  - name: abs-unsafe
    claim: Even the sum of the peaks is unsafe when one building is far stiffer.
    measure: Its largest probability in each panel
    table: separation
    column: gaussian_probability
    where: {part: *periods_parts, method: abs}
    take: max
    per: [part]
    above: 0.1
  - name: ddc-best
    claim: The ddc rule comes near the right gap when the periods are close.
    measure: Its gap over the hybrid algorithm's, at ratios of periods of 0.8 and 0.9,
    table: separation
    column: separation_m
    where: {part: periods-2, structure.b.period_s: [1.6, 1.8], method: ddc}
    over: {table: separation, column: separation_m, where: {part: periods-2, method: hybrid}}
    above: 0.85
    below: 1.15
  - name: hazard-matters
    claim: The probability that a rule leaves depends on the slope of the hazard curve.
    measure: That of abs at a ratio of periods of 0.8, as the curve flattens, is rising
    table: separation
    column: gaussian_probability
    where: {part: hazards, structure.b.period_s: 1.6, method: abs}
    trend: rising
  - name: abs-safe
    claim: For the buildings of many storeys, the sum of the peaks is conservative.
    measure: Its probability
    table: separation
    column: gaussian_probability
    where: {part: storeys, method: abs}
    below: 0.1
  - name: srss-unsafe
    claim: For the same buildings, srss and ddc leave a risk more than 50% above the target.
    measure: Their probability
    table: separation
    column: gaussian_probability
    where: {part: storeys, method: [srss, ddc]}
    above: 0.15
  - name: first-modes-suffice
    claim: The first modes alone give nearly the same gap.
    measure: Their gap over that of every storey
    table: separation
    column: separation_m
    where: {part: first-modes, method: hybrid}
    over: {table: separation, column: separation_m, where: {part: storeys, method: hybrid}}
    above: 0.97
    below: 1.03
  - name: elastic-safe
    claim: Taking the buildings as elastic overstates the gap, by a factor of almost 2 at R = 4.
    measure: The elastic gap over the yielding one
    table: separation
    column: separation_m
    where: {part: first-modes, method: hybrid}
    over: &weakest
      table: separation
      column: separation_m
      where: {analysis.force_reduction.a: 4, analysis.force_reduction.b: 4, method: simulation}
    above: 1.8
    below: 2.05
  - name: rule-unsafe
    claim: For ductile buildings, the modified DDC rule leaves over five times the target risk.
    measure: Its probability at R = 4
    table: separation
    column: probability
    where: &modified {analysis.force_reduction.a: 4, analysis.force_reduction.b: 4, method: effective_ddc}
    above: 0.5

published:
  - {<<: &gap {table: separation, column: separation_m, tolerance: 4%}, quantity: "Table I, TB = 0.5 s, analytical: gap (m)", value: 0.119,
     where: {part: table-1, structure.b.period_s: 0.5, method: analytical}}
  - {<<: &chance {table: separation, column: gaussian_probability, tolerance: 12%}, quantity: "Table I, TB = 0.5 s, analytical: probability", value: 0.0908, tolerance: 5%,
     where: {part: table-1, structure.b.period_s: 0.5, method: analytical}}
  - {<<: *gap, quantity: "Table I, TB = 0.5 s, hybrid: gap (m)", value: 0.116,
     where: {part: table-1, structure.b.period_s: 0.5, method: hybrid}}
  - {<<: *gap, quantity: "Table I, TB = 0.5 s, simulation: gap (m)", value: 0.115,
     where: {part: table-1, structure.b.period_s: 0.5, method: simulation}}
  - {<<: *chance, quantity: "Table I, TB = 0.5 s, simulation: probability", value: 0.1003, tolerance: 5%,
     where: {part: table-1, structure.b.period_s: 0.5, method: simulation}}
  - {<<: *gap, quantity: "Table I, TB = 0.9 s, analytical: gap (m)", value: 0.092,
     where: {part: table-1, structure.b.period_s: 0.9, method: analytical}}
  - {<<: *chance, quantity: "Table I, TB = 0.9 s, analytical: probability", value: 0.1129, tolerance: 5%,
     where: {part: table-1, structure.b.period_s: 0.9, method: analytical}}
  - {<<: *gap, quantity: "Table I, TB = 0.9 s, hybrid: gap (m)", value: 0.096,
     where: {part: table-1, structure.b.period_s: 0.9, method: hybrid}}
  - {<<: *gap, quantity: "Table I, TB = 0.9 s, simulation: gap (m)", value: 0.096,
     where: {part: table-1, structure.b.period_s: 0.9, method: simulation}}
  - {<<: *chance, quantity: "Table I, TB = 0.9 s, simulation: probability", value: 0.1, tolerance: 5%,
     where: {part: table-1, structure.b.period_s: 0.9, method: simulation}}
  - {<<: *gap, quantity: "Table II, analytical: gap (m)", value: 0.166,
     where: {part: storeys, method: analytical}}
  - {<<: *chance, quantity: "Table II, analytical: probability", value: 0.0909, tolerance: 5%,
     where: {part: storeys, method: analytical}}
  - {<<: *gap, quantity: "Table II, hybrid: gap (m)", value: 0.162,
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
  - {<<: *chance, quantity: "Section 3.5, first modes, analytical: probability", value: 0.0915, tolerance: 5%,
     where: {part: first-modes, method: analytical}}
  - {<<: *gap, quantity: "Section 3.5, first modes, hybrid: gap (m)", value: 0.161,
     where: {part: first-modes, method: hybrid}}
  - {quantity: Period of A (s), value: 0.915, tolerance: 0.0005, table: modes, column: period_s,
     where: {part: storeys, building: a, mode: 1}}
  - {quantity: Period of B (s), value: 0.562, tolerance: 0.0005, table: modes, column: period_s,
     where: {part: storeys, building: b, mode: 1}}
  - quantity: "R = 4: modified DDC gap over simulated gap"
    value: 0.6
    tolerance: 10%
    reason: &unconfirmed >-
      The paper does not print the rule's constants. Those used here are recalled from the literature, could not be
      confirmed, and were not fitted.
    table: separation
    column: separation_m
    where: *modified
    over: *weakest
  - {quantity: "R = 4, modified DDC: probability", value: 0.5558, tolerance: 12%, reason: *unconfirmed,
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
