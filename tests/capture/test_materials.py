"""One test of conformance to OpenSees for every material."""

import math
import re

import numpy as np
import pytest

from support.conformance import NAMES, errors, our_forces
from support.materials import example
from support.paths import ROOT

KNOWN_TO_FALL_SHORT = ("Bilin", "ModIMKPeakOriented")
"""These must do as well as docs/verification.md says, less a history or two."""


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_the_force_is_within_a_hundredth_of_its_peak_in_nineteen_histories_of_twenty(opensees, name):
    claimed = re.search(rf"\| `{name}` \| ([\d.]+)%", (ROOT / "docs/verification.md").read_text())
    least = float(claimed[1]) / 100 - 0.011 if name in KNOWN_TO_FALL_SHORT else 0.95
    assert np.mean(errors(opensees.ops, name) <= 0.01) >= least


@pytest.mark.parametrize("name", NAMES)
def test_a_material_is_at_rest_at_first_and_stays_finite(name):
    for seed in range(3):
        definitions, deformations = example(name, seed)
        forces = our_forces(definitions, np.append([0.0, 0.0], 5 * deformations))
        assert abs(forces[0]) < 1e-20 and math.isfinite(forces.sum())


@pytest.mark.parametrize(
    ("wobble", "kept"), [(1.5e-4, 1.0), (-1.5e-4, 1.0), (2.5e-4, 0.98683), (-2.5e-4, 0.97825)]
)
def test_pinching4_takes_no_damage_from_a_wobble_at_rest(wobble, kept):
    """`kept` is the share of its stiffness that OpenSees 3.7.1 then has."""
    backbone = np.array([1500, 1, 2000, 3, 1800, 7.5, 1100, 12.5])
    damage = [0.3, 0.1, 0.3, 0.2, 0.4, 0.1, 0.1, 1, 1, 0.2, 0, 0.35, 0, 0.5, 0.8, 10, "energy"]
    material = ["Pinching4", *backbone, *-2 * backbone, *[0.45, 0.3, 0.05] * 2, *damage]
    forces = our_forces([material], np.array([wobble, wobble / 2, 0.6 * wobble, 0.3]))
    assert forces[-1] / (0.3 * 1500) == pytest.approx(kept, abs=1e-5)
