# Flenga & Favvata (2021), Applied Sciences 11, 8253: five fragility methods for a frame that pounds its neighbour.
#
# For real records add --data DIR, where DIR holds p695-far-field/ with the FEMA P695 set. The best 14 are chosen.
title: "Fragility of a pounding concrete frame (a stand-in): Flenga & Favvata (2021)"

notes:
  - >-
    The paper's drawing and its list of records were not available. The stand-in has the paper's period, its mass of
    G + 0.3 Q, and a strength above its design shear of 0.08 W. It has two bays, since C20 is then the fourth column of the
    last line. Twelve sizes of its sections were fitted by least squares, and then rounded. The targets were the three medians
    without pounding, the roof's yield at 5 cm, Eurocode 8's gap of 9 cm, and its rule that columns be 1.3 times as strong as
    beams. The stand-in has 8.2 cm on a bilinear fit, 8.0 cm with half of its members' stiffness, and at least 1.17.
  - >-
    No result with pounding is among those targets. But this is the second frame that was tried: the first left out the gap of
    9 cm, and predicted 14 of the 34 medians. The damping and the stiffness of the contact are our choices, and were not fitted.
    The records are the 14 of the FEMA P695 set that best fit Eurocode 8's spectrum.
  - >-
    Each case below has its part of Figures 5 to 7 (fragility), 8 to 11 (the demand models) and 12 to 14 (their
    assumptions). fragility.csv is Table 2, and the p-values in levels.csv are Table 3.

records:
  files: [p695-far-field]
  stand_in: {count: 100, duration_s: 25}
  selection: {target: {type: eurocode8, ag_g: 0.3, ground: A}, count: 14}

structure:
  type: adjacent_buildings
  a:
    type: rc_frame
    bays_m: [5.0, 5.0]
    storeys: 8
    storey_height_m: 3.2
    materials: {concrete_strength_pa: 2.8e7, steel_yield_pa: 5.0e8}
    columns: [K50, K50, K38, K38, L38, L38, K28, K28]     # by storey, from the bottom up
    beams: [B65, B65, B65, B65, C65, C65, B42, B42]
    column_sections:                                      # calibrated, as are the beams and the dead load
      K50: {width_m: 0.50, depth_m: 0.50, bar_diameter_m: 0.020, bars_per_face: 3, hoop_legs: 3}
      K38: {width_m: 0.38, depth_m: 0.38, bar_diameter_m: 0.016, bars_per_face: 3, hoop_legs: 3}
      L38: {width_m: 0.38, depth_m: 0.38, bar_diameter_m: 0.020, bars_per_face: 3, hoop_legs: 3}
      K28: {width_m: 0.28, depth_m: 0.28, bar_diameter_m: 0.014, bars_per_face: 3, hoop_legs: 3}
    beam_sections:
      B65: {width_m: 0.30, depth_m: 0.65, bar_diameter_m: 0.014, top_bars: 5, bottom_bars: 3}
      C65: {width_m: 0.30, depth_m: 0.65, bar_diameter_m: 0.012, top_bars: 4, bottom_bars: 3}
      B42: {width_m: 0.30, depth_m: 0.42, bar_diameter_m: 0.010, top_bars: 5, bottom_bars: 4}
    dead_load_n_m: 26460
    live_load_n_m: 3000                                   # 0.3 Q
    damping: 0.05
    column_ends:                                          # the columns on the pounding side
      C17: {storey: 1, line: 3}
      C18: {storey: 2, line: 3}
      C19: {storey: 3, line: 3}
      C20: {storey: 4, line: 3}
      C21: {storey: 5, line: 3}
      C22: {storey: 6, line: 3}
      C23: {storey: 7, line: 3}
      C24: {storey: 8, line: 3}
  b: {type: rigid, height_m: 9.6}
  contact: {gap_m: 0.0, stiffness_n_m: 2.0e9}

parts:
  free: {structure.contact: null}
  0 cm: {}
  4.5 cm: {structure.contact.gap_m: 0.045}
  9 cm: {structure.contact.gap_m: 0.09}

analysis:
  type: ida
  levels: [0.005, 0.055, 0.105, 0.18, 0.255, 0.355, 0.455, 0.58, 0.705, 0.855, 1.005, 1.18, 1.355]
  collapse: {edp: a.idr, threshold: 0.10}

limit_states:
  IDR: {edp: a.idr, threshold: 0.01}
  TDR: {edp: a.roof_drift, threshold: 0.01}
  C20: {edp: a.curvature_ductility_C20, threshold: 1.0}

findings:
  - claim: Maximum likelihood, moments and percentiles agree well with the counts.
    measure: Each curve's largest distance from the counts
    table: fragility
    column: largest_miss
    where: {method: [mle, moments, percentiles]}
    below: 0.215              # three of the 14 records
  - claim: For roof drift, the percentiles are more conservative than the other methods.
    measure: Their median over that by maximum likelihood
    table: fragility
    column: median
    where: {limit_state: TDR, method: percentiles}
    over: {table: fragility, column: median, where: {limit_state: TDR, method: mle}}
    below: 1
  - claim: For the column's curvature with no gap, the percentiles move the curve to a higher PGA.
    measure: Their median over that by maximum likelihood
    table: fragility
    column: median
    where: {limit_state: C20, method: percentiles, part: 0 cm}
    over: {table: fragility, column: median, where: {limit_state: C20, method: mle, part: 0 cm}}
    above: 1
  - claim: The demand model moves the curves of storey drift to a higher PGA.
    measure: Its median over that by maximum likelihood
    table: fragility
    column: median
    where: {limit_state: IDR, method: psdm}
    over: {table: fragility, column: median, where: {limit_state: IDR, method: mle}}
    above: 1
  - claim: The demand model moves the curves of roof drift to a higher PGA.
    measure: Its median over that by maximum likelihood
    table: fragility
    column: median
    where: {limit_state: TDR, method: psdm}
    over: {table: fragility, column: median, where: {limit_state: TDR, method: mle}}
    above: 1
  - claim: The demand model moves the curves of curvature to a lower PGA.
    measure: Its median over that by maximum likelihood
    table: fragility
    column: median
    where: {limit_state: C20, method: psdm}
    over: {table: fragility, column: median, where: {limit_state: C20, method: mle}}
    below: 1
  - claim: The methods agree on a limit state that is reached at a low PGA.
    measure: For storey drift, each median over that by maximum likelihood
    table: fragility
    column: median
    where: {limit_state: IDR, method: [moments, percentiles, psdm]}
    over: {table: fragility, column: median, where: {limit_state: IDR, method: mle}}
    above: 0.85
    below: 1.15
  - claim: The curves differ by their medians, more than by their dispersions.
    measure: Each dispersion over that by maximum likelihood
    table: fragility
    column: dispersion
    where: {limit_state: IDR, method: [moments, percentiles, psdm]}
    over: {table: fragility, column: dispersion, where: {limit_state: IDR, method: mle}}
    above: 0.67
    below: 1.5
  - claim: The column's curvature is not lognormal at every level.
    measure: The least p-value
    table: levels
    column: p_value
    where: {edp: a.curvature_ductility_C20}
    take: min
    below: 0.05
  - claim: The dispersion of the drifts is not constant.
    measure: Its range over the levels
    table: checks
    column: value
    where: {check: constant_dispersion, edp: [a.idr, a.roof_drift]}
    above: 0.1
  - claim: A linear demand model fails to describe the column's curvature.
    measure: Its curve's largest distance from the counts
    table: fragility
    column: largest_miss
    where: {limit_state: C20, method: psdm}
    above: 0.215
  - claim: A bilinear demand model lessens that error.
    measure: Its largest distance from the counts, over the linear model's
    table: fragility
    column: largest_miss
    where: {limit_state: C20, method: psdm_bilinear}
    over: {table: fragility, column: largest_miss, where: {limit_state: C20, method: psdm}}
    below: 1
  - claim: Pounding moves the curves of storey drift to a lower PGA.
    measure: The median over the free frame's
    table: fragility
    column: median
    where: {limit_state: IDR, method: mle, part: [0 cm, 4.5 cm, 9 cm]}
    over: {table: fragility, column: median, where: {limit_state: IDR, method: mle, part: free}}
    below: 1
  - claim: Pounding hardly changes the curves of roof drift.
    measure: The median over the free frame's
    table: fragility
    column: median
    where: {limit_state: TDR, method: mle, part: [0 cm, 4.5 cm, 9 cm]}
    over: {table: fragility, column: median, where: {limit_state: TDR, method: mle, part: free}}
    above: 0.9
    below: 1.1
  - claim: Pounding makes the column above the neighbour's roof yield sooner.
    measure: Its median curvature at 1.005 g, over the free frame's
    table: levels
    column: median
    where: {edp: a.curvature_ductility_C20, im: 1.005, part: [0 cm, 4.5 cm, 9 cm]}
    over: {table: levels, column: median, where: {edp: a.curvature_ductility_C20, im: 1.005, part: free}}
    above: 1

plots:
  table-3:
    caption: Table 3. The Anderson-Darling test's p-value at each level. Below the line, demand is not lognormal.
    table: levels
    column: p_value
    x: im
    lines: [part]
    panels: edp
    mark: 0.05
    labels: {im: PGA (g), p_value: p-value}

published:
  - {quantity: Period (s), value: 1.132, table: modes, column: period_s,
     where: {part: free, mode: 1}, reason: The stand-in was designed to this value.}
  - {quantity: "Table 2, IDR, moments, median (g)", column: median, where: {limit_state: IDR, method: moments},
     <<: &context {table: fragility, across: part, reason: "The frame is a stand-in, and the records are not the paper's."},
     value: {free: 0.239, 0 cm: 0.198, 4.5 cm: 0.239, 9 cm: 0.243}}
  - {quantity: "Table 2, IDR, moments, dispersion", column: dispersion, where: {limit_state: IDR, method: moments},
     <<: *context, value: {free: 0.265, 0 cm: 0.17, 4.5 cm: 0.262, 9 cm: 0.266}}
  - {quantity: "Table 2, IDR, mle, median (g)", column: median, where: {limit_state: IDR, method: mle},
     <<: *context, value: {free: 0.24, 0 cm: 0.192, 4.5 cm: 0.246, 9 cm: 0.246}}
  - {quantity: "Table 2, IDR, mle, dispersion", column: dispersion, where: {limit_state: IDR, method: mle},
     <<: *context, value: {free: 0.286, 0 cm: 0.267, 4.5 cm: 0.285, 9 cm: 0.285}}
  - {quantity: "Table 2, IDR, percentiles, median (g)", column: median, where: {limit_state: IDR, method: percentiles},
     <<: *context, value: {free: 0.231, 0 cm: 0.201, 4.5 cm: 0.236, 9 cm: 0.24}}
  - {quantity: "Table 2, IDR, percentiles, dispersion", column: dispersion, where: {limit_state: IDR, method: percentiles},
     <<: *context, value: {free: 0.324, 0 cm: 0.274, 4.5 cm: 0.277, 9 cm: 0.33}}
  - {quantity: "Table 2, IDR, psdm, median (g)", column: median, where: {limit_state: IDR, method: psdm},
     <<: *context, value: {free: 0.3, 0 cm: 0.215, 4.5 cm: 0.255, 9 cm: 0.27}}
  - {quantity: "Table 2, IDR, psdm, dispersion", column: demand_dispersion, where: {limit_state: IDR, method: psdm},
     <<: *context, value: {free: 0.281, 0 cm: 0.27, 4.5 cm: 0.29, 9 cm: 0.287}}
  - {quantity: "Table 2, TDR, moments, median (g)", column: median, where: {limit_state: TDR, method: moments},
     <<: *context, value: {free: 0.704, 9 cm: 0.661}}
  - {quantity: "Table 2, TDR, moments, dispersion", column: dispersion, where: {limit_state: TDR, method: moments},
     <<: *context, value: {free: 0.323, 9 cm: 0.338}}
  - {quantity: "Table 2, TDR, mle, median (g)", column: median, where: {limit_state: TDR, method: mle},
     <<: *context, value: {free: 0.7, 0 cm: 0.691, 4.5 cm: 0.682, 9 cm: 0.665}}
  - {quantity: "Table 2, TDR, mle, dispersion", column: dispersion, where: {limit_state: TDR, method: mle},
     <<: *context, value: {free: 0.369, 0 cm: 0.273, 4.5 cm: 0.302, 9 cm: 0.347}}
  - {quantity: "Table 2, TDR, percentiles, median (g)", column: median, where: {limit_state: TDR, method: percentiles},
     <<: *context, value: {free: 0.642, 0 cm: 0.644, 4.5 cm: 0.595, 9 cm: 0.589}}
  - {quantity: "Table 2, TDR, percentiles, dispersion", column: dispersion, where: {limit_state: TDR, method: percentiles},
     <<: *context, value: {free: 0.372, 0 cm: 0.272, 4.5 cm: 0.272, 9 cm: 0.384}}
  - {quantity: "Table 2, TDR, psdm, median (g)", column: median, where: {limit_state: TDR, method: psdm},
     <<: *context, value: {free: 0.71, 0 cm: 0.74, 4.5 cm: 0.7, 9 cm: 0.691}}
  - {quantity: "Table 2, TDR, psdm, dispersion", column: demand_dispersion, where: {limit_state: TDR, method: psdm},
     <<: *context, value: {free: 0.32, 0 cm: 0.352, 4.5 cm: 0.324, 9 cm: 0.33}}
  - {quantity: "Table 2, C20, moments, median (g)", column: median, where: {limit_state: C20, method: moments},
     <<: *context, value: {free: 0.785, 0 cm: 0.364, 4.5 cm: 0.358, 9 cm: 0.536}}
  - {quantity: "Table 2, C20, moments, dispersion", column: dispersion, where: {limit_state: C20, method: moments},
     <<: *context, value: {free: 0.274, 0 cm: 0.373, 4.5 cm: 0.317, 9 cm: 0.238}}
  - {quantity: "Table 2, C20, mle, median (g)", column: median, where: {limit_state: C20, method: mle},
     <<: *context, value: {free: 0.821, 0 cm: 0.368, 4.5 cm: 0.381, 9 cm: 0.546}}
  - {quantity: "Table 2, C20, mle, dispersion", column: dispersion, where: {limit_state: C20, method: mle},
     <<: *context, value: {free: 0.287, 0 cm: 0.315, 4.5 cm: 0.268, 9 cm: 0.231}}
  - {quantity: "Table 2, C20, percentiles, median (g)", column: median, where: {limit_state: C20, method: percentiles},
     <<: *context, value: {free: 0.745, 0 cm: 0.403, 4.5 cm: 0.376, 9 cm: 0.53}}
  - {quantity: "Table 2, C20, percentiles, dispersion", column: dispersion, where: {limit_state: C20, method: percentiles},
     <<: *context, value: {free: 0.298, 0 cm: 0.453, 4.5 cm: 0.314, 9 cm: 0.279}}
  - {quantity: "Table 2, C20, psdm, median (g)", column: median, where: {limit_state: C20, method: psdm},
     <<: *context, value: {free: 0.307}}
  - {quantity: "Table 2, C20, psdm_bilinear, median (g)", column: median, where: {limit_state: C20, method: psdm_bilinear},
     <<: *context, value: {0 cm: 0.308, 4.5 cm: 0.34, 9 cm: 0.445}}
  - {quantity: "Table 2, C20, psdm, dispersion", column: demand_dispersion, where: {limit_state: C20, method: psdm},
     <<: *context, value: {free: 0.334}}
  - {quantity: "Table 2, C20, psdm_bilinear, dispersion", column: demand_dispersion, where: {limit_state: C20, method: psdm_bilinear},
     <<: *context, value: {0 cm: 0.289, 4.5 cm: 0.315, 9 cm: 0.3}}
  - {quantity: "Table 2, C20, psdm_bilinear, upper dispersion", column: demand_dispersion_above, where: {limit_state: C20, method: psdm_bilinear},
     <<: *context, value: {0 cm: 0.676, 4.5 cm: 0.689, 9 cm: 0.768}}
  - {quantity: "Table 3, IDR, least p-value", column: p_value, take: min, where: {edp: a.idr},
     <<: *context, table: levels, value: {free: 0.15, 0 cm: 0.023, 4.5 cm: 0.138, 9 cm: 0.079}}
  - {quantity: "Table 3, TDR, least p-value", column: p_value, take: min, where: {edp: a.roof_drift},
     <<: *context, table: levels, value: {free: 0.241, 0 cm: 0.087, 4.5 cm: 0.174, 9 cm: 0.264}}
  - {quantity: "Table 3, C20, least p-value", column: p_value, take: min, where: {edp: a.curvature_ductility_C20},
     <<: *context, table: levels, value: {free: 0.082, 0 cm: 0.011, 4.5 cm: 0.1, 9 cm: 0.005}}

quick:
  records.selection.count: 8
  analysis.levels: [0.055, 0.18, 0.355, 0.58, 1.005]
  report.drawn_cases: 1
