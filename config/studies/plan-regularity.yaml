# Rasulo, Paolacci & De Stefano: criteria for plan regularity, based on seismic reliability analysis.
title: "Plan regularity by Eurocode 8 and by the IBC: Rasulo, Paolacci & De Stefano"

article:
  question: >-
    Eurocode 8 calls a plan irregular by its radii of mass and of stiffness, and the International Building Code (IBC) by how
    far its edge sways beyond its centre. Over a range of one-storey decks, which code finds more of them irregular?
  drawing:
    figure: structure
    case: IBC inelastic
    caption: Figures 1 and 2. The deck at the means of its variables. Its edges are half its length from the centre of mass.
  finding: The paper finds the IBC's criterion the more conservative, for elastic and for yielding decks.
  tests: [more-conservative]
  sections:
    - heading: Eurocode 8's check
      text: >-
        The two radii are uniform over their ranges, and a plan is irregular if that of the mass is the larger. This needs
        no time history.
      show: [figure-3, correlation]
    - heading: The IBC's check
      text: A plan is irregular if an edge sways over 1.2 times as far as the centre, under a record of 0.31 g.
      show: [by-record, least, largest, yielding]
    - heading: The answer depends on how the ratio is read
      text: >-
        The paper takes the ratio at each instant, where it is infinite whenever the centre passes through zero, so we cannot
        follow it. Our own reading is the first below. The paper's values lie among the others, and none was chosen to match.
      show: [readings, readings-table]

notes:
  - >-
    Failure here means irregular. Eurocode 8 asks for a torsional radius of at least the mass radius; the paper's text has it the
    other way round. With its uniform variables even a full correlation gives 0.366, so its 0.33 cannot be reached. A normal
    density over the same ranges gives about that.
  - >-
    The IBC's check is on the ratio of the peaks at the edge and at the centre. The paper's Eq. 2 counts the eccentricity twice,
    and here it counts once. The paper's probabilities are by out-crossing, and are compared with our Monte Carlo simulation.
  - >-
    The paper's plan is not in doubt: its bounds on the mass radius are those of rectangles of length L. Its five records were
    not available, and ours are other samples of filtered noise. So we compare the least and the largest of five, within twice the
    sampling error that the paper's own scatter gives them.
  - >-
    The Bouc-Wen constants are scaled to saturate at the design strength. The term δ, which makes the two strengths differ, is
    zero in the paper and here.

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
    structure.hysteresis: &bouc_wen {type: bouc_wen, hardening: 0.25, beta: 0.702}
  elastic, each reading:
    <<: &readings
      analysis.methods: [monte_carlo]
      limit_states:
        peaks: {edp: edge_ratio, threshold: 1.2}
        flexible: {edp: flexible_edge_ratio, threshold: 1.2}
        static: {edp: static_edge_ratio, threshold: 1.2}
        mean: {edp: edges_mean_ratio, threshold: 1.2}
  inelastic, each reading: {<<: *readings, structure.hysteresis: *bouc_wen}
report: {drawn_cases: 1}

plots:
  by-record:
    caption: The probability of an irregular plan under each record. The paper's five lie from 0.65 to 0.74, and 0.59 to 0.71.
    table: reliability
    column: probability
    where: {part: [IBC elastic, IBC inelastic]}
    x: record
    joined: false
    lines: [method]
    panels: part
    labels: {probability: Probability of an irregular plan}
  readings:
    caption: The probability by each reading of the ratio, with a point for each record. The paper's means are at the left.
    table: reliability
    column: probability
    where: {part: ["elastic, each reading", "inelastic, each reading"]}
    x: limit_state
    joined: false
    panels: part
    published_points:
      - {x: -0.4, y: 0.692, panel: "elastic, each reading"}
      - {x: -0.4, y: 0.648, panel: "inelastic, each reading"}
    labels: &readings_in_words
      probability: Probability of an irregular plan
      elastic, each reading: Elastic
      inelastic, each reading: Inelastic
      peaks: Either edge over the centre
      flexible: Flexible edge over the centre
      static: Under a static force
      mean: Over the mean of both edges

tables:
  figure-3:
    caption: After Figure 3. The probability of an irregular plan by Eurocode 8.
    table: reliability
    column: probability
    where: {limit_state: EC8, method: monte_carlo}
    rows: [part]
    labels: {part: Radii, probability: Probability, EC8 uncorrelated: independent, EC8 correlated: correlated by 0.8}
  least: &extreme
    caption: The least probability of the five records, by simulation.
    table: reliability
    column: probability
    where: {limit_state: IBC, method: monte_carlo}
    take: min
    per: [part]
    rows: [part]
    labels: {part: Deck, probability: Probability, IBC elastic: elastic, IBC inelastic: inelastic}
  largest: {<<: *extreme, caption: The largest., take: max}
  readings-table:
    caption: The mean probability over the five records.
    table: reliability_summary
    column: mean_probability
    where: {part: ["elastic, each reading", "inelastic, each reading"]}
    rows: [limit_state]
    columns: [part]
    labels: {<<: *readings_in_words, limit_state: Reading}

published:
  - {quantity: "Eurocode 8, uncorrelated", value: 0.42, tolerance: 0.006, table: reliability, column: probability,
     where: {part: EC8 uncorrelated, method: monte_carlo}}
  - {quantity: "Eurocode 8, correlated", value: 0.33, tolerance: 0.006, table: reliability, column: probability,
     where: {part: EC8 correlated, method: monte_carlo},
     reason: "The published value is out of reach. The exact one is 0.391, and even a full correlation gives 0.366."}
  - {<<: &ibc {table: reliability, column: probability, tolerance: 0.065,
       reason: "The paper's ratio at each instant cannot be followed, and the probability depends on how it is read."},
     quantity: "IBC, elastic, the least of five records", value: 0.65, take: min,
     where: {part: IBC elastic, method: monte_carlo}}
  - {<<: *ibc, quantity: "IBC, elastic, the largest of five records", value: 0.74, take: max,
     where: {part: IBC elastic, method: monte_carlo}}
  - {<<: *ibc, quantity: "IBC, inelastic, the least of five records", value: 0.59, take: min, tolerance: 0.1,
     where: {part: IBC inelastic, method: monte_carlo}}
  - {<<: *ibc, quantity: "IBC, inelastic, the largest of five records", value: 0.71, take: max, tolerance: 0.1,
     where: {part: IBC inelastic, method: monte_carlo}}

findings:
  - name: more-conservative
    claim: The IBC's criterion is more conservative than Eurocode 8's.
    measure: Its probability of an irregular plan, over Eurocode 8's
    table: reliability
    column: probability
    where: {limit_state: IBC, method: monte_carlo}
    over: {table: reliability, column: probability, where: {part: EC8 correlated, method: monte_carlo}}
    above: 1
  - name: yielding
    claim: Yielding makes an irregular response less likely.
    measure: The mean probability, over the elastic deck's
    table: reliability_summary
    column: mean_probability
    where: {part: IBC inelastic, method: monte_carlo}
    over: {table: reliability_summary, column: mean_probability, where: {part: IBC elastic, method: monte_carlo}}
    below: 1
  - name: correlation
    claim: Correlation makes an irregular plan less likely by Eurocode 8.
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
