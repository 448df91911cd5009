"""The reference solver. It builds each structure from its study-file keys, with none of seismake's code."""

import math
import tempfile
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from scipy.linalg import eigh

G = 9.80665


@dataclass
class Building:
    nodes: list
    springs: list
    heights: np.ndarray
    period: float


def peaks(structure, acceleration_g, dt_s, substeps, tail_s=None, outputs=("drift", "floors")):
    """Peak demands by Newmark's average acceleration, with Newton iterations."""
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    tags = count(1)
    ground = next(tags)
    ops.node(ground, 0.0)
    ops.fix(ground, 1)
    parts = {"a.": structure["a"], "b.": structure["b"]} if "a" in structure else {"": structure}
    buildings = {name: _building(part, ground, tags) for name, part in parts.items()}
    joints = _join(*buildings.values(), structure, tags) if len(buildings) == 2 else []
    ops.timeSeries("Path", 1, "-dt", dt_s, "-values", *acceleration_g, "-factor", G)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    tail_s = 2 * max(each.period for each in buildings.values()) if tail_s is None else tail_s
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _record(folder, buildings, joints, outputs)
        _solve((len(acceleration_g) + math.ceil(tail_s / dt_s)) * substeps, dt_s / substeps)
        ops.wipe()
        return _demands(folder, buildings)


def _building(keys, ground, tags):
    law = keys.get("hysteresis") or {}
    if keys["type"] == "oscillator":
        omega = 2 * math.pi / keys["period_s"]
        mass, heights = np.array([keys.get("mass_kg", 1.0)]), np.array([keys.get("height_m", 1.0)])
        stiffness, strength = mass * omega**2, mass * G * law.get("yield_acceleration_g", math.inf)
    else:
        each = [
            keys["mass_kg"],
            keys["storey_height_m"],
            keys["stiffness_n_m"],
            law.get("yield_force_n", math.inf),
        ]
        mass, heights, stiffness, strength = (np.broadcast_to(x, keys["storeys"]).astype(float) for x in each)
    geometric = G * np.cumsum(mass[::-1])[::-1] / heights * keys.get("p_delta", False)
    first, second = _omegas(mass, stiffness)[[0, min(1, len(mass) - 1)]]
    on_stiffness = 2 * keys["damping"] / (first + second)
    nodes, springs = [ground], []
    for m, k, fy, lost in zip(mass, stiffness, strength, geometric, strict=True):
        nodes.append(next(tags))
        ops.node(nodes[-1], 0.0, "-mass", m)
        materials = [("Elastic", -lost, on_stiffness * k)]
        materials.append(_law(law, fy, k) if law else ("Elastic", k))
        springs.append(_link(nodes[-2], nodes[-1], materials, tags))
    ops.region(next(tags), "-nodeOnly", *nodes[1:], "-rayleigh", on_stiffness * first * second, 0.0, 0.0, 0.0)
    return Building(nodes[1:], springs, heights, 2 * math.pi / _omegas(mass, stiffness - geometric)[0])


def _law(keys, fy, k):
    hardening, x = keys.get("hardening", 0.0), fy / k
    if keys["type"] == "bouc_wen":
        n, beta = keys.get("sharpness", 1), keys.get("beta", 0.5)
        energy = (1 - hardening) * fy * x
        rates = [keys.get(f"{what}_degradation", 0) / energy for what in ("strength", "stiffness")]
        return "BoucWen", hardening, k, n, (1 - beta) / x**n, beta / x**n, 1, 0, *rates
    if keys["type"] == "peak_oriented":
        cap, left = keys["capping_ductility"], max(keys.get("residual_strength", 0), 1e-6)
        top = 1 + hardening * (cap - 1)
        points = np.array(
            [fy, x, top * fy, cap * x, left * fy, (cap + (top - left) / keys.get("softening", 0.1)) * x]
        )
        return (
            "Hysteretic",
            *points,
            *-points,
            keys.get("pinch_deformation", 1),
            keys.get("pinch_force", 1),
            0,
            0,
        )
    return "Steel01", fy, k, hardening


def contact_material(keys, tag):
    ops.uniaxialMaterial("ElasticPPGap", tag, float(keys["stiffness_n_m"]), 1e30, float(keys["gap_m"]))
    return tag


def _omegas(mass, stiffness):
    above = stiffness[1:]
    matrix = np.diag(stiffness + np.append(above, 0)) - np.diag(above, 1) - np.diag(above, -1)
    return np.sqrt(eigh(matrix, np.diag(mass), eigvals_only=True))


def _link(lower, upper, materials, tags):
    numbers = [next(tags) for _ in materials]
    for number, (kind, *values) in zip(numbers, materials, strict=True):
        ops.uniaxialMaterial(kind, number, *map(float, values))
    ops.element("zeroLength", tag := next(tags), lower, upper, "-mat", *numbers, "-dir", *[1] * len(numbers))
    return tag


def _join(a, b, structure, tags):
    dampers = structure.get("dampers") or {}
    materials = [("Elastic", dampers.get("stiffness_n_m", 0.0), dampers.get("viscous_n_s_m", 0.0))]
    if contact := structure.get("contact"):
        materials = [("ElasticPPGap", contact["stiffness_n_m"], 1e30, contact["gap_m"])]
    return [_link(of_b, of_a, materials, tags) for of_a, of_b in zip(a.nodes, b.nodes, strict=False)]


def _record(folder, buildings, joints, outputs):
    def envelope(kind, name, *arguments):
        ops.recorder(f"Envelope{kind}", "-file", str(folder / name), "-precision", 10, *arguments)

    for name, each in buildings.items():
        envelope("Element", f"{name}drift", "-ele", *each.springs, "deformation")
        if "floors" in outputs:
            envelope("Node", f"{name}roof", "-node", each.nodes[-1], "-dof", 1, "disp")
            envelope("Node", f"{name}floors", "-timeSeries", 1, "-node", *each.nodes, "-dof", 1, "accel")
    if joints:
        envelope("Element", "joints", "-ele", *joints, "deformation")
        envelope("Element", "joint forces", "-ele", *joints, "force")


def _solve(steps, step_s):
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    assert ops.analyze(steps, step_s) == 0


def _demands(folder, buildings):
    found = {path.name: np.loadtxt(path, ndmin=2) for path in folder.iterdir()}  # rows: min, max, absolute
    demands = {}
    for name, each in buildings.items():
        drifts = found[f"{name}drift"][2, :: found[f"{name}drift"].shape[1] // len(each.heights)]
        demands |= {f"{name}idr_{i}": value for i, value in enumerate(drifts / each.heights, 1)}
        demands |= {f"{name}idr": max(drifts / each.heights), f"{name}displacement": drifts[0]}
        if f"{name}roof" in found:
            demands[f"{name}roof_drift"] = found[f"{name}roof"][2, 0] / each.heights.sum()
            demands[f"{name}acceleration"] = found[f"{name}floors"][2].max() / G
    if "joints" in found:
        demands["approach"] = found["joints"][1, -1]
        demands["impact_force"] = found["joint forces"][2].max()
    return demands
