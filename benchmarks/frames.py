"""seismake's own frames on one core, beside the tests' OpenSees models of them.

OpenSees's error is that of the same model. Its time is with plain Rayleigh damping, if that is quicker.
"""

import math

from comparison import SAME_PEAKS, Comparison, error, in_turn, motions, spread, tuned

import seismake as sm
from support.frames import SAC, SMALL_RC
from support.opensees_frames import Frame

IDA = sm.Ida(levels=[0.15, 0.3, 0.45, 0.6])
SOLVERS = [("Newton", 1e-3), ("KrylovNewton", 1e-3), ("Linear", 1.0), ("Newton", 1e-5)]


def compare(work, structure, keys, count, goals, is_same_model=True):
    """If the two models differ, each program's error is against its own result at a finer step."""
    records, frame = sm.synthesise(sm.Synthetic(count=count, duration_s=10)), Frame(keys)
    demands = sm.analyse(structure(**keys), records, IDA)
    some = spread(demands)
    sample = motions(records, some)

    def peak(motion, solver, substeps, **options):
        frame.algorithm, frame.tolerance = solver
        found = frame.peaks(motion[0].tolist(), motion[1], substeps, **options)
        return found["idr"] if found else math.nan

    truth = [peak(motion, ("Newton", 1e-7), 6) for motion in sample]
    if is_same_model:
        own_error, enough = error(some["idr"], truth), 0.0
    else:
        finer = sm.analyse(structure(**keys), records, sm.Ida(levels=IDA.levels, refinement=6))
        own_error, enough = error(some["idr"], finer["idr"][some.index]), SAME_PEAKS
    tuning = tuned(peak, sample, SOLVERS, truth, own_error, enough)
    own, *peer = in_turn(
        lambda: sm.analyse(structure(**keys), records, IDA),
        lambda: [peak(motion, *tuning[:2], exact_damping=False) for motion in sample],
        lambda: [peak(motion, *tuning[:2]) for motion in sample],
        rounds=2,
    )
    name, errors = f"OpenSeesPy, {solver_name(tuning.setting)}, {tuning.step}", (own_error, tuning.error)
    return Comparison(work, name, own / len(demands), min(peer) / len(sample), *goals, errors)


def solver_name(solver):
    return "no iterations" if solver[0] == "Linear" else f"{solver[0]} to {solver[1]:.0e}"


def comparisons():
    yield compare("SAC steel frame", sm.SteelFrame, SAC, 256, (600, 3000))
    yield compare("Two-storey fibre frame", sm.RcFrame, SMALL_RC, 64, (30, 200), is_same_model=False)
