# Gaxiola-Camacho et al. (2018): the reliability of steel frames by a response surface and FORM.
#
# For the real records add --data DIR, where DIR holds sac-la/index.csv with the SAC Los Angeles suites, and
# northridge-1994/ with PEER's files of eleven stations, and bbp/observed/ and bbp/simulated/ from the SCEC
# Broadband Platform.
title: "Reliability of two steel frames (both stand-ins): Gaxiola-Camacho et al. (2018)"

notes:
  - >-
    The paper's drawings were not available, so both frames are stand-ins, fixed before any β was computed. The
    three-storey frame has the paper's girders and connections, and the rest of the pre-Northridge SAC frame. The
    two-storey frame has one bay and carries half a bay of floor. The paper does not name the components of its two
    Northridge records, and the stronger of each is used.
  - >-
    So our β need not match the paper's, and a difference of over 0.5 is marked. As evidence, the last rows of the
    published values set our drift at the means beside that of OpenSees, for the same frame and record. Where that
    drift is near or beyond the limit, no spread of these variables could give the paper's β.
  - >-
    Table 9 turns a mean β into a probability, which understates the mean probability; both are given here. In Table 3,
    β = 3.9039 is a probability of 4.7e-5, not 4.0e-5, and the simulations rest on 1 to 28 failures.
  - >-
    The two Northridge parts are analogues of Table 10 and Figure 13, at other stations than the paper's. Ours are
    nearer the fault, so their β cannot be set beside the paper's, whose means were 4.18 and 3.92 under recorded motions
    and 4.09 and 3.71 under simulated ones. The Platform's files do not say which of its methods made them.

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
  mass_kg: [478350, 478350, 517790]
  damping: 0.02
  damping_modes: [1, 3]

random_variables:                           # Table 4; each mean is the value above
  records.scale: {distribution: gumbel, cov: 0.2}
  structure.elastic_modulus_pa: {distribution: lognormal, cov: 0.06}
  structure.column_yield_pa: {distribution: lognormal, cov: 0.1}
  structure.beam_yield_pa: {distribution: lognormal, cov: 0.1}
  structure.dead_load_n_m: {distribution: normal, cov: 0.1}
  structure.live_load_n_m: {distribution: gumbel, cov: 0.25}
  structure.mass_kg: {distribution: normal, cov: 0.1}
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

correlations:                               # the mass is mostly that of the dead load
  - {between: [structure.mass_kg, structure.dead_load_n_m], coefficient: 0.9}

analysis:
  type: reliability
  methods: [response_surface, importance_sampling]
  kept: 7
  importance_samples: 200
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
    correlations: []
    limit_states:                           # 2.86 and 1.43 cm
      roof: {edp: roof_drift, threshold: 0.003907}
      storey: {edp: idr, threshold: 0.003907}
    analysis:
      type: reliability
      methods: [form, response_surface, monte_carlo, importance_sampling]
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
    analysis: {type: reliability, methods: [response_surface, importance_sampling], kept: 5, importance_samples: 100}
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

findings:
  - claim: Simulated motions have the spectra of the recorded ones. These are the Broadband Platform's.
    measure: The mean log residual of Sa at each period from 0.1 to 2 s
    table: bias
    column: bias
    where: {record_set: Broadband Platform, period_s: &periods [0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 1, 1.25, 1.5, 2]}
    above: -0.5
    below: 0.5
  - claim: Simulated motions have the spectra of the recorded ones. These are seismake's, with its defaults.
    measure: The same, in both groups of stations
    table: bias
    column: bias
    where: {record_set: seismake, period_s: *periods}
    above: -0.5
    below: 0.5
  - claim: On the two-storey frame, the response surface agrees with sampling.
    measure: Its β over that by importance sampling
    table: reliability
    column: beta
    where: {part: [two-storey rigid, two-storey PR], method: response_surface}
    over: {table: reliability, column: beta, where: {method: importance_sampling}}
    above: 0.95
    below: 1.05
  - claim: The response surface needs hundreds of analyses, not thousands.
    measure: Their number
    table: reliability
    column: analyses
    where: {method: response_surface}
    below: 1000
  - claim: The post-Northridge connections make the two-storey frame more reliable.
    measure: The mean probability, over that with rigid ones
    table: reliability_summary
    column: mean_probability
    where: {part: two-storey PR, limit_state: storey, method: importance_sampling}
    over: {table: reliability_summary, column: mean_probability,
           where: {part: two-storey rigid, limit_state: storey, method: importance_sampling}}
    below: 1
  - claim: The three-storey frame has a mean β above 4.9 at every level of performance.
    measure: The mean β
    table: reliability_summary
    column: mean_beta
    where: {part: [CP rigid, CP PR, LS rigid, LS PR, IO rigid, IO PR], method: response_surface}
    above: 4.9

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
  - {<<: *by_record, quantity: "Table 6, β of the storey, rigid",
     where: {part: CP rigid, limit_state: storey, method: response_surface},
     value: {la21: 8.393, la22: 9.512, la23: 5.925, la24: 8.571, la25: 5.836, la26: 7.681, la27: 8.709,
       la28: 5.52, la29: 4.962, la30: 5.814, la31: 4.742, la32: 7.06, la33: 9.209, la34: 7.805,
       la35: 5.478, la36: 8.748, la37: 7.385, la38: 8.782, la39: 7.266, la40: 6.611}}
  - {<<: *by_record, quantity: "Table 6, β of the storey, PR",
     where: {part: CP PR, limit_state: storey, method: response_surface},
     value: {la21: 8.761, la22: 9.79, la23: 5.374, la24: 8.524, la25: 5.896, la26: 8.169, la27: 9.021,
       la28: 5.475, la29: 5.48, la30: 5.972, la31: 5.01, la32: 7.721, la33: 8.598, la34: 8.643,
       la35: 5.818, la36: 8.778, la37: 7.279, la38: 9.842, la39: 7.714, la40: 6.093}}
  - {<<: *by_record, quantity: "Table 6, β of the roof, rigid",
     where: {part: CP rigid, limit_state: roof, method: response_surface},
     value: {la21: 7.72, la22: 9.388, la23: 5.745, la24: 8.38, la25: 6.415, la26: 9.563, la27: 11.204,
       la28: 3.88, la29: 5.826, la30: 6.282, la31: 5.346, la32: 8.622, la33: 9.584, la34: 8.467,
       la35: 6.741, la36: 8.362, la37: 9.535, la38: 9.373, la39: 7.004, la40: 5.878}}
  - {<<: *by_record, quantity: "Table 6, β of the roof, PR",
     where: {part: CP PR, limit_state: roof, method: response_surface},
     value: {la21: 8.005, la22: 10.972, la23: 4.125, la24: 8.18, la25: 6.523, la26: 8.486,
       la27: 11.634, la28: 3.922, la29: 6.638, la30: 6.399, la31: 5.537, la32: 9.53, la33: 10.463,
       la34: 9.451, la35: 6.732, la36: 6.282, la37: 9.963, la38: 11.034, la39: 8.824, la40: 4.753}}
  - {<<: *by_record, quantity: "Table 7, β of the storey, rigid",
     where: {part: LS rigid, limit_state: storey, method: response_surface},
     value: {la01: 9.156, la02: 4.777, la03: 8.105, la04: 6.789, la05: 10.083, la06: 7.976,
       la07: 8.505, la08: 9.884, la09: 9.072, la10: 9.811, la11: 8.491, la12: 6.047, la13: 4.126,
       la14: 8.141, la15: 4.96, la16: 8.898, la17: 9.661, la18: 4.559, la19: 5.738, la20: 5.592}}
  - {<<: *by_record, quantity: "Table 7, β of the storey, PR",
     where: {part: LS PR, limit_state: storey, method: response_surface},
     value: {la01: 9.431, la02: 4.643, la03: 8.295, la04: 6.732, la05: 10.668, la06: 8.156, la07: 8.54,
       la08: 10.199, la09: 9.608, la10: 8.912, la11: 8.455, la12: 6.128, la13: 4.457, la14: 8.706,
       la15: 5.023, la16: 9.374, la17: 10.774, la18: 4.612, la19: 5.724, la20: 6.511}}
  - {<<: *by_record, quantity: "Table 7, β of the roof, rigid",
     where: {part: LS rigid, limit_state: roof, method: response_surface},
     value: {la01: 4.929, la02: 6.804, la03: 4.18, la04: 7.636, la05: 7.594, la06: 6.115, la07: 6.725,
       la08: 9.284, la09: 7.774, la10: 10.246, la11: 5.638, la12: 4.061, la13: 4.583, la14: 4.736,
       la15: 5.52, la16: 8.521, la17: 3.72, la18: 3.103, la19: 4.164, la20: 2.727}}
  - {<<: *by_record, quantity: "Table 7, β of the roof, PR",
     where: {part: LS PR, limit_state: roof, method: response_surface},
     value: {la01: 5.605, la02: 7.172, la03: 4.332, la04: 7.321, la05: 7.117, la06: 6.02, la07: 6.72,
       la08: 11.395, la09: 7.443, la10: 9.776, la11: 5.729, la12: 4.189, la13: 4.9, la14: 5.82,
       la15: 5.613, la16: 8.865, la17: 4.771, la18: 3.144, la19: 3.915, la20: 4.66}}
  - {<<: *by_record, quantity: "Table 8, β of the storey, rigid",
     where: {part: IO rigid, limit_state: storey, method: response_surface},
     value: {la41: 1.548, la42: 5.873, la43: 9.621, la44: 9.142, la45: 7.423, la46: 7.863, la47: 3.704,
       la48: 5.559, la49: 4.584, la50: 4.529, la51: 1.568, la52: 1.561, la53: 4.266, la54: 2.766,
       la55: 5.086, la56: 5.611, la57: 6.362, la58: 7.598, la59: 2.347, la60: 1.892}}
  - {<<: *by_record, quantity: "Table 8, β of the storey, PR",
     where: {part: IO PR, limit_state: storey, method: response_surface},
     value: {la41: 1.644, la42: 5.851, la43: 9.964, la44: 9.762, la45: 7.555, la46: 8.025, la47: 3.885,
       la48: 6, la49: 4.686, la50: 4.504, la51: 1.584, la52: 1.652, la53: 4.29, la54: 2.843,
       la55: 5.331, la56: 5.918, la57: 6.947, la58: 7.276, la59: 2.433, la60: 2.104}}
  - {<<: *by_record, quantity: "Table 8, β of the roof, rigid",
     where: {part: IO rigid, limit_state: roof, method: response_surface},
     value: {la41: 2.145, la42: 6.51, la43: 8.993, la44: 10.014, la45: 8.02, la46: 8.685, la47: 4.217,
       la48: 6.404, la49: 6.905, la50: 5.105, la51: 2.162, la52: 2.14, la53: 4.853, la54: 3.297,
       la55: 5.681, la56: 7.65, la57: 7.076, la58: 7.989, la59: 2.284, la60: 2.404}}
  - {<<: *by_record, quantity: "Table 8, β of the roof, PR",
     where: {part: IO PR, limit_state: roof, method: response_surface},
     value: {la41: 2.23, la42: 6.483, la43: 9.184, la44: 10.537, la45: 8.304, la46: 8.895, la47: 4.393,
       la48: 6.981, la49: 6.207, la50: 5.088, la51: 2.174, la52: 2.219, la53: 4.922, la54: 3.368,
       la55: 5.994, la56: 7.864, la57: 7.845, la58: 7.93, la59: 2.603, la60: 2.601}}
  - {quantity: "Table 9, mean β of the roof", table: reliability_summary, column: mean_beta, across: part,
     reason: &means "It is the mean of values from a stand-in frame.",
     where: {limit_state: roof, method: response_surface},
     value: {CP rigid: 7.666, CP PR: 7.873, LS rigid: 5.903, LS PR: 6.225, IO rigid: 5.627, IO PR: 5.791}}
  - {quantity: "Table 9, mean β of the storey", table: reliability_summary, column: mean_beta, across: part, reason: *means,
     where: {limit_state: storey, method: response_surface},
     value: {CP rigid: 7.2, CP PR: 7.398, LS rigid: 7.518, LS PR: 7.747, IO rigid: 4.945, IO PR: 5.113}}
  - {<<: *by_record, quantity: "OpenSees, drift at the means, CP", column: demand, source: OpenSees, reason: "",
     where: {part: CP rigid, limit_state: storey, method: response_surface}, tolerance: 3%,
     value: {la21: 0.03983, la22: 0.0632, la23: 0.0197, la24: 0.04788, la25: 0.05787, la26: 0.05612,
       la27: 0.07267, la28: 0.04643, la29: 0.02137, la30: 0.03226, la31: 0.03131, la32: 0.03738,
       la33: 0.02907, la34: 0.02886, la35: 0.09435, la36: 0.06651, la37: 0.08263, la38: 0.1569,
       la39: 0.03495, la40: 0.08079}}
  - {<<: *by_record, quantity: "OpenSees, drift at the means, LS", column: demand, source: OpenSees, reason: "",
     where: {part: LS rigid, limit_state: storey, method: response_surface}, tolerance: 3%,
     value: {la01: 0.02542, la02: 0.02664, la03: 0.02377, la04: 0.0132, la05: 0.01673, la06: 0.0123,
       la07: 0.02082, la08: 0.02115, la09: 0.0237, la10: 0.02229, la11: 0.03494, la12: 0.01595,
       la13: 0.02388, la14: 0.02849, la15: 0.0385, la16: 0.03919, la17: 0.01967, la18: 0.02579,
       la19: 0.01716, la20: 0.02568}}
  - {<<: *by_record, quantity: "OpenSees, drift at the means, IO", column: demand, source: OpenSees, reason: "",
     where: {part: IO rigid, limit_state: storey, method: response_surface}, tolerance: 3%,
     value: {la41: 0.0255, la42: 0.01308, la43: 0.007644, la44: 0.005818, la45: 0.01334, la46: 0.01413,
       la47: 0.0103, la48: 0.007288, la49: 0.01699, la50: 0.01616, la51: 0.01239, la52: 0.01037,
       la53: 0.0163, la54: 0.01492, la55: 0.01679, la56: 0.01747, la57: 0.008107, la58: 0.01184,
       la59: 0.0305, la60: 0.01807}}

quick:
  records.stand_in.count: 2
  analysis.importance_samples: 100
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
