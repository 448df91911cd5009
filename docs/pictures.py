"""`make pictures`: draw the structures and the laws' loops for docs/gallery.md."""

from pathlib import Path

import numpy as np

import seismake as sm
from seismake.base.accelerations import G
from seismake.base.bundled import bundled_studies
from seismake.report.sections.structure import draw_structure
from seismake.report.style import finish, house_style, panels
from seismake.study.figure_settings import Figures

IMAGES = Path(__file__).parent / "images"
STUDIES = {"shear-building": "default", "steel-frame": "sac-la3", "adjacent-buildings": "damper-sweep"}
PERIOD_S, YIELD_G, CYCLES, DUCTILITY = 40.0, 1e-4, 5, 6
YIELD_M = YIELD_G * G * (PERIOD_S / (2 * np.pi)) ** 2
SOFTENING = {"hardening": 0.05, "capping_ductility": 4, "softening": 0.1}
LAWS = [
    sm.Bilinear(yield_acceleration_g=YIELD_G, hardening=0.05),
    sm.BoucWen(yield_acceleration_g=YIELD_G, hardening=0.05),
    sm.Flag(yield_acceleration_g=YIELD_G, hardening=0.05),
    sm.PeakOriented(yield_acceleration_g=YIELD_G, **SOFTENING),
    sm.Deteriorating(yield_acceleration_g=YIELD_G, energy_capacity=80, **SOFTENING),
    sm.Pinching(yield_acceleration_g=YIELD_G, backbone=[[2, 1.15], [4, 1.25], [8, 0.8]]),
]


def growing_cycles():
    """Returns ground motion so quick that the mass stays still, and the spring follows the ground."""
    time = np.arange(0, CYCLES, 0.002)
    ground = DUCTILITY * YIELD_M * time / CYCLES * np.sin(2 * np.pi * time)
    return sm.Record("cycles", 0.002, np.gradient(np.gradient(ground, time), time) / G)


def draw_laws():
    figure, all_axes = panels(len(LAWS), 3, height=2.2)
    for axes, law in zip(all_axes, LAWS, strict=True):
        history = sm.time_history(sm.Oscillator(period_s=PERIOD_S, hysteresis=law), growing_cycles())
        axes.plot(history["u_1"] / YIELD_M, history["force_1"] / (YIELD_G * G), linewidth=0.9)
        axes.set(title=law.type, xlabel="Deformation", ylabel="Force", ylim=(-1.4, 1.4))
    return finish(figure, all_axes)


if __name__ == "__main__":
    with house_style(Figures()):
        draw_laws().savefig(IMAGES / "laws.png", dpi=110)
        for name, study in STUDIES.items():
            structure = sm.load_study(bundled_studies()[study]).cases[-1].study.structure
            draw_structure(structure, sm.pushover(structure)).savefig(IMAGES / f"{name}.png", dpi=110)
