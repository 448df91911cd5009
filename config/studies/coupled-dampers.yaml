# Tubaldi, Barbato & Dall'Asta (2014), Engineering Structures 78, 90-99.
title: "Seismic risk of buildings coupled by dampers: Tubaldi, Barbato & Dall'Asta (2014)"

article:
  question: >-
    Two neighbouring steel buildings are joined by dampers at the four floors that they share. How far does that lower the risk
    that any storey drifts by 0.7%, and can random vibration tell without time histories?
  drawing:
    figure: structure
    case: "response: viscous_n_s_m=1363500"
    caption: Figure 1. The eight-storey and the four-storey building, with their dampers.
  finding: >-
    The paper finds that viscous dampers lower the risk greatly over a wide range of sizes, and that the modified Vanmarcke
    approximation, with all storeys taken as fully correlated, is accurate enough for engineering.
  tests: [dampers-help, flat-optimum, mvm-suffices]
  sections:
    - heading: The ground motion
      text: Earthquakes are samples of one random process. A PGA of 0.3 g has a probability of 10% in 50 years.
      show: [{figure: process, caption: Figure 2.}]
    - heading: Linear dampers
      text: >-
        The approximations are Poisson's, and the classical (cvm) and the modified (mvm) one of Vanmarcke. A lower bound takes the
        storeys as fully correlated, and an upper one as independent.
      show: [figure-3a, peaks, figure-3b, move-together, figure-4, poisson-safe, independence, figure-5, viscous-best]
    - heading: Uncertain buildings
      text: Each building's mass, stiffness and damping are lognormal, in 50 Latin hypercube samples.
      show: [figure-6a, figure-6b, uncertainty-adds]
    - heading: Nonlinear dampers
      text: A damper's force is its constant times the velocity to the power α. Random vibration linearises it at each instant.
      show: [figure-7, less-higher-up, figure-8a, linearised, figure-8b, smaller-best, alike]

notes:
  - >-
    The paper's risk of 10% at 1,363.5 kN s/m is compared with the lower bound by the classical Vanmarcke approximation, which is
    the one estimate that matches it. Simulation gives less. The damping ratios that it gives for the first mode belong to the
    second by frequency.
  - >-
    Tolerances are the paper's rounding and 2% on a deviation or a median, 5% on an analytical risk, and on a ratio of risks the
    5% of sampling error that the paper states. Where a conclusion says "accurate", we take that as within 20%.

records: {synthetic: {count: 10000}}
structure:
  type: adjacent_buildings
  a: {type: shear_building, storeys: 8, storey_height_m: 3.2, mass_kg: 454540, stiffness_n_m: 6.28801e8, damping: 0.02}
  b: {type: shear_building, storeys: 4, storey_height_m: 3.2, mass_kg: 454540, stiffness_n_m: 4.7084e8, damping: 0.02}
analysis: {type: random_vibration, history_levels: []}
limit_states:
  IO: {edp: idr, threshold: 0.007}
hazard: {power_law: {k0: 6.734e-5, k1: 2.857}, years: 50}
report: {drawn_cases: 1}

parts:
  response:
    analysis.history_levels: [0.3]
    analysis.correlations: [[a.idr_1, a.idr_8], [a.idr_1, b.idr_1]]
    sweep: {structure.dampers.viscous_n_s_m: [0, 1.3635e6, 6.0e6]}
  stiffness:
    sweep:
      structure.dampers.stiffness_n_m: [0, 5.0e6, 2.0e7, 5.0e9]
      structure.dampers.viscous_n_s_m: &viscous [0, 2.5e5, 5.0e5, 1.0e6, 1.5e6, 2.5e6, 4.0e6, 6.0e6]
  deterministic:
    sweep: {structure.dampers.viscous_n_s_m: *viscous}
  uncertain:
    random_variables:
      structure.a.mass_kg: &mass {distribution: lognormal, cov: 0.10}
      structure.b.mass_kg: *mass
      structure.a.stiffness_n_m: &stiffness {distribution: lognormal, cov: 0.11}
      structure.b.stiffness_n_m: *stiffness
      structure.a.damping: &damping {distribution: lognormal, cov: 0.65}
      structure.b.damping: *damping
    analysis.samples: 50
    analysis.pairing: dealt
    sweep: {structure.dampers.viscous_n_s_m: *viscous}
  nonlinear:
    records.synthetic.count: 500
    structure.dampers.exponent: 0.7
    analysis.history_levels: [0.1, 0.3]
    sweep: {structure.dampers.viscous_n_s_m: *viscous}
  exponents:
    analysis.simulate: false
    sweep:
      structure.dampers.exponent: [0.3, 0.5, 0.7, 1]
      structure.dampers.viscous_n_s_m: *viscous

plots:
  figure-3a:
    table: histories
    column: value
    where: {part: response, quantity: deviation, component: [a.idr_1, b.idr_1]}
    x: time_s
    lines: [structure.dampers.viscous_n_s_m, component]
    labels: {time_s: Time (s), value: Standard deviation of drift, structure.dampers.viscous_n_s_m: c}
    caption: Figure 3a. The first storeys' drifts at 0.3 g, for three damper constants c in N s/m.
  figure-3b:
    table: histories
    column: value
    where: {part: response, quantity: correlation}
    x: time_s
    lines: [structure.dampers.viscous_n_s_m]
    panels: component
    labels: {time_s: Time (s), value: Correlation, structure.dampers.viscous_n_s_m: c}
    caption: Figure 3b. Dampers make the two buildings' drifts move together.
  figure-4:
    table: curves
    column: probability
    where: {part: response, component: system, structure.dampers.viscous_n_s_m: [0, 6.0e6]}
    x: im
    x_range: [0, 0.7]
    lines: [method]
    panels: structure.dampers.viscous_n_s_m
    labels: {im: PGA (g), probability: Probability of exceedance, structure.dampers.viscous_n_s_m: c (N s/m)}
    caption: Figure 4. The system's fragility by each approximation, with both bounds, and by simulation.
    published_points: [{x: 0.19, y: 0.5, panel: 0}, {x: 0.34, y: 0.5, panel: 6000000}]
  figure-5:
    <<: &risk
      table: risk
      column: probability
      x: structure.dampers.viscous_n_s_m
      lines: [method]
      labels:
        probability: Probability in 50 years
        structure.dampers.viscous_n_s_m: Damper force at 1 m/s (N)
        structure.dampers.stiffness_n_m: k (N/m)
        structure.dampers.exponent: α
    where:
      part: stiffness
      method: &methods [poisson_lower, poisson_upper, cvm_lower, cvm_upper, mvm_lower, mvm_upper, simulation]
    panels: structure.dampers.stiffness_n_m
    caption: Figure 5. The risk of exceeding 0.7% drift, for viscous and visco-elastic dampers.
    published_points: [{x: 1.3635e6, y: 0.1, panel: 0}]
  figure-6a:
    <<: *risk
    where: {part: uncertain, method: *methods}
    caption: Figure 6a. The risk with uncertain masses, stiffnesses and damping, by Eq. 13.
  figure-6b:
    <<: *risk
    where: {part: [deterministic, uncertain], method: [simulation, mvm_lower]}
    lines: [method, part]
    caption: Figure 6b. Uncertain against deterministic buildings.
  figure-7:
    table: histories
    column: value
    where: {part: nonlinear, quantity: equivalent_damping, structure.dampers.viscous_n_s_m: 2.5e6}
    x: time_s
    lines: [component]
    panels: im
    log: [y]
    labels: {time_s: Time (s), value: Equivalent damping (N s/m), im: PGA (g)}
    caption: Figure 7. The linearised dampers, from the first floor up, for an exponent of 0.7 and 2,500 kN at 1 m/s.
  figure-8a:
    <<: *risk
    where: {part: nonlinear, method: [poisson_lower, poisson_upper, simulation]}
    caption: Figure 8a. Linearisation against simulation, for an exponent of 0.7.
  figure-8b:
    <<: *risk
    where: {part: exponents, method: poisson_lower}
    lines: [structure.dampers.exponent]
    caption: Figure 8b. The lower bound by linearisation. A smaller exponent does its best with a smaller damper.

tables:
  peaks:
    caption: The peaks of Figure 3a.
    table: histories
    column: value
    where: {part: response, quantity: deviation, component: [a.idr_1, b.idr_1]}
    take: max
    per: [structure.dampers.viscous_n_s_m, component]
    rows: [structure.dampers.viscous_n_s_m]
    columns: [component]
    labels: {structure.dampers.viscous_n_s_m: c (N s/m)}

findings:
  - name: dampers-help
    claim: Dampers lower the risk greatly.
    measure: The least risk by simulation, over that without dampers,
    table: risk
    column: probability
    where: {part: deterministic, method: simulation}
    over: {table: risk, column: probability, where: {part: deterministic, method: simulation, structure.dampers.viscous_n_s_m: 0}}
    take: min
    below: 0.5
  - name: flat-optimum
    claim: Over a wide range of damper constants, the risk hardly changes.
    measure: The risk from 1,500 to 6,000 kN s/m, over the least,
    table: risk
    column: probability
    where: {part: deterministic, method: simulation, structure.dampers.viscous_n_s_m: &useful [1.5e6, 2.5e6, 4.0e6, 6.0e6]}
    over: {table: risk, column: probability, take: min, where: {part: deterministic, method: simulation}}
    below: 1.3
  - name: mvm-suffices
    claim: The modified Vanmarcke approximation with full correlation is accurate enough.
    measure: Its risk over that by simulation, for every linear damper,
    table: risk
    column: probability
    where: {part: [stiffness, uncertain], method: mvm_lower}
    over: &simulated {table: risk, column: probability, where: {method: simulation}}
    above: 0.8
    below: 1.2
  - name: move-together
    claim: Larger dampers make the two buildings' drifts move together.
    measure: The mean correlation of their first storeys is rising
    table: histories
    column: value
    where: {part: response, quantity: correlation, component: a.idr_1 with b.idr_1}
    take: mean
    per: [case]
    trend: rising
  - name: poisson-safe
    claim: Poisson's approximation is always conservative.
    measure: Its risk over that by simulation, even at its lower bound,
    table: risk
    column: probability
    where: {part: stiffness, method: poisson_lower}
    over: *simulated
    above: 1
  - name: independence
    claim: Taking the storeys as independent overstates the risk significantly.
    measure: The simulation's upper bound over its true risk
    table: risk
    column: probability
    where: {part: stiffness, method: simulation_upper}
    over: *simulated
    above: 1.2
  - name: viscous-best
    claim: The least risk is that of purely viscous dampers.
    measure: The stiffness of the best damper is zero
    table: risk
    column: probability
    where: {part: stiffness, method: simulation}
    take: min
    at: {structure.dampers.stiffness_n_m: 0}
  - name: uncertainty-adds
    claim: Uncertainty in the buildings always raises the risk.
    measure: The risk with it over that without, by simulation,
    table: risk
    column: probability
    where: {part: uncertain, method: simulation}
    over: {table: risk, column: probability, where: {part: deterministic, method: simulation}}
    above: 1
  - name: less-higher-up
    claim: The equivalent damping is lower at higher floors.
    measure: Each damper's least value at 0.3 g, from the first floor up, is falling
    table: histories
    column: value
    where: {part: nonlinear, quantity: equivalent_damping, im: 0.3, structure.dampers.viscous_n_s_m: 2.5e6}
    take: min
    per: [component]
    trend: falling
  - name: linearised
    claim: Linearisation gives a lower bound that is accurate enough, unless the dampers are very small.
    measure: Its risk over that by simulation, from 1,500 kN at 1 m/s,
    table: risk
    column: probability
    where: {part: nonlinear, method: poisson_lower, structure.dampers.viscous_n_s_m: *useful}
    over: *simulated
    above: 0.8
    below: 1.2
  - name: smaller-best
    claim: A smaller exponent does its best with a smaller damper.
    measure: The constant with the least risk, from α = 0.3 to 1, is rising
    table: risk
    column: probability
    where: {part: exponents, method: poisson_lower}
    take: min
    per: [structure.dampers.exponent]
    gives: structure.dampers.viscous_n_s_m
    trend: rising
  - name: alike
    claim: Nonlinear dampers lower the risk about as far as linear ones.
    measure: The least risk of each exponent, over that of linear dampers,
    table: risk
    column: probability
    where: {part: exponents, structure.dampers.exponent: [0.3, 0.5, 0.7], method: poisson_lower}
    over: {table: risk, column: probability, take: min, where: {part: exponents, structure.dampers.exponent: 1, method: poisson_lower}}
    take: min
    per: [structure.dampers.exponent]
    above: 0.8
    below: 1.2

published:
  - {quantity: Period of A (s), value: 0.915, tolerance: 0.0005, table: modes, column: period_s, take: max,
     where: {part: response, building: a}}
  - {quantity: Period of B (s), value: 0.562, tolerance: 0.0005, table: modes, column: period_s, take: max,
     where: {part: response, building: b}}
  - {<<: &peak {table: histories, column: value, take: max, tolerance: 0.0001},
     quantity: "Peak deviation of a.idr_1, 1,363.5 kN s/m", value: 0.0029,
     where: {part: response, quantity: deviation, component: a.idr_1, structure.dampers.viscous_n_s_m: 1.3635e6}}
  - {<<: *peak,
     quantity: "Peak deviation of b.idr_1, 1,363.5 kN s/m", value: 0.0021,
     where: {part: response, quantity: deviation, component: b.idr_1, structure.dampers.viscous_n_s_m: 1.3635e6}}
  - {<<: *peak,
     quantity: "Peak deviation of a.idr_1, 6,000 kN s/m", value: 0.0024,
     where: {part: response, quantity: deviation, component: a.idr_1, structure.dampers.viscous_n_s_m: 6.0e6}}
  - {<<: *peak,
     quantity: "Peak deviation of b.idr_1, 6,000 kN s/m", value: 0.0026,
     where: {part: response, quantity: deviation, component: b.idr_1, structure.dampers.viscous_n_s_m: 6.0e6}}
  - {quantity: "Median capacity, no dampers (g)", value: 0.19, tolerance: 0.009, table: fragility, column: median,
     where: {part: response, method: simulation, structure.dampers.viscous_n_s_m: 0}}
  - {quantity: "Median capacity, 6,000 kN s/m (g)", value: 0.34, tolerance: 0.012, table: fragility, column: median,
     where: {part: response, method: simulation, structure.dampers.viscous_n_s_m: 6.0e6}}
  - {quantity: "Risk in 50 years, 1,363.5 kN s/m", value: 0.1, tolerance: 5%, table: risk, column: probability,
     where: {part: response, method: cvm_lower, structure.dampers.viscous_n_s_m: 1.3635e6}}
  - quantity: Largest ratio of uncertain to deterministic risk, by simulation
    value: 1.25
    tolerance: 5%
    note: The paper says as much as 25% more, from 50 samples that it does not list.
    table: risk
    column: probability
    take: max
    where: {part: uncertain, method: simulation}
    over: {table: risk, column: probability, where: {part: deterministic, method: simulation}}
  - quantity: The same, for the lower bound
    value: 1.45
    tolerance: 5%
    note: The paper says as much as 45% more.
    table: risk
    column: probability
    take: max
    where: {part: uncertain, method: simulation_lower}
    over: {table: risk, column: probability, where: {part: deterministic, method: simulation_lower}}

quick:
  records.synthetic.count: 500
  report.drawn_cases: 1
  parts.stiffness.sweep: {structure.dampers.stiffness_n_m: [0, 2.0e7], structure.dampers.viscous_n_s_m: &few [0, 2.5e6, 6.0e6]}
  parts.deterministic.sweep.structure.dampers.viscous_n_s_m: *few
  parts.uncertain.sweep.structure.dampers.viscous_n_s_m: *few
  parts.uncertain.analysis.samples: 5
  parts.nonlinear.records.synthetic.count: 50
  parts.nonlinear.sweep.structure.dampers.viscous_n_s_m: [0, 2.5e6]
  parts.exponents.sweep: {structure.dampers.exponent: [0.7, 1], structure.dampers.viscous_n_s_m: [0, 2.5e6]}
