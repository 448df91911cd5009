# Put your table beside this file: a row for each analysis, with the columns record, im and idr.
title: Fragility and loss from your own analyses (add a table of them first)

demands:
  file: demands.csv             # CSV, Excel or Parquet
  # columns: {record: GM, im: Sa, status: converged}    # if yours have other names
  # statuses: {true: ok, false: failed}
  collapse: {edp: idr, threshold: 0.10}

intensity: {measure: sa, period_s: 1.0}                 # what im is, in g

limit_states:
  IO: {edp: idr, threshold: 0.007, loss_ratio: 0.05}
  LS: {edp: idr, threshold: 0.025, loss_ratio: 0.4}
  CP: {edp: idr, threshold: 0.05, loss_ratio: 1.0}

# hazard:
#   file: hazard_curve.csv      # your site's curve, for the same intensity measure
#   years: 50
