"""Frames in OpenSees, built from their study-file keys with none of seismake's code.

Steel sections must give their properties. Hinges are stiff springs, whose flexibility the beam gives back.
"""

import math
import tempfile
from itertools import count
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from scipy.linalg import eigh

from support.opensees import G, contact_material

STIFF = 30


def grid(keys, name, width, default=None):
    rows = keys.get(name, default)
    rows = [rows] if isinstance(rows, str) else rows
    return [[row] * width if isinstance(row, str) else row for row in rows] * (keys["storeys"] // len(rows))


class Frame:
    system, algorithm, tolerance = "ProfileSPD", "Newton", 1e-7

    def __init__(self, keys):
        self.keys, self.n, self.bays = keys, keys["storeys"], np.array(keys["bays_m"], dtype=float)
        self.heights, self.mass = self.each("storey_height_m"), self.each("mass_kg")
        self.loads = self.each("dead_load_n_m") + self.each("live_load_n_m")
        spans = np.convolve(self.bays, [0.5, 0.5])
        self.axial = np.outer(np.cumsum(self.loads[::-1])[::-1], spans)
        self.yields = {}
        if keys["type"] == "rc_frame":
            self._yield_points()
        self.stiffness = np.linalg.inv([self._sway_under_unit_load(floor) for floor in range(self.n)])
        omegas = np.sqrt(eigh(self.stiffness, np.diag(self.mass), eigvals_only=True))
        first, second = (omegas[min(mode, self.n) - 1] for mode in keys.get("damping_modes", (1, 2)))
        on_stiffness = 2 * keys["damping"] / (first + second)
        self.rayleigh = on_stiffness * first * second, on_stiffness
        self.p_delta = keys.get("p_delta", True)
        storeys = np.eye(self.n) - np.eye(self.n, k=-1)
        lost = self.p_delta * G * np.cumsum(self.mass[::-1])[::-1] / self.heights
        squares, shapes = eigh(self.stiffness - storeys.T * lost @ storeys, np.diag(self.mass))
        self.periods, self.shape = 2 * math.pi / np.sqrt(squares), shapes[:, 0] / shapes[-1, 0]

    def each(self, name):
        return np.broadcast_to(self.keys.get(name, 0.0), self.n).astype(float)

    def tagged(self, command, kind, *arguments):
        command(kind, tag := next(self.tags), *arguments)
        return tag

    def material(self, kind, *values):
        return self.tagged(ops.uniaxialMaterial, kind, *map(float, values))

    def node(self, x, y):
        ops.node(tag := next(self.tags), float(x), float(y))
        return tag

    def spring(self, first, second, material, direction):
        return self.tagged(ops.element, "zeroLength", first, second, "-mat", material, "-dir", direction)

    def start(self):
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.logFile(str(Path(tempfile.gettempdir()) / "opensees.log"), "-noEcho")
        self.tags = count(1)

    def build(self, p_delta):
        self.start()
        xs, ys = np.append(0, np.cumsum(self.bays)), np.append(0, np.cumsum(self.heights))
        self.joints = [[self.node(x, y) for x in xs] for y in ys]
        self.floors = [row[0] for row in self.joints]
        for base in self.joints[0]:
            ops.fix(base, 1, 1, int(self.keys.get("base") != "pinned"))
        for row, mass in zip(self.joints[1:], self.mass, strict=True):
            ops.mass(row[0], mass, 0.0, 0.0)
            for joint in row[1:]:
                ops.equalDOF(row[0], joint, 1)
        ops.geomTransf("Linear", 1)
        ops.geomTransf("PDelta" if p_delta else "Linear", 2)
        is_steel, self.beams, self.columns = self.keys["type"] == "steel_frame", [], {}
        for storey in range(self.n):
            for line, name in enumerate(grid(self.keys, "columns", len(xs))[storey]):
                (self._steel_column if is_steel else self._fibre_column)(storey, line, name)
            for bay, name in enumerate(grid(self.keys, "beams", len(self.bays))[storey]):
                beam = (self._steel_beam if is_steel else self._concrete_beam)(storey, bay, name)
                self.beams.append((beam, self.loads[storey]))

    def _beside(self, floor, line, inner, material):
        """A node that only turns against `inner`."""
        joint = self.joints[floor][line]
        node = self.node(*ops.nodeCoord(joint))
        if floor:
            ops.equalDOF(self.floors[floor], node, 1)
            ops.equalDOF(joint, node, 2)
        else:
            ops.fix(node, 1, 1, 0)
        if material:
            self.spring(inner or joint, node, material, 3)
        return node

    def _hinged(self, ends, axial, rigidity, length, strengths, transform, connections=("rigid", "rigid")):
        """`strengths` are for an anticlockwise and a clockwise moment on end i. End j mirrors them."""
        share = self.keys.get("hardening", 0.03 if self.keys["type"] == "steel_frame" else 0.02)
        elastic, plastic = STIFF * 6 * rigidity / length, share / (1 - share) * 6 * rigidity / length
        after, nodes = elastic * plastic / (elastic + plastic), []
        for end, name, sign in zip(ends, connections, (1, -1), strict=True):
            inner = None if name in ("rigid", "pinned") else self._beside(*end, None, self._richard(name))
            up, down = (x / elastic for x in strengths[::-sign])
            parts = self.material("ElasticPP", elastic - after, up, -down), self.material("Elastic", after)
            hinge = self.tagged(ops.uniaxialMaterial, "Parallel", *parts)
            nodes.append(self._beside(*end, inner, None if name == "pinned" else hinge))
        (near, far), _ = np.linalg.inv([[2 - 1 / STIFF, -1], [-1, 2 - 1 / STIFF]]) * 6
        return self.tagged(
            ops.element, "ModElasticBeam2d", *nodes, axial, 1.0, rigidity, near, near, far, transform
        )

    def _richard(self, name):
        keys = self.keys["richard"][name]
        k, kp, m0 = keys["stiffness_n_m_rad"], keys["plastic_stiffness_n_m_rad"], keys["reference_moment_n_m"]
        theta, n = np.geomspace(0.02 * m0 / k, 0.5, 70), keys.get("shape", 1)
        moment = (k - kp) * theta / (1 + ((k - kp) * theta / m0) ** n) ** (1 / n) + kp * theta
        return self.material("MultiLinear", *np.column_stack([theta, moment]).ravel())

    def _steel_column(self, storey, line, name):
        section, stress, modulus = self.keys["sections"][name], self.keys["column_yield_pa"], 2e11
        used = self.axial[storey, line] / (section["area_m2"] * stress)
        moment = section["plastic_modulus_m3"] * stress * (1 - used / 2 if used < 0.2 else 9 / 8 * (1 - used))
        sizes = modulus * section["area_m2"], modulus * section["inertia_m4"], self.heights[storey]
        self._hinged([(storey, line), (storey + 1, line)], *sizes, (moment, moment), 2)

    def _steel_beam(self, storey, bay, name):
        section = self.keys["sections"][name]
        moment = section["plastic_modulus_m3"] * self.keys["beam_yield_pa"]
        joints = grid(self.keys, "connections", len(self.bays), "rigid")[storey][bay].split("/")
        ends, sizes = (
            [(storey + 1, bay), (storey + 1, bay + 1)],
            (1.0, 2e11 * section["inertia_m4"], self.bays[bay]),
        )
        return self._hinged(ends, *sizes, (moment, moment), 1, (joints[0], joints[-1]))

    def _concrete(self, hoops=0.0, held=0.0):
        fc, fy = (self.keys["materials"][key] for key in ("concrete_strength_pa", "steel_yield_pa"))
        k = 1 + hoops * fy / fc
        z = 0.5 / ((3 + 0.29e-6 * fc) / (145e-6 * fc - 1000) + 0.75 * hoops * math.sqrt(held) - 0.002 * k)
        left = 0.2 if hoops else 0.0
        return self.material("Concrete01", -k * fc, -0.002 * k, -left * k * fc, -0.002 * k - (1 - left) / z)

    def _section(self, keys):
        """With the heights of its outermost concrete and of its outer bars."""
        b, h, c, bar = keys["width_m"], keys["depth_m"], keys.get("cover_m", 0.03), keys["bar_diameter_m"]
        hoop, materials = keys.get("hoop_diameter_m", 0.008), self.keys["materials"]
        steel = self.material(
            "Steel01", materials["steel_yield_pa"], 2e11, materials.get("steel_hardening", 0.01)
        )
        plain, y, z, area = self._concrete(), h / 2 - c, b / 2 - c, math.pi * bar**2 / 4
        if "bars_per_face" in keys:
            spacing, n = keys.get("hoop_spacing_m", 0.1), keys["bars_per_face"]
            hoops = keys.get("hoop_legs", 2) * math.pi * hoop**2 / 4 * 2 * (y + z) / (4 * y * z * spacing)
            layers, rows = self.keys.get("layers", 10), [n, *[2] * (n - 2), n]
            core = self._concrete(hoops, 2 * min(y, z) / spacing)
            patches = [(core, layers, -y, y, 2 * z), (plain, layers, -y, y, 2 * c)]
            patches += [(plain, 1, -h / 2, -y, b), (plain, 1, y, h / 2, b)]
        else:
            patches, rows = [(plain, 100, -h / 2, h / 2, b)], [keys["bottom_bars"], keys["top_bars"]]
        tag = self.tagged(ops.section, "Fiber", "-noCentroid")
        for material, number, low, high, width in patches:
            ops.patch("rect", material, number, 1, low, -width / 2, high, width / 2)
        outer = y - hoop - bar / 2
        for height, number in zip(np.linspace(-outer, outer, len(rows)), rows, strict=True):
            ops.fiber(height, 0.0, number * area, steel)
        return tag, h / 2 - c / 2 * ("bars_per_face" in keys), outer

    def first_yield(self, keys, axial, sign=1):
        """Curvature and moment, from a push of the section alone. A positive sign is sagging."""
        self.start()
        held, free = self.node(0, 0), self.node(0, 0)
        ops.fix(held, 1, 1, 1)
        ops.fix(free, 0, 1, 0)
        section, top, outer = self._section(keys)
        self.tagged(ops.element, "zeroLengthSection", held, free, section)
        self._load([(free, -axial, 0.0, 0.0)], ("LoadControl", 0.25), 4)
        self._load([(free, 0.0, 0.0, 1.0)], ("DisplacementControl", free, 3, sign * 1e-4), 0)
        path = [(0.0, 0.0, 0.0)]
        while path[-1][0] < 1:
            assert ops.analyze(1) == 0
            strain, curvature = ops.nodeDisp(free, 1), abs(ops.nodeDisp(free, 3))
            bars = (strain + curvature * outer) * 2e11 / self.keys["materials"]["steel_yield_pa"]
            path.append((max(bars, (curvature * top - strain) / 0.002), curvature, abs(ops.getTime())))
        (u0, *before), (u1, *after) = path[-3:-1]  # both short of the kink
        return np.array(after) + (1 - u1) / (u1 - u0) * np.subtract(after, before)

    def _yield_points(self):
        for name, keys in self.keys["beam_sections"].items():
            self.yields[name] = [self.first_yield(keys, 0.0, sign)[1] for sign in (-1, 1)]
        for name, at in self.keys.get("column_ends", {}).items():
            storey, line = at["storey"] - 1, at["line"] - 1
            keys = self.keys["column_sections"][grid(self.keys, "columns", len(self.bays) + 1)[storey][line]]
            self.yields[storey, line] = name, self.first_yield(keys, self.axial[storey, line])[0]

    def _fibre_column(self, storey, line, name):
        section = self._section(self.keys["column_sections"][name])[0]
        rule = self.tagged(ops.beamIntegration, "Lobatto", section, self.keys.get("integration_points", 4))
        ends = self.joints[storey][line], self.joints[storey + 1][line]
        self.columns[storey, line] = self.tagged(
            ops.element, "forceBeamColumn", *ends, 2, rule, "-iter", 30, 1e-9
        )

    def _concrete_beam(self, storey, bay, name):
        keys, modulus = (
            self.keys["beam_sections"][name],
            1000 * self.keys["materials"]["concrete_strength_pa"],
        )
        rigidity = (
            self.keys.get("beam_stiffness", 0.5) * modulus * keys["width_m"] * keys["depth_m"] ** 3 / 12
        )
        return self._hinged(
            [(storey + 1, bay), (storey + 1, bay + 1)], 1.0, rigidity, self.bays[bay], self.yields[name], 1
        )

    def _solver(self, integrator, kind="Static", algorithm="Newton"):
        ops.wipeAnalysis()
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system(self.system if kind == "Transient" else "BandGeneral")
        ops.test("NormDispIncr", self.tolerance if kind == "Transient" else 1e-7, 20)
        ops.algorithm(algorithm)
        ops.integrator(*integrator)
        ops.analysis(kind)

    def _load(self, loads, integrator, steps, on_beams=(), algorithm="Newton"):
        ops.pattern("Plain", next(self.tags), self.tagged(ops.timeSeries, "Linear"))
        for load in loads:
            ops.load(*load)
        for beam, load in on_beams:
            ops.eleLoad("-ele", beam, "-type", "-beamUniform", -load)
        self._solver(integrator, algorithm=algorithm)
        if steps:
            assert ops.analyze(steps) == 0
            ops.loadConst("-time", 0.0)

    def _sway_under_unit_load(self, floor):
        self.build(False)
        self._load([(self.floors[floor + 1], 1.0, 0.0, 0.0)], ("LoadControl", 1.0), 1, algorithm="Linear")
        return [ops.nodeDisp(node, 1) for node in self.floors[1:]]

    def stand(self):
        """Under gravity, with springs for the leaning column that also measure the storeys' drifts."""
        self.build(self.p_delta)
        leaning = self.p_delta * np.cumsum((G * self.mass - self.loads * self.bays.sum())[::-1])[::-1]
        self.sticks = [self.node(0, 0) for _ in self.floors]
        for stick, floor in zip(self.sticks, self.floors, strict=True):
            ops.fix(stick, int(floor == self.floors[0]), 1, 1)
            if floor != self.floors[0]:
                ops.equalDOF(floor, stick, 1)
        self.storeys = [
            self.spring(*self.sticks[i : i + 2], self.material("Elastic", -leaning[i] / self.heights[i]), 1)
            for i in range(self.n)
        ]
        self._load([], ("LoadControl", 0.1), 10, self.beams)

    def pushover(self, displacements):
        self.stand()
        forces, roof, shears = self.mass * self.shape / (self.mass @ self.shape), self.floors[-1], []
        self._load(
            [(node, f, 0.0, 0.0) for node, f in zip(self.floors[1:], forces, strict=True)],
            ("LoadControl", 0.0),
            0,
        )
        goal = ops.nodeDisp(roof, 1)
        for stride in np.diff(displacements, prepend=0):
            goal += stride
            for parts in (2, 20, 200):
                ops.integrator("DisplacementControl", roof, 1, (goal - ops.nodeDisp(roof, 1)) / parts)
                if ops.analyze(parts) == 0:
                    break
                ops.algorithm("KrylovNewton")
            else:
                break
            shears.append(ops.getTime())
        return np.array(shears)

    def peaks(self, acceleration_g, dt_s, substeps, contact=None, exact_damping=True, each_storey=False):
        """None if it does not converge. `contact` is its keys and the number of floors that it acts on."""
        self.stand()
        self._damp() if exact_damping else ops.rayleigh(
            self.rayleigh[0], 0.0, self.rayleigh[1] / (STIFF + 1), 0.0
        )
        gaps = [
            self.spring(self.sticks[0], stick, contact_material(contact[0], next(self.tags)), 1)
            for stick in self.sticks[1 : 1 + (contact[1] if contact else 0)]
        ]
        series = self.tagged(ops.timeSeries, "Path", "-dt", dt_s, "-values", *acceleration_g, "-factor", G)
        ops.pattern("UniformExcitation", next(self.tags), 1, "-accel", series)
        wanted = {"drift": ["-ele", *self.storeys, "deformation"]}
        wanted |= {"impact": ["-ele", *gaps, "material", "1", "stress"]} if gaps else {}
        watched = {key: value for key, value in self.yields.items() if isinstance(key, tuple)}
        for place, (name, _) in watched.items():
            for point in (1, self.keys.get("integration_points", 4)):
                wanted[f"{name} {point}"] = [
                    "-ele",
                    self.columns[place],
                    "section",
                    str(point),
                    "deformation",
                ]
        with tempfile.TemporaryDirectory() as folder:
            for name, arguments in wanted.items():
                ops.recorder("EnvelopeElement", "-file", f"{folder}/{name}", "-precision", 10, *arguments)
            converged = self._shake(len(acceleration_g) * dt_s + 2 * self.periods[0], dt_s / substeps)
            ops.wipe()
            found = {name: np.loadtxt(f"{folder}/{name}", ndmin=2)[2] for name in wanted if converged}
        if not converged:
            return None
        peaks = {"idr": max(found["drift"] / self.heights)} | (
            {"impact_force": max(found["impact"])} if gaps else {}
        )
        peaks |= {
            f"idr_{i}": drift for i, drift in enumerate(found["drift"] / self.heights, 1) if each_storey
        }
        for name, curvature in watched.values():
            ends = [values[1] for key, values in found.items() if key.startswith(f"{name} ")]
            peaks[f"curvature_ductility_{name}"] = max(ends) / curvature
        return peaks

    def _damp(self):
        """Rayleigh's, on the stiffness condensed to the floors."""
        matrix = self.rayleigh[0] * np.diag(self.mass) + self.rayleigh[1] * self.stiffness
        for i in range(self.n):
            for j in range(-1, i):
                dashpot = self.material("Elastic", 0.0, matrix[i].sum() if j < 0 else -matrix[i, j])
                self.spring(self.sticks[j + 1], self.sticks[i + 1], dashpot, 1)

    def _shake(self, duration_s, step_s):
        self._solver(("Newmark", 0.5, 0.25), "Transient", self.algorithm)
        while ops.analyze(max(1, round((duration_s - ops.getTime()) / step_s)), step_s) != 0:
            for algorithm, parts in (("KrylovNewton", 4), ("NewtonLineSearch", 20), ("KrylovNewton", 100)):
                ops.algorithm(algorithm)
                if ops.analyze(parts, step_s / parts) == 0:
                    break
            else:
                return False
            ops.algorithm(self.algorithm)
        return True
