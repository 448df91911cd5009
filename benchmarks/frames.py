"""Frames on one core, beside OpenSeesPy.

OpenSees's error is that of the same model. Its time is with plain Rayleigh damping, if that is quicker.
"""

from comparison import Comparison, error, fastest, in_turn, motions

import seismake as sm
from support.frames import EIGHT_STOREY_RC, SAC
from support.opensees_frames import Frame

IDA = sm.Ida(levels=[0.3, 0.6])
SOLVERS = [("Newton", 1e-3), ("Newton", 1e-5), ("KrylovNewton", 1e-5)]


def compare(work, structure, keys, count, compared, finest, rounds, goals):
    records, frame = sm.synthesise(sm.Synthetic(count=count)), Frame(keys)
    some = sm.analyse(structure(**keys), records, IDA)[: 3 * compared : 3]
    sample = motions(records, some)

    def solve(solver, substeps, **options):
        frame.algorithm, frame.tolerance = solver
        found = (frame.peaks(a.tolist(), dt_s, substeps, **options) for a, dt_s in sample)
        return [each["idr"] if each else float("nan") for each in found]

    truth = solve(("Newton", 1e-7), finest)
    own_error = error(some["idr"], truth)
    solver, substeps, peer_error = fastest(solve, SOLVERS, truth, own_error, (1, 2, 3))
    own, *peer = in_turn(
        lambda: sm.analyse(structure(**keys), records, IDA),
        lambda: solve(solver, substeps, exact_damping=False),
        lambda: solve(solver, substeps),
        rounds=rounds,
    )
    name = f"OpenSeesPy, {solver[0]} to {solver[1]:.0e}, dt/{substeps}"
    return Comparison(work, name, own / (2 * count), min(peer) / compared, *goals, (own_error, peer_error))


def comparisons():
    yield compare("SAC steel frame", sm.SteelFrame, SAC, 512, 4, 8, 4, (600, 3000))
    yield compare("Eight-storey fibre frame", sm.RcFrame, EIGHT_STOREY_RC, 32, 2, 5, 1, (30, 200))
