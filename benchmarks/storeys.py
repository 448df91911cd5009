"""The oscillator and the eight-storey building on one core, beside OpenSeesPy and sdof."""

import numpy as np
import sdof
from comparison import Comparison, error, fastest, in_turn, motions
from opensees_script import SOLVERS, peak

import seismake as sm
from support.examples import EIGHT_STOREYS, OSCILLATOR

G = 9.80665
IDA = sm.Ida(levels={"from": 0.1, "to": 1, "count": 20})


def chain_of(keys):
    """For `opensees_script`, and the height of a storey."""
    law = keys["hysteresis"]
    if keys["type"] == "oscillator":
        omega = 2 * np.pi / keys["period_s"]
        storey = 1.0, law["yield_acceleration_g"] * G, omega**2, float(law["hardening"])
        return {"storeys": [storey], "rayleigh": (2 * keys["damping"] * omega, 0.0), "tail_s": 2.0}, 1.0
    mass, stiffness, count = float(keys["mass_kg"]), keys["stiffness_n_m"], keys["storeys"]
    first, second = 2 * np.sqrt(stiffness / mass) * np.sin(np.array([1, 3]) * np.pi / (4 * count + 2))
    on_stiffness = 2 * keys["damping"] / (first + second)
    chain = {
        "storeys": [(mass, float(force), stiffness, law["hardening"]) for force in law["yield_force_n"]],
        "rayleigh": (on_stiffness * first * second, on_stiffness),
        "tail_s": 4 * np.pi / first,
    }
    return chain, keys["storey_height_m"]


def tuned(chain, sample, own_peaks):
    """OpenSees's solver and steps per sample for these motions, and each program's error."""

    def solve(solver, substeps):
        return [peak(chain, *motion, solver, substeps) for motion in sample]

    truth = solve("Newton", 20)
    solver, substeps, peer_error = fastest(solve, SOLVERS, truth, error(own_peaks, truth))
    return solver, substeps, (error(own_peaks, truth), peer_error)


def _analysed(structure, count):
    records = sm.synthesise(sm.Synthetic(count=count))
    demands = sm.analyse(structure, records, IDA)
    return (lambda: sm.analyse(structure, records, IDA)), len(demands), demands[:420:21], records


def beside_opensees(work, structure, keys, edp, count, goals):
    analyse, analyses, some, records = _analysed(structure(**keys), count)
    (chain, height), sample = chain_of(keys), motions(records, some)
    solver, substeps, errors = tuned(chain, sample, some[edp] * height)
    own, peer = in_turn(analyse, lambda: [peak(chain, *x, solver, substeps) for x in sample[::3]], rounds=15)
    name = f"OpenSeesPy, {solver}, dt/{substeps}"
    return Comparison(work, name, own / analyses, peer / len(sample[::3]), *goals, errors)


def beside_sdof():
    """That package has no hardening, so here the oscillator has none."""
    keys = OSCILLATOR | {"hysteresis": OSCILLATOR["hysteresis"] | {"hardening": 0}}
    analyse, analyses, some, records = _analysed(sm.Oscillator(**keys), 2048)
    chain, sample = chain_of(keys)[0], motions(records, some)
    (mass, strength, stiffness, _), damping = chain["storeys"][0], chain["rayleigh"][0]
    steps = (1, 2, 3, 4, 6, 8)
    times = {n: np.arange(3201 * n) / n for n in steps}
    loads = {n: [np.interp(times[n], np.arange(len(a)), -G * a, right=0) for a, _ in sample] for n in steps}

    def solve(_, n):
        histories = (sdof.integrate(f, 0.01 / n, stiffness, damping, mass, fy=strength) for f in loads[n])
        return [np.abs(each[0]).max() for each in histories]

    truth = [peak(chain, *motion, "Newton", 20) for motion in sample]
    own_error = error(some["displacement"], truth)
    _, substeps, peer_error = fastest(solve, [None], truth, own_error)
    own, peer = in_turn(analyse, lambda: [solve(None, substeps) for _ in range(50)], rounds=15)
    seconds = own / analyses, peer / (50 * len(sample))
    return Comparison(
        "The same, no hardening", f"sdof, dt/{substeps}", *seconds, 20, 50, (own_error, peer_error)
    )


def comparisons():
    yield beside_opensees(
        "Bilinear oscillator", sm.Oscillator, OSCILLATOR, "displacement", 2048, (2000, 5000)
    )
    yield beside_sdof()
    yield beside_opensees("Eight-storey building", sm.ShearBuilding, EIGHT_STOREYS, "idr", 1024, (1500, 4000))
