# The seismic joint between two buildings, for a chosen risk that they pound. docs/separation.md has the methods.
title: The gap between a six-storey and a three-storey building

records:
  synthetic: {count: 1000}      # set `soil` for your site; recorded files allow only the simulation and the code rules

structure:
  type: adjacent_buildings      # the lower roof must be level with a floor of the other
  a: {type: shear_building, storeys: 6, storey_height_m: 3.2, mass_kg: 4.0e5, stiffness_n_m: 5.0e8, damping: 0.03}
  b: {type: shear_building, storeys: 3, storey_height_m: 3.2, mass_kg: 3.0e5, stiffness_n_m: 4.0e8, damping: 0.03}

analysis:
  type: separation
  target_probability: 0.10      # of pounding, in the years below

hazard:                         # in PGA. An illustration, not a real site; or give `file`
  power_law: {k0: 1.0e-4, k1: 2.8}
  years: 50
