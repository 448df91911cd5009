title: Classes, each in its own measure
cases: classes.csv
records: {set: p695-far-field}
intensity: {measure: sa}
structure: {type: capacity_curve, points: [[0.004, 0.15], [0.02, 0.3], [0.06, 0.25], [0.14, 0.25]]}
analysis: {type: ida, levels: {from: 0.05, to: 6, count: 30}}
limit_states:
  slight: {edp: displacement, threshold: {yield: 0.75}, loss_ratio: 0.1}
  complete: {edp: displacement, threshold: {ultimate: 1}, loss_ratio: 1}
hazard: {power_law: {k0: 2.0e-4, k1: 2.5}}  # one curve for all three measures, which only the check can afford
report: {drawn_cases: 0}
