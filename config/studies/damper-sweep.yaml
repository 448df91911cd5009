# A sweep makes one case of every combination of its values. The cases share their records.
title: Two buildings joined by dampers of three sizes, by Monte Carlo simulation

records:
  synthetic: {count: 2000, seed: 1}

structure:
  type: adjacent_buildings
  a: {type: shear_building, storeys: 6, storey_height_m: 3.2, mass_kg: 4.0e5, stiffness_n_m: 5.0e8, damping: 0.02}
  b: {type: shear_building, storeys: 3, storey_height_m: 3.2, mass_kg: 4.0e5, stiffness_n_m: 4.5e8, damping: 0.02}
  dampers: {viscous_n_s_m: 0}   # at every floor that the buildings share

analysis:
  type: mcs                     # one factor scales all the records, so that their mean PGA is the level
  levels: {from: 0.08, to: 1.0, count: 25}

limit_states:
  IO: {edp: idr, threshold: 0.007}          # in any storey of either building

hazard:                         # an illustration, not a real site
  power_law: {k0: 6.734e-5, k1: 2.857}
  years: 50

sweep:
  structure.dampers.viscous_n_s_m: [0, 1.0e6, 5.0e6]
