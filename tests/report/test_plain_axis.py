"""The quick axes look just as matplotlib's own do."""

import io

import numpy as np
import pytest
from PIL import Image

from seismake.report import style
from seismake.study.figure_settings import Figures

CHANGES = {
    "linear": lambda axes: None,
    "logarithmic": lambda axes: [style.log_axis(axes, which) for which in "xy"],
    "minor ticks": lambda axes: axes.set_yscale("log"),
    "percent": lambda axes: style.demand_axis(axes.xaxis, "idr", "drift"),
    "reversed": lambda axes: axes.set(xlim=(3, -1), ylim=(1, 0)),
    "an offset": lambda axes: axes.set_ylim(1e7, 1e7 + 1),
    "names": lambda axes: axes.set_yticks([0.1, 0.5], ["first", "second"]),
    "no grid": lambda axes: axes.grid(False),
    "no numbers": lambda axes: axes.tick_params(labelleft=False),
    "nothing": lambda axes: axes.set_axis_off(),
}


def pixels(change):
    with style.house_style(Figures()):
        figure, (axes,) = style.panels(1)
        axes.plot([0.001, 0.2, 3], [0.02, 0.3, 1.2], label="a curve")
        axes.set(xlabel="Intensity (g)", ylabel="Probability")
        change(axes)
        style.finish(figure, [axes]).savefig(stream := io.BytesIO(), format="png")
    return np.asarray(Image.open(stream))


@pytest.mark.parametrize("name", CHANGES)
def test_every_pixel_is_the_same(name, monkeypatch):
    quick = pixels(CHANGES[name])
    monkeypatch.setattr(style, "draw_axis", lambda axis, renderer: type(axis).draw(axis, renderer))
    assert np.array_equal(quick, pixels(CHANGES[name]))
