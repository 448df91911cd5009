"""Frames, as their study-file keys."""

import yaml

from support.paths import ROOT

INCH = 0.0254
SHAPES = {  # A, I and Z in inches, from the AISC manual
    "W14x68 weak": (20.0, 121, 36.9),
    "W14x257": (75.6, 3400, 487),
    "W14x311": (91.4, 4330, 603),
    "W21x44": (13.0, 843, 95.4),
    "W24x68": (20.1, 1830, 177),
    "W30x116": (34.2, 4930, 378),
    "W33x118": (34.7, 5900, 415),
}
SECTIONS = {
    name: {"area_m2": a * INCH**2, "inertia_m4": i * INCH**4, "plastic_modulus_m3": z * INCH**3}
    for name, (a, i, z) in SHAPES.items()
}


def bundled(name):
    return yaml.safe_load((ROOT / f"config/studies/{name}.yaml").read_text())["structure"]


def as_numbers(keys):
    """YAML 1.1 takes 2e11 for text."""
    if isinstance(keys, dict):
        return {name: as_numbers(value) for name, value in keys.items()}
    if isinstance(keys, list):
        return [as_numbers(value) for value in keys]
    return float(keys) if isinstance(keys, str) and keys[0].isdigit() else keys


SAC = as_numbers(bundled("sac-la3")) | {"sections": SECTIONS, "p_delta": True}
EIGHT_STOREY_RC = {
    "type": "rc_frame",
    "bays_m": [5.0, 5.0, 5.0],
    "storeys": 8,
    "storey_height_m": 3.2,
    "materials": {"concrete_strength_pa": 2.8e7, "steel_yield_pa": 5.0e8},
    "columns": ["C55", "C55", "C50", "C50", "C45", "C45", "C40", "C40"],
    "beams": ["B1", "B1", "B1", "B1", "B2", "B3", "B4", "B4"],
    "column_sections": {
        f"C{cm}": {"width_m": cm / 100, "depth_m": cm / 100, "bar_diameter_m": 0.018}
        | {"bars_per_face": bars, "hoop_legs": bars}
        for cm, bars in [(55, 4), (50, 4), (45, 3), (40, 3)]
    },
    "beam_sections": {
        name: {
            "width_m": 0.25,
            "depth_m": depth,
            "bar_diameter_m": 0.012,
            "top_bars": top,
            "bottom_bars": bottom,
        }
        for name, depth, top, bottom in [
            ("B1", 0.6, 7, 4),
            ("B2", 0.6, 6, 3),
            ("B3", 0.55, 5, 3),
            ("B4", 0.55, 4, 2),
        ]
    },
    "mass_kg": 46750,
    "dead_load_n_m": 27560,
    "live_load_n_m": 3000,
    "damping": 0.05,
    "column_ends": {"C20": {"storey": 4, "line": 4}},
}
SMALL_STEEL = {
    "type": "steel_frame",
    "bays_m": [8.0, 6.0],
    "storeys": 2,
    "storey_height_m": [4.5, 3.6],
    "columns": "W14x257",
    "beams": ["W30x116", "W24x68"],
    "sections": SECTIONS,
    "column_yield_pa": 3.45e8,
    "beam_yield_pa": 3.45e8,
    "mass_kg": 3e5,
    "dead_load_n_m": 6e4,
    "live_load_n_m": [2e4, 1e4],
    "damping": 0.03,
}
SLOTTED = {
    "stiffness_n_m_rad": 1.9546e10,
    "plastic_stiffness_n_m_rad": 4.5194e6,
    "reference_moment_n_m": 2.0145e6,
}
ANGLES = {
    "stiffness_n_m_rad": 1.5e8,
    "plastic_stiffness_n_m_rad": 5e6,
    "reference_moment_n_m": 5e5,
    "shape": 1.8,
}
SEMI_RIGID = SMALL_STEEL | {
    "connections": ["slotted", ["angles", "angles/pinned"]],
    "richard": {"slotted": SLOTTED, "angles": ANGLES},
}
SMALL_RC = {
    "type": "rc_frame",
    "bays_m": [5.0, 4.0],
    "storeys": 2,
    "storey_height_m": 3.2,
    "columns": "C",
    "beams": "B",
    "materials": {"concrete_strength_pa": 28e6, "steel_yield_pa": 5e8},
    "column_sections": {"C": {"width_m": 0.4, "depth_m": 0.4, "bar_diameter_m": 0.02, "bars_per_face": 3}},
    "beam_sections": {
        "B": {"width_m": 0.3, "depth_m": 0.55, "bar_diameter_m": 0.016, "top_bars": 5, "bottom_bars": 3}
    },
    "column_ends": {"base": {"storey": 1, "line": 2}, "corner": {"storey": 1, "line": 3}},
    "mass_kg": 6e4,
    "dead_load_n_m": 4e4,
    "damping": 0.05,
}
