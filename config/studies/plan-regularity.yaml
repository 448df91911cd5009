# Rasulo, Paolacci & De Stefano: criteria for plan regularity, based on seismic reliability analysis.
title: "Plan regularity by Eurocode 8 and by the IBC: Rasulo, Paolacci & De Stefano"

notes:
  - >-
    Failure here means irregular. Eurocode 8 asks for a torsional radius at least the mass radius; the paper's text
    has it the other way round. Even a full correlation gives 0.366, so its 0.33 cannot be reached.
  - >-
    The IBC's check is on the ratio of the peaks at the edge and at the centre. The paper's ratio at each instant is
    infinite whenever the centre passes through zero. Out-crossing follows the edge against 1.2 times the centre's
    peak. The paper's Eq. 2 counts the eccentricity twice, and here it counts once.
  - >-
    The paper's plan and its five records were not available. The edges are taken at half the length either side of
    the centre of mass, and the records are synthetic stand-ins. So its probabilities for the IBC are context.

records:
  synthetic: {count: 5, duration_s: 20}

structure:
  type: torsion_deck
  period_s: 0.6
  damping: 0.05
  design: {ag_g: 0.31, ground: A, behaviour_factor: 3}

random_variables:
  structure.mass_radius: {distribution: uniform, low: 0.297, high: 0.408}
  structure.stiffness_radius: {distribution: uniform, low: 0.238, high: 0.510}
  structure.eccentricity_ratio: {distribution: uniform, low: 0.10, high: 0.25}

correlations:
  - {between: [structure.mass_radius, structure.stiffness_radius], coefficient: 0.8}

analysis:
  type: reliability
  level: 0.31
  methods: [form, monte_carlo, outcrossing]
  samples: 8192
  sequence: sobol

limit_states:
  IBC: {edp: edge_ratio, threshold: 1.2}

parts:
  EC8 uncorrelated:
    records.synthetic.count: 1    # the check needs no analysis
    limit_states: {EC8: {edp: radius_ratio, threshold: 1}}
    analysis: {type: reliability, methods: [form, monte_carlo], samples: 65536, sequence: sobol}
    correlations: []
  EC8 correlated:
    records.synthetic.count: 1
    limit_states: {EC8: {edp: radius_ratio, threshold: 1}}
    analysis: {type: reliability, methods: [form, monte_carlo], samples: 65536, sequence: sobol}
  IBC elastic: {}
  IBC inelastic:                  # the paper's β = 0.8 and γ = 0.34, scaled to saturate at the design strength
    structure.hysteresis: {type: bouc_wen, hardening: 0.25, beta: 0.702}

published:                        # tolerances are the rounding, and 0.001 for sampling
  - {quantity: "Eurocode 8, uncorrelated", value: 0.42, tolerance: 0.006, table: reliability, column: probability,
     where: {part: EC8 uncorrelated, method: monte_carlo}}
  - {quantity: "Eurocode 8, correlated", value: 0.33, tolerance: 0.006, table: reliability, column: probability,
     where: {part: EC8 correlated, method: monte_carlo},
     reason: "The published value is out of reach. The exact one is 0.391, and even a full correlation gives 0.366."}
  - {<<: &ibc {table: reliability, column: probability, reason: The paper's plan and records were not available.},
     quantity: "IBC, elastic, the least of five records", value: 0.65, take: min,
     where: {part: IBC elastic, method: monte_carlo}}
  - {<<: *ibc, quantity: "IBC, elastic, the largest of five records", value: 0.74, take: max,
     where: {part: IBC elastic, method: monte_carlo}}
  - {<<: *ibc, quantity: "IBC, inelastic, the least of five records", value: 0.59, take: min,
     where: {part: IBC inelastic, method: monte_carlo}}
  - {<<: *ibc, quantity: "IBC, inelastic, the largest of five records", value: 0.71, take: max,
     where: {part: IBC inelastic, method: monte_carlo}}

findings:
  - claim: The IBC's criterion is more conservative than Eurocode 8's.
    measure: Its probability of an irregular plan, over Eurocode 8's
    table: reliability
    column: probability
    where: {limit_state: IBC, method: monte_carlo}
    over: {table: reliability, column: probability, where: {part: EC8 correlated, method: monte_carlo}}
    above: 1
  - claim: Yielding makes an irregular response less likely.
    measure: The mean probability, over the elastic deck's
    table: reliability_summary
    column: mean_probability
    where: {part: IBC inelastic, method: monte_carlo}
    over: {table: reliability_summary, column: mean_probability, where: {part: IBC elastic, method: monte_carlo}}
    below: 1
  - claim: Correlation makes an irregular plan less likely by Eurocode 8.
    measure: The probability, over that with none
    table: reliability
    column: probability
    where: {part: EC8 correlated, method: monte_carlo}
    over: {table: reliability, column: probability, where: {part: EC8 uncorrelated, method: monte_carlo}}
    below: 1

quick:
  records.synthetic.count: 2
  analysis.samples: 512
  analysis.methods: [form, monte_carlo]
  report.drawn_cases: 1
  parts.EC8 uncorrelated.analysis.samples: 4096
  parts.EC8 correlated.analysis.samples: 4096
