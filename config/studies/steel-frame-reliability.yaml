# Gaxiola-Camacho et al. (2018): the reliability of steel frames by a response surface and FORM.
#
# For the real records add --data DIR, where DIR holds sac-la/index.csv with the SAC Los Angeles suites, and
# northridge-1994/ with PEER's files of eleven stations, and bbp/observed/ and bbp/simulated/ from the SCEC
# Broadband Platform.
title: "Reliability of two steel frames (both stand-ins): Gaxiola-Camacho et al. (2018)"

article:
  question: >-
    A steel frame's members, loads and connections are uncertain, and so is the strength of the earthquake. Can its
    reliability under a record be found with hundreds of time histories, in place of tens of thousands?
  drawing:
    figure: structure
    case: two-storey rigid
    caption: Figure 9. The two-storey frame is a stand-in, since the paper's drawing was not available.
  finding: >-
    The paper finds that its response surface agrees with 50,000 simulations, and that a three-storey frame has a mean β
    above 4.9 at every level of performance.
  tests: [hundreds, surface-agrees, mean-beta, same-ranking]
  sections:
    - heading: The response surface against simulation
      text: >-
        The two-storey frame is shaken by two Northridge records, with rigid and with partially restrained (PR)
        connections. Line sampling is not the paper's method. It takes at most 200 analyses, and is shown as a check.
      show: [table-3, lines-agree, connections]
    - heading: A three-storey frame at three levels of performance
      text: >-
        Each level has its own drift limit and its own suite of 20 SAC records: collapse prevention (CP), life safety (LS)
        and immediate occupancy (IO).
      show:
        - figure: structure
          case: CP rigid
          caption: Figure 10. The three-storey frame is a stand-in too. Its mass is that of the paper's loads.
        - suites
        - correlations
        - table-6
        - table-7
        - table-8
        - table-9
    - heading: Why the paper's β are higher than ours
      text: >-
        Under the IO suite the frame stays nearly elastic, and β follows from how near the demand is to its limit. The
        paper's β lie on a curve like ours that is moved to the right: they are those of a frame with about half of our
        demand. We know no reason for that. Our drifts agree with OpenSees's, and it would take about 25% of damping.
      show: [half-the-demand]
    - heading: Where the paper's tables contradict each other
      text: >-
        Six motions are in two suites each, at two scales. A β gives the amplitude at which the limit is reached, through
        the Gumbel factor on the record. By the paper's β, la44 takes the roof to 0.7% at 1.0 g, and the same motion as
        la06 takes it to 2.5% at 1.0 g too. As la17, a motion takes the roof to 2.5% at 1.3 g, and as la27 it needs 10 g
        for 5%, although doubling the storey's limit takes only 1.4 times the amplitude. No frame can match all of these.
      show: [shared-motions]
    - heading: Recorded against simulated motions
      text: >-
        These are analogues of Figure 13 and Table 10. Our stations are nearer the fault than the paper's, so their β cannot
        be set beside its means, which were 4.18 and 3.92 under recorded motions, and 4.09 and 3.71 under simulated ones.
      show: [{figure: set_spectra-1, caption: After Figure 13.}, platform-spectra, own-spectra, table-10]

notes:
  - >-
    The paper's drawings were not available, so both frames are stand-ins, and nothing in them is fitted. The three-storey
    frame has the paper's girders and connections, and the rest of the pre-Northridge SAC frame. The two-storey frame has one
    bay. The paper does not name the components of its two Northridge records, and the stronger of each is used.
  - >-
    Each frame carries half a bay of floor, and its mass is that of its loads, since Table 4 has no other. That gives the
    three-storey frame a period of 0.44 s. The real SAC frame carries five times the mass and has a period of 1.0 s, so these β do
    not describe that building.
  - >-
    The paper states no damping. The two-storey frame has 2%, which was chosen before any β was computed. The three-storey frame
    has seismake's default of 5%, which is not fitted. It was tried at 2% too, where the correlation at immediate occupancy is 0.90.
  - >-
    Our surface is fitted to the logarithm of the margin, in standard normal space. The paper's is fitted to the demand, in
    the variables themselves. The two-storey limit is on the larger storey drift, which is the second's.
  - >-
    A β differs if it is over 0.5 from the paper's, which is a factor of about 7 in probability at β = 3.6. Table 9 turns a mean β
    into a probability, which understates the mean probability; both are in reliability_summary.csv. In Table 3, β = 3.9039 is a
    probability of 4.7e-5, not 4.0e-5, and the simulations rest on 1 to 28 failures.
  - >-
    The paper simulates Northridge by the method of Graves & Pitarka. Ours is a stochastic finite fault, and the Broadband
    Platform's files do not say which of its methods made them.

records:
  index: sac-la/index.csv
  stand_in: {count: 20, duration_s: 20}

structure:
  type: steel_frame
  bays_m: [9.144, 9.144, 9.144, 9.144]
  storeys: 3
  storey_height_m: 3.9624
  columns: [[W14x257, W14x311, W14x311, W14x257, weak]]
  beams:
    - [W30x116, W30x116, W30x116, W21x44]
    - [W30x116, W30x116, W30x116, W21x44]
    - [W24x62, W24x62, W24x62, W21x44]
  connections: [[rigid, rigid, rigid, pinned]]
  richard:                                  # Table 5
    floor: {stiffness_n_m_rad: 2.1354e10, plastic_stiffness_n_m_rad: 4.5194e6, reference_moment_n_m: 2.2134e6}
    roof: {stiffness_n_m_rad: 8.6433e9, plastic_stiffness_n_m_rad: 4.5194e6, reference_moment_n_m: 8.1519e5}
  sections: {weak: {shape: W14x68, axis: weak}}
  column_yield_pa: 3.9645e8                 # the means of Table 4
  beam_yield_pa: 3.3509e8
  hardening: 0                              # as in the paper
  dead_load_n_m: [22066, 22066, 19078]      # on half a bay
  live_load_n_m: 4378
  damping: 0.05                             # the default, since the paper states none
  damping_modes: [1, 3]

random_variables:                           # Table 4; each mean is the value above
  records.scale: {distribution: gumbel, cov: 0.2}
  structure.elastic_modulus_pa: {distribution: lognormal, cov: 0.06}
  structure.column_yield_pa: {distribution: lognormal, cov: 0.1}
  structure.beam_yield_pa: {distribution: lognormal, cov: 0.1}
  structure.dead_load_n_m: {distribution: normal, cov: 0.1}
  structure.live_load_n_m: {distribution: gumbel, cov: 0.25}
  structure.sections.W14x257.area_m2: {distribution: lognormal, cov: 0.05}
  structure.sections.W14x257.inertia_m4: {distribution: lognormal, cov: 0.05}
  structure.sections.W14x311.area_m2: {distribution: lognormal, cov: 0.05}
  structure.sections.W14x311.inertia_m4: {distribution: lognormal, cov: 0.05}
  structure.sections.weak.area_m2: {distribution: lognormal, cov: 0.05}
  structure.sections.weak.inertia_m4: {distribution: lognormal, cov: 0.05}
  structure.sections.W30x116.area_m2: {distribution: lognormal, cov: 0.05}
  structure.sections.W30x116.inertia_m4: {distribution: lognormal, cov: 0.05}
  structure.sections.W24x62.area_m2: {distribution: lognormal, cov: 0.05}
  structure.sections.W24x62.inertia_m4: {distribution: lognormal, cov: 0.05}
  structure.richard.floor.stiffness_n_m_rad: {distribution: normal, cov: 0.15}
  structure.richard.floor.plastic_stiffness_n_m_rad: {distribution: normal, cov: 0.15}
  structure.richard.floor.reference_moment_n_m: {distribution: normal, cov: 0.15}
  structure.richard.floor.shape: {distribution: normal, cov: 0.05}
  structure.richard.roof.stiffness_n_m_rad: {distribution: normal, cov: 0.15}
  structure.richard.roof.plastic_stiffness_n_m_rad: {distribution: normal, cov: 0.15}
  structure.richard.roof.reference_moment_n_m: {distribution: normal, cov: 0.15}
  structure.richard.roof.shape: {distribution: normal, cov: 0.05}

analysis:
  type: reliability
  methods: [response_surface, line_sampling]
  kept: 7
  collapse: {edp: idr, threshold: 0.2}

parts:
  two-storey rigid: &two
    records:
      files: [northridge-1994/RSN949_NORTHR_ARL090.AT2, northridge-1994/RSN1082_NORTHR_RO3090.AT2]
      stand_in: {count: 2, duration_s: 20, mean_pga_g: 0.35}
    structure:
      type: steel_frame
      bays_m: [9.144]
      storeys: 2
      storey_height_m: 3.66
      columns: W14x426
      beams: W27x84
      richard:                              # Table 1
        slotted: {stiffness_n_m_rad: 1.9546e10, plastic_stiffness_n_m_rad: 4.5194e6, reference_moment_n_m: 2.0145e6}
      column_yield_pa: 3.6197e8             # the means of Table 2
      beam_yield_pa: 3.6197e8
      hardening: 0
      dead_load_n_m: 18388
      live_load_n_m: 5473
      damping: 0.02
    random_variables:
      records.scale: {distribution: gumbel, cov: 0.2}
      structure.elastic_modulus_pa: {distribution: lognormal, cov: 0.06}
      structure.column_yield_pa: {distribution: lognormal, cov: 0.1}
      structure.beam_yield_pa: {distribution: lognormal, cov: 0.1}
      structure.dead_load_n_m: {distribution: normal, cov: 0.1}
      structure.live_load_n_m: {distribution: gumbel, cov: 0.25}
      structure.sections.W14x426.area_m2: {distribution: lognormal, cov: 0.05}
      structure.sections.W14x426.inertia_m4: {distribution: lognormal, cov: 0.05}
      structure.sections.W27x84.area_m2: {distribution: lognormal, cov: 0.05}
      structure.sections.W27x84.inertia_m4: {distribution: lognormal, cov: 0.05}
      structure.richard.slotted.stiffness_n_m_rad: {distribution: normal, cov: 0.15}
      structure.richard.slotted.plastic_stiffness_n_m_rad: {distribution: normal, cov: 0.15}
      structure.richard.slotted.reference_moment_n_m: {distribution: normal, cov: 0.15}
      structure.richard.slotted.shape: {distribution: normal, cov: 0.05}
    limit_states:                           # 2.86 and 1.43 cm
      roof: {edp: roof_drift, threshold: 0.003907}
      storey: {edp: idr, threshold: 0.003907}
    analysis:
      type: reliability
      methods: [form, response_surface, monte_carlo, importance_sampling, line_sampling]
      samples: 50000
      kept: 5
      duration_s: 20
  two-storey PR: {<<: *two, structure.connections: slotted}
  CP rigid: &CP
    records.only: ["la2[1-9]", "la3?", la40]
    records.stand_in.mean_pga_g: 0.88
    limit_states: {roof: {edp: roof_drift, threshold: 0.05}, storey: {edp: idr_2, threshold: 0.05}}
    analysis.duration_s: {la21: 25, la22: 25, la23: 20, la24: 20, la25: 14, la26: 14, la27: 15, la28: 15, la29: 25,
      la30: 25, la31: 18, la32: 18, la33: 18, la34: 18, la35: 18, la36: 18, la37: 25, la38: 25,
      la39: 25, la40: 25}
  CP PR: {<<: *CP, structure.connections: &PR [[floor, floor, floor, pinned], [floor, floor, floor, pinned], [roof, roof, roof, pinned]]}
  LS rigid: &LS
    records.only: ["la0?", "la1?", la20]
    records.stand_in.mean_pga_g: 0.59
    limit_states: {roof: {edp: roof_drift, threshold: 0.025}, storey: {edp: idr_2, threshold: 0.025}}
    analysis.duration_s: {la01: 25, la02: 25, la03: 15, la04: 15, la05: 15, la06: 15, la07: 30, la08: 30, la09: 30,
      la10: 30, la11: 16, la12: 16, la13: 15, la14: 15, la15: 14, la16: 14, la17: 15, la18: 15,
      la19: 16, la20: 16}
  LS PR: {<<: *LS, structure.connections: *PR}
  IO rigid: &IO
    records.only: ["la4[1-9]", "la5?", la60]
    records.stand_in.mean_pga_g: 0.42
    limit_states: {roof: {edp: roof_drift, threshold: 0.007}, storey: {edp: idr_2, threshold: 0.00699}}
    analysis.duration_s: {la41: 12, la42: 12, la43: 15, la44: 15, la45: 30, la46: 30, la47: 25, la48: 25, la49: 20,
      la50: 20, la51: 15, la52: 15, la53: 15, la54: 15, la55: 20, la56: 20, la57: 20, la58: 20,
      la59: 15, la60: 15}
  IO PR: {<<: *IO, structure.connections: *PR}

  Northridge near the fault: &northridge    # after Table 10 and Figure 13, at other stations
    <<: *two
    records: null
    record_sets:
      recorded: {files: bbp/observed/*.bbp, optional: true}
      Broadband Platform: {files: bbp/simulated/*.acc.bbp, optional: true}
      seismake:
        scenario: &rupture                  # as in the Platform's source file
          magnitude: 6.73
          length_km: 20
          width_km: 27
          strike_deg: 122
          dip_deg: 40
          depth_km: 5
          origin: {longitude_deg: -118.515, latitude_deg: 34.344}
          hypocentre: {along_strike_km: 6, down_dip_km: 19.4}
          count: 4
          stations:
            - {name: 2001-SCE, longitude_deg: -118.481, latitude_deg: 34.312, vs30_m_s: 371}
            - {name: 2002-SYL, longitude_deg: -118.444, latitude_deg: 34.326, vs30_m_s: 441}
            - {name: 2004-JGB, longitude_deg: -118.498, latitude_deg: 34.313, vs30_m_s: 526}
            - {name: 2005-LDM, longitude_deg: -118.483, latitude_deg: 34.294, vs30_m_s: 629}
            - {name: 2006-PAC, longitude_deg: -118.396, latitude_deg: 34.334, vs30_m_s: 2016}
    analysis: {type: reliability, methods: [response_surface, line_sampling], kept: 5, line_analyses: 100}
  Northridge to 31 km:
    <<: *northridge
    record_sets:
      recorded: {files: northridge-1994/*.AT2, optional: true}
      seismake:
        scenario:
          <<: *rupture
          stations:                         # distances and Vs30 from PEER's NGA-West2
            - {name: SYL, distance_km: 5.3, vs30_m_s: 441}
            - {name: NWH, distance_km: 5.92, vs30_m_s: 269}
            - {name: RRS, distance_km: 6.5, vs30_m_s: 282}
            - {name: ARL, distance_km: 8.66, vs30_m_s: 298}
            - {name: RO3, distance_km: 10.05, vs30_m_s: 321}
            - {name: STC, distance_km: 12.09, vs30_m_s: 281}
            - {name: CNP, distance_km: 14.7, vs30_m_s: 267}
            - {name: TAR, distance_km: 15.6, vs30_m_s: 257}
            - {name: STM, distance_km: 26.45, vs30_m_s: 336}
            - {name: STN, distance_km: 27.01, vs30_m_s: 309}
            - {name: FIG, distance_km: 31.16, vs30_m_s: 365}

report: {drawn_cases: 2}

findings:
  - name: platform-spectra
    claim: Simulated motions have the spectra of the recorded ones. These are the Broadband Platform's.
    measure: The mean log residual of Sa at each period from 0.1 to 2 s
    table: bias
    column: bias
    where: {record_set: Broadband Platform, period_s: &periods [0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 1, 1.25, 1.5, 2]}
    above: -0.5
    below: 0.5
  - name: own-spectra
    claim: Simulated motions have the spectra of the recorded ones. These are seismake's, with its defaults.
    measure: The same, in both groups of stations
    table: bias
    column: bias
    where: {record_set: seismake, period_s: *periods}
    above: -0.5
    below: 0.5
  - name: surface-agrees
    claim: On the two-storey frame, the response surface agrees with sampling.
    measure: Its β over that by importance sampling
    table: reliability
    column: beta
    where: {part: [two-storey rigid, two-storey PR], method: response_surface}
    over: {table: reliability, column: beta, where: {method: importance_sampling}}
    above: 0.95
    below: 1.05
  - name: lines-agree
    claim: On the same frame, line sampling agrees with sampling.
    measure: Its β over that by importance sampling
    table: reliability
    column: beta
    where: {part: [two-storey rigid, two-storey PR], method: line_sampling}
    over: {table: reliability, column: beta, where: {method: importance_sampling}}
    above: 0.95
    below: 1.05
  - name: hundreds
    claim: The response surface needs hundreds of analyses, not thousands.
    measure: Their number
    table: reliability
    column: analyses
    where: {method: response_surface}
    below: 1000
  - name: connections
    claim: The post-Northridge connections make the two-storey frame more reliable.
    measure: The mean probability, over that with rigid ones
    table: reliability_summary
    column: mean_probability
    where: {part: two-storey PR, limit_state: storey, method: importance_sampling}
    over: {table: reliability_summary, column: mean_probability,
           where: {part: two-storey rigid, limit_state: storey, method: importance_sampling}}
    below: 1
  - name: mean-beta
    claim: The three-storey frame has a mean β above 4.9 at every level of performance.
    measure: The mean β
    table: reliability_summary
    column: mean_beta
    where: {part: [CP rigid, CP PR, LS rigid, LS PR, IO rigid, IO PR], method: response_surface}
    above: 4.9
  - name: same-ranking
    claim: At immediate occupancy, the records that are hard on the paper's frame are hard on ours.
    measure: The correlation of our β with the published ones
    table: reliability
    column: beta
    where: {part: [IO rigid, IO PR], method: response_surface}
    take: correlation
    per: [part, limit_state]
    above: 0.9

plots:
  suites:
    caption: >-
      Tables 6 to 8. Our β by the response surface against the paper's, with a point for each record. On the line they
      would be equal.
    table: reliability
    column: beta
    where: {part: &suites [CP rigid, LS rigid, IO rigid, CP PR, LS PR, IO PR], method: response_surface}
    x: published
    joined: false
    lines: [limit_state]
    panels: part
    labels: &words
      {published: Published β, beta: Our β, mean_beta: Mean β, limit_state: Drift, part: Case, record: Record, method: Method,
       record_set: Motions, response_surface: Response surface, monte_carlo: "50,000 simulations",
       line_sampling: Line sampling, analyses: Analyses, threshold: Limit}
  half-the-demand:
    caption: Our β and the paper's under the IO suite, against our demand at the variables' means.
    table: reliability
    column: beta
    where: {part: IO rigid, method: response_surface}
    x: demand
    x_over: threshold
    joined: false
    panels: limit_state
    log: [x]
    labels: {beta: β, demand: Our demand over the limit}

tables:
  table-3:
    caption: Table 3. The two-storey frame's β. A simulation in which no sample fails gives none.
    table: reliability
    column: beta
    where: {part: [two-storey rigid, two-storey PR], method: [response_surface, monte_carlo, line_sampling]}
    rows: [record, limit_state, part]
    columns: [method]
    labels: {<<: *words, two-storey rigid: rigid, two-storey PR: PR, part: Connections}
  correlations:
    caption: The correlation of our β with the paper's, over each suite's 20 records.
    table: reliability
    column: beta
    where: {part: [CP rigid, CP PR, LS rigid, LS PR, IO rigid, IO PR], method: response_surface}
    take: correlation
    per: [part, limit_state]
    rows: [limit_state]
    columns: [part]
    labels: *words
  table-6: &suite
    caption: Table 6. β by the response surface for collapse prevention, at 5% of drift.
    table: reliability
    column: beta
    where: {part: [CP rigid, CP PR], method: response_surface}
    rows: [record]
    columns: [limit_state, part]
    labels: {<<: *words, CP rigid: rigid, LS rigid: rigid, IO rigid: rigid, CP PR: PR, LS PR: PR, IO PR: PR}
  table-7:
    <<: *suite
    caption: Table 7. The same for life safety, at 2.5%.
    where: {part: [LS rigid, LS PR], method: response_surface}
  table-8:
    <<: *suite
    caption: Table 8. The same for immediate occupancy, at 0.7%.
    where: {part: [IO rigid, IO PR], method: response_surface}
  table-9:
    caption: Table 9. The mean β of each suite.
    table: reliability_summary
    column: mean_beta
    where: {part: [CP rigid, CP PR, LS rigid, LS PR, IO rigid, IO PR]}
    rows: [part]
    columns: [limit_state, method]
    labels: *words
  shared-motions:
    caption: β under the six motions, which stand in pairs. The connections are rigid.
    table: reliability
    column: beta
    where:
      part: [CP rigid, LS rigid, IO rigid]
      method: response_surface
      record: [la43, la05, la44, la06, la15, la25, la16, la26, la17, la27, la18, la28]
    rows: [record, part]
    columns: [limit_state]
    labels: {<<: *words, part: Suite, CP rigid: CP, LS rigid: LS, IO rigid: IO}
  table-10:
    caption: After Table 10. The two-storey frame's mean β under each set of Northridge motions.
    table: reliability_summary
    column: mean_beta
    where: {part: [Northridge near the fault, Northridge to 31 km]}
    rows: [part, record_set]
    columns: [limit_state, method]
    labels: *words

published:
  - &by_record {table: reliability, column: beta, across: record, tolerance: 0.5,
     reason: "Both frames are stand-ins, since the paper's drawings were not available. Our drifts agree with OpenSees's.",
     quantity: "Table 3, β of the roof, rigid, response_surface",
     where: {part: two-storey rigid, limit_state: roof, method: response_surface},
     value: {RSN949_NORTHR_ARL090: 3.6949, RSN1082_NORTHR_RO3090: 3.6508}}
  - {<<: *by_record, quantity: "Table 3, β of the roof, PR, response_surface",
     where: {part: two-storey PR, limit_state: roof, method: response_surface},
     value: {RSN949_NORTHR_ARL090: 3.8853, RSN1082_NORTHR_RO3090: 3.9039}}
  - {<<: *by_record, quantity: "Table 3, β of the roof, rigid, monte_carlo",
     where: {part: two-storey rigid, limit_state: roof, method: monte_carlo},
     value: {RSN949_NORTHR_ARL090: 3.719, RSN1082_NORTHR_RO3090: 3.6331}}
  - {<<: *by_record, quantity: "Table 3, β of the roof, PR, monte_carlo",
     where: {part: two-storey PR, limit_state: roof, method: monte_carlo},
     value: {RSN949_NORTHR_ARL090: 3.8461, RSN1082_NORTHR_RO3090: 4.1075}}
  - {<<: *by_record, quantity: "Table 3, β of the storey, rigid, response_surface",
     where: {part: two-storey rigid, limit_state: storey, method: response_surface},
     value: {RSN949_NORTHR_ARL090: 3.2954, RSN1082_NORTHR_RO3090: 3.2528}}
  - {<<: *by_record, quantity: "Table 3, β of the storey, PR, response_surface",
     where: {part: two-storey PR, limit_state: storey, method: response_surface},
     value: {RSN949_NORTHR_ARL090: 3.517, RSN1082_NORTHR_RO3090: 3.5969}}
  - {<<: *by_record, quantity: "Table 3, β of the storey, rigid, monte_carlo",
     where: {part: two-storey rigid, limit_state: storey, method: monte_carlo},
     value: {RSN949_NORTHR_ARL090: 3.3139, RSN1082_NORTHR_RO3090: 3.2585}}
  - {<<: *by_record, quantity: "Table 3, β of the storey, PR, monte_carlo",
     where: {part: two-storey PR, limit_state: storey, method: monte_carlo},
     value: {RSN949_NORTHR_ARL090: 3.5149, RSN1082_NORTHR_RO3090: 3.5985}}
  - {<<: &suite_beta {<<: *by_record,
       reason: "The paper's demands are about half of ours, for no known reason, and its Tables 6 to 8 contradict each other."},
     quantity: "Table 6, β of the storey, rigid",
     where: {part: CP rigid, limit_state: storey, method: response_surface},
     value: {la21: 8.393, la22: 9.512, la23: 5.925, la24: 8.571, la25: 5.836, la26: 7.681, la27: 8.709,
       la28: 5.52, la29: 4.962, la30: 5.814, la31: 4.742, la32: 7.06, la33: 9.209, la34: 7.805,
       la35: 5.478, la36: 8.748, la37: 7.385, la38: 8.782, la39: 7.266, la40: 6.611}}
  - {<<: *suite_beta, quantity: "Table 6, β of the storey, PR",
     where: {part: CP PR, limit_state: storey, method: response_surface},
     value: {la21: 8.761, la22: 9.79, la23: 5.374, la24: 8.524, la25: 5.896, la26: 8.169, la27: 9.021,
       la28: 5.475, la29: 5.48, la30: 5.972, la31: 5.01, la32: 7.721, la33: 8.598, la34: 8.643,
       la35: 5.818, la36: 8.778, la37: 7.279, la38: 9.842, la39: 7.714, la40: 6.093}}
  - {<<: *suite_beta, quantity: "Table 6, β of the roof, rigid",
     where: {part: CP rigid, limit_state: roof, method: response_surface},
     value: {la21: 7.72, la22: 9.388, la23: 5.745, la24: 8.38, la25: 6.415, la26: 9.563, la27: 11.204,
       la28: 3.88, la29: 5.826, la30: 6.282, la31: 5.346, la32: 8.622, la33: 9.584, la34: 8.467,
       la35: 6.741, la36: 8.362, la37: 9.535, la38: 9.373, la39: 7.004, la40: 5.878}}
  - {<<: *suite_beta, quantity: "Table 6, β of the roof, PR",
     where: {part: CP PR, limit_state: roof, method: response_surface},
     value: {la21: 8.005, la22: 10.972, la23: 4.125, la24: 8.18, la25: 6.523, la26: 8.486,
       la27: 11.634, la28: 3.922, la29: 6.638, la30: 6.399, la31: 5.537, la32: 9.53, la33: 10.463,
       la34: 9.451, la35: 6.732, la36: 6.282, la37: 9.963, la38: 11.034, la39: 8.824, la40: 4.753}}
  - {<<: *suite_beta, quantity: "Table 7, β of the storey, rigid",
     where: {part: LS rigid, limit_state: storey, method: response_surface},
     value: {la01: 9.156, la02: 4.777, la03: 8.105, la04: 6.789, la05: 10.083, la06: 7.976,
       la07: 8.505, la08: 9.884, la09: 9.072, la10: 9.811, la11: 8.491, la12: 6.047, la13: 4.126,
       la14: 8.141, la15: 4.96, la16: 8.898, la17: 9.661, la18: 4.559, la19: 5.738, la20: 5.592}}
  - {<<: *suite_beta, quantity: "Table 7, β of the storey, PR",
     where: {part: LS PR, limit_state: storey, method: response_surface},
     value: {la01: 9.431, la02: 4.643, la03: 8.295, la04: 6.732, la05: 10.668, la06: 8.156, la07: 8.54,
       la08: 10.199, la09: 9.608, la10: 8.912, la11: 8.455, la12: 6.128, la13: 4.457, la14: 8.706,
       la15: 5.023, la16: 9.374, la17: 10.774, la18: 4.612, la19: 5.724, la20: 6.511}}
  - {<<: *suite_beta, quantity: "Table 7, β of the roof, rigid",
     where: {part: LS rigid, limit_state: roof, method: response_surface},
     value: {la01: 4.929, la02: 6.804, la03: 4.18, la04: 7.636, la05: 7.594, la06: 6.115, la07: 6.725,
       la08: 9.284, la09: 7.774, la10: 10.246, la11: 5.638, la12: 4.061, la13: 4.583, la14: 4.736,
       la15: 5.52, la16: 8.521, la17: 3.72, la18: 3.103, la19: 4.164, la20: 2.727}}
  - {<<: *suite_beta, quantity: "Table 7, β of the roof, PR",
     where: {part: LS PR, limit_state: roof, method: response_surface},
     value: {la01: 5.605, la02: 7.172, la03: 4.332, la04: 7.321, la05: 7.117, la06: 6.02, la07: 6.72,
       la08: 11.395, la09: 7.443, la10: 9.776, la11: 5.729, la12: 4.189, la13: 4.9, la14: 5.82,
       la15: 5.613, la16: 8.865, la17: 4.771, la18: 3.144, la19: 3.915, la20: 4.66}}
  - {<<: *suite_beta, quantity: "Table 8, β of the storey, rigid",
     where: {part: IO rigid, limit_state: storey, method: response_surface},
     value: {la41: 1.548, la42: 5.873, la43: 9.621, la44: 9.142, la45: 7.423, la46: 7.863, la47: 3.704,
       la48: 5.559, la49: 4.584, la50: 4.529, la51: 1.568, la52: 1.561, la53: 4.266, la54: 2.766,
       la55: 5.086, la56: 5.611, la57: 6.362, la58: 7.598, la59: 2.347, la60: 1.892}}
  - {<<: *suite_beta, quantity: "Table 8, β of the storey, PR",
     where: {part: IO PR, limit_state: storey, method: response_surface},
     value: {la41: 1.644, la42: 5.851, la43: 9.964, la44: 9.762, la45: 7.555, la46: 8.025, la47: 3.885,
       la48: 6, la49: 4.686, la50: 4.504, la51: 1.584, la52: 1.652, la53: 4.29, la54: 2.843,
       la55: 5.331, la56: 5.918, la57: 6.947, la58: 7.276, la59: 2.433, la60: 2.104}}
  - {<<: *suite_beta, quantity: "Table 8, β of the roof, rigid",
     where: {part: IO rigid, limit_state: roof, method: response_surface},
     value: {la41: 2.145, la42: 6.51, la43: 8.993, la44: 10.014, la45: 8.02, la46: 8.685, la47: 4.217,
       la48: 6.404, la49: 6.905, la50: 5.105, la51: 2.162, la52: 2.14, la53: 4.853, la54: 3.297,
       la55: 5.681, la56: 7.65, la57: 7.076, la58: 7.989, la59: 2.284, la60: 2.404}}
  - {<<: *suite_beta, quantity: "Table 8, β of the roof, PR",
     where: {part: IO PR, limit_state: roof, method: response_surface},
     value: {la41: 2.23, la42: 6.483, la43: 9.184, la44: 10.537, la45: 8.304, la46: 8.895, la47: 4.393,
       la48: 6.981, la49: 6.207, la50: 5.088, la51: 2.174, la52: 2.219, la53: 4.922, la54: 3.368,
       la55: 5.994, la56: 7.864, la57: 7.845, la58: 7.93, la59: 2.603, la60: 2.601}}
  - {quantity: "Table 9, mean β of the roof", table: reliability_summary, column: mean_beta, across: part, tolerance: 0.5,
     reason: &means "The paper's demands are about half of ours, for no known reason.",
     where: {limit_state: roof, method: response_surface},
     value: {CP rigid: 7.666, CP PR: 7.873, LS rigid: 5.903, LS PR: 6.225, IO rigid: 5.627, IO PR: 5.791}}
  - {quantity: "Table 9, mean β of the storey", table: reliability_summary, column: mean_beta, across: part, reason: *means,
     tolerance: 0.5,
     where: {limit_state: storey, method: response_surface},
     value: {CP rigid: 7.2, CP PR: 7.398, LS rigid: 7.518, LS PR: 7.747, IO rigid: 4.945, IO PR: 5.113}}
  - {<<: *by_record, quantity: "OpenSees, drift at the means, CP", column: demand, source: OpenSees, reason: "",
     where: {part: CP rigid, limit_state: storey, method: response_surface}, tolerance: 3%,
     value: {la21: 0.0192, la22: 0.009871, la23: 0.007616, la24: 0.009972, la25: 0.01417, la26: 0.01073,
       la27: 0.008755, la28: 0.02108, la29: 0.006185, la30: 0.01484, la31: 0.0192, la32: 0.01169,
       la33: 0.01097, la34: 0.008759, la35: 0.008812, la36: 0.00922, la37: 0.008891,
       la38: 0.006148, la39: 0.008293, la40: 0.006774}}
  - {<<: *by_record, quantity: "OpenSees, drift at the means, LS", column: demand, source: OpenSees, reason: "",
     where: {part: LS rigid, limit_state: storey, method: response_surface}, tolerance: 3%,
     value: {la01: 0.007592, la02: 0.009337, la03: 0.004434, la04: 0.007299, la05: 0.003475,
       la06: 0.003094, la07: 0.004315, la08: 0.003793, la09: 0.005618, la10: 0.004944,
       la11: 0.00605, la12: 0.01185, la13: 0.007477, la14: 0.008468, la15: 0.00831, la16: 0.006572,
       la17: 0.005383, la18: 0.01664, la19: 0.01465, la20: 0.007417}}
  - {<<: *by_record, quantity: "OpenSees, drift at the means, IO", column: demand, source: OpenSees, reason: "",
     where: {part: IO rigid, limit_state: storey, method: response_surface}, tolerance: 3%,
     value: {la41: 0.007862, la42: 0.003388, la43: 0.001657, la44: 0.001468, la45: 0.002493,
       la46: 0.002445, la47: 0.004922, la48: 0.003642, la49: 0.003626, la50: 0.004039,
       la51: 0.00744, la52: 0.008433, la53: 0.005731, la54: 0.006469, la55: 0.003006,
       la56: 0.002456, la57: 0.002717, la58: 0.002628, la59: 0.01033, la60: 0.005131}}

quick:
  records.stand_in.count: 2
  analysis.line_analyses: 60
  report.drawn_cases: 1
  parts.two-storey rigid.analysis.samples: 500
  parts.two-storey PR.analysis.samples: 500
  parts.CP rigid.records.only: [la21, la22]
  parts.CP PR.records.only: [la21, la22]
  parts.LS rigid: null
  parts.LS PR: null
  parts.IO rigid: null
  parts.IO PR: null
  parts.Northridge near the fault.record_sets.seismake.scenario.count: 1
  parts.Northridge to 31 km: null
