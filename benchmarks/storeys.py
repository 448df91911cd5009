"""The oscillator and the eight-storey building on one core, beside OpenSeesPy and sdof."""

from functools import partial

import numpy as np
import sdof
from comparison import Comparison, error, in_turn, motions, spread, tuned
from opensees_script import SOLVERS, peak

import seismake as sm
from support.examples import EIGHT_STOREYS, OSCILLATOR

G = 9.80665
IDA = sm.Ida(levels={"from": 0.1, "to": 1, "count": 20})
PEAK_ORIENTED = EIGHT_STOREYS | {
    "hysteresis": EIGHT_STOREYS["hysteresis"] | {"type": "peak_oriented", "capping_ductility": 100}
}
_FINEST = 20


def _material(law, strength, stiffness):
    if law["type"] == "bilinear":
        return "Steel01", strength, stiffness, float(law["hardening"])
    cap, at_yield = law["capping_ductility"], strength / stiffness
    side = strength, at_yield, strength * (1 + law["hardening"] * (cap - 1)), cap * at_yield
    return "Hysteretic", *side, *(-x for x in side), 1.0, 1.0, 0.0, 0.0


def chain_of(keys):
    """Returns a structure as `opensees_script` takes it, and the height of a storey."""
    law = keys["hysteresis"]
    if keys["type"] == "oscillator":
        omega = 2 * np.pi / keys["period_s"]
        storey = 1.0, *_material(law, law["yield_acceleration_g"] * G, omega**2)
        return {"storeys": [storey], "rayleigh": (2 * keys["damping"] * omega, 0.0), "tail_s": 2.0}, 1.0
    mass, stiffness, count = float(keys["mass_kg"]), keys["stiffness_n_m"], keys["storeys"]
    first, second = 2 * np.sqrt(stiffness / mass) * np.sin(np.array([1, 3]) * np.pi / (4 * count + 2))
    on_stiffness = 2 * keys["damping"] / (first + second)
    chain = {
        "storeys": [(mass, *_material(law, float(force), stiffness)) for force in law["yield_force_n"]],
        "rayleigh": (on_stiffness * first * second, on_stiffness),
        "tail_s": 4 * np.pi / first,
    }
    return chain, keys["storey_height_m"]


def tuned_script(chain, sample, own_peaks):
    """Returns the tuning of OpenSees for these motions, and seismake's error."""
    truth = [peak(chain, motion, "Newton", _FINEST) for motion in sample]
    own_error = error(own_peaks, truth)
    return tuned(partial(peak, chain), sample, SOLVERS, truth, own_error), own_error


def _analysed(structure, count):
    records = sm.synthesise(sm.Synthetic(count=count))
    demands = sm.analyse(structure, records, IDA)
    return (lambda: sm.analyse(structure, records, IDA)), len(demands), spread(demands), records


def beside_opensees(work, structure, keys, edp, count, goals):
    analyse, analyses, some, records = _analysed(structure(**keys), count)
    (chain, height), sample = chain_of(keys), motions(records, some)
    tuning, own_error = tuned_script(chain, sample, some[edp] * height)
    own, peer = in_turn(analyse, lambda: [peak(chain, x, *tuning[:2]) for x in sample], rounds=10)
    name = f"OpenSeesPy, {tuning.setting}, {tuning.step}"
    return Comparison(work, name, own / analyses, peer / len(sample), *goals, (own_error, tuning.error))


def beside_sdof():
    """That package has no hardening, so here the oscillator has none."""
    keys = OSCILLATOR | {"hysteresis": OSCILLATOR["hysteresis"] | {"hardening": 0}}
    analyse, analyses, some, records = _analysed(sm.Oscillator(**keys), 2048)
    chain, sample = chain_of(keys)[0], motions(records, some)
    (mass, _, strength, stiffness, _), damping = chain["storeys"][0], chain["rayleigh"][0]

    def load(motion, substeps):
        times = np.arange(int(3201 * substeps)) / substeps
        return np.interp(times, np.arange(len(motion[0])), -G * motion[0], right=0)

    def largest(forces, substeps):
        return np.abs(sdof.integrate(forces, 0.01 / substeps, stiffness, damping, mass, fy=strength)[0]).max()

    truth = [peak(chain, motion, "Newton", _FINEST) for motion in sample]
    own_error = error(some["displacement"], truth)
    tuning = tuned(lambda x, _, substeps: largest(load(x, substeps), substeps), sample, [0], truth, own_error)
    loads = 50 * [load(motion, tuning.substeps) for motion in sample]
    own, peer = in_turn(analyse, lambda: [largest(each, tuning.substeps) for each in loads], rounds=10)
    seconds, errors = (own / analyses, peer / len(loads)), (own_error, tuning.error)
    return Comparison("Oscillator without hardening", f"sdof, {tuning.step}", *seconds, 20, 50, errors)


def comparisons():
    yield beside_opensees(
        "Bilinear oscillator", sm.Oscillator, OSCILLATOR, "displacement", 2048, (2000, 5000)
    )
    for work, keys, count, goals in (
        ("Bilinear eight-storey building", EIGHT_STOREYS, 1024, (1000, 4000)),
        ("The same, peak-oriented", PEAK_ORIENTED, 256, (300, 1500)),
    ):
        yield beside_opensees(work, sm.ShearBuilding, keys, "idr", count, goals)
