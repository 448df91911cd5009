"""AT2, plain text and CSV, as people and programs write them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seismake import InputError, read_records
from support.damage import DAMAGE, damaged
from support.spellings import SPELLINGS

TIME = 0.02 * np.arange(120)
MOTION = np.round(0.3 * np.sin(7 * TIME) * np.cos(2 * TIME), 5)
PEER = "PEER NGA STRONG MOTION DATABASE RECORD\nQuake, 1/1/2000, Site, 90\n{}\nNPTS= {}, DT= {} SEC\n{}"
IN_G = "ACCELERATION TIME SERIES IN UNITS OF G"


def rows(pattern, header=""):
    cells = (
        pattern.format(t=t, ms=1000 * t, a=a, n=n, gal=980.665 * a)
        for n, (t, a) in enumerate(zip(TIME, MOTION, strict=True))
    )
    return header + "".join(line + "\n" for line in cells)


def stream(header="", width=5):
    return header + "".join(" ".join(f"{a:.7E}" for a in line) + "\n" for line in MOTION.reshape(-1, width))


CSV = rows("{t:.2f},{a:.5f}", "time (s),acceleration (g)\n")


@pytest.fixture
def read(tmp_path):
    def reading(content, name="x.txt", **told):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_records(tmp_path / name, **told)

    return reading


@pytest.mark.parametrize(
    ("text", "told"),
    [
        *((spell(CSV), {}) for spell in SPELLINGS.values()),
        (rows("{t:.2f} {a}"), {"units": "g"}),
        (rows("{t:.2f} {a:.5f}").replace(".", ","), {"units": "g"}),
        (rows("{a:.5f}").replace(".", ","), {"units": "g", "dt_s": 0.02}),
        (rows("{a:.5f}", "Accel (g)\n").replace(".", ","), {"dt_s": 0.02}),
        (rows("{ms:.0f};{gal}", "Time [ms];Acc [gal]\n"), {}),
        (rows("{t:.2f},{gal}", "time,acc\ns,cm/s2\n"), {}),
        (rows("{t:.2f},{gal}", "time_s,accel_x_cm_s2\n"), {}),
        (rows("SYL,{a},{t:.2f}", "station,acc_g,time\n"), {}),
        (rows("{n},{t:.2f},{a}", ",time,acc (g)\n"), {}),
        (rows("{t:.2f},1.5,2.5,{a}", "t,u,v,a\n"), {"units": "g"}),
        (rows("{n} {a}"), {"units": "g", "dt_s": 0.02}),
        (rows("{a},0.5", "acc (g),vel (cm/s)\n"), {"dt_s": 0.02}),
        (stream("# dt = 0.02 s, units: g\n"), {}),
        (stream("Time history of the ground\n"), {"units": "g", "dt_s": 0.02}),
        (stream("A title\n120 0.02\n", width=1), {"units": "g"}),
        (PEER.format(IN_G, 120, ".0200", stream().replace("E", "D")), {}),
        (PEER.format(IN_G, 120, ".0200", stream().replace(" -", "-")), {"units": "m/s2", "dt_s": 0.1}),
    ],
    ids=lambda value: "" if isinstance(value, dict) else repr(value[:24]),
)
def test_every_spelling_gives_the_same_record(read, text, told):
    (record,) = read(text, **told)
    assert record.dt_s == pytest.approx(0.02)
    assert record.acceleration_g == pytest.approx(MOTION, abs=1e-9)


def test_numbers_that_touch_are_told_apart(read):
    (record,) = read(PEER.format(IN_G, 3, ".01", "-.12E-01-.34E-01+.5D+00\n"))
    assert record.acceleration_g.tolist() == [-0.012, -0.034, 0.5]


def test_named_components_become_records(read):
    with pytest.warns(UserWarning, match="left out: x_UD"):
        assert read(rows("{t:.2f},{a},{a},{a}", "time,NS,EW,UD\n"), units="g").names == ["x_NS", "x_EW"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PEER.format("VELOCITY TIME SERIES IN UNITS OF CM/S", 120, ".02", stream()), "line 3: .* velocity"),
        (PEER.format(IN_G, 120, ".0000", stream()), "time step is 0"),
        (PEER.format(IN_G, 121, ".02", stream()), "says 121 samples"),
        (PEER.format(IN_G, 120, ".02", stream())[:-5], "last number is cut short"),
        (PEER.format(IN_G, 6_000_000, ".02", stream()), "limit of 5,000,000 samples"),
        (CSV.replace("\n1.00,", "\n#1.00,"), "line 53: the time step is not constant"),
        (rows("0.00,{a}", "time,acc\n"), "does not advance"),
        (rows("{t:.2f},{a}", "time,velocity (cm/s)\n"), "velocity"),
        (rows("{t:.2f},{a}", "time,v\n"), "called v"),
        (rows("{t:.2f},{a}", "Period (s),Sa (g)\n"), "none is known as an acceleration history"),
        (rows("{t:.2f} {a} {a}"), "nothing says which is acceleration"),
        (rows("{t:.2f} {a}").replace("0.00 0.0", "0.00 O.O", 1), "line 1: 'O.O'"),
        (rows("{t:.2f}"), "rise throughout"),
        (rows("{t:.2f},{a:.5f}", "time,acc\n").replace(".", ","), "4 |decimal"),
        ("0.1\n" * 5_100_000, "limit of 5,000,000 samples"),
    ],
    ids=lambda value: value[-24:],
)
def test_what_could_be_misread_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text, name="x.AT2", units="g", dt_s=0.02)


def test_units_and_steps_are_never_guessed(read):
    with pytest.raises(InputError, match="does not state its units"):
        read(rows("{t:.2f} {a}", "Peak acceleration (g): 0.3\n"))
    with pytest.raises(InputError, match="does not state its time step"):
        read(stream(), units="g")


@pytest.mark.parametrize(
    ("factor", "told", "likely"),
    [(980.665, "g", "cm/s2"), (9.80665, "g", "m/s2"), (1, "cm/s2", "g"), (980.665, "m/s2", "cm/s2")],
)
def test_an_implausible_peak_names_the_likely_unit(read, factor, told, likely):
    with pytest.warns(UserWarning, match=f"likely unit is {likely};"):
        read("\n".join(map(str, factor * MOTION)), units=told, dt_s=0.02)


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=500)
@given(
    text=st.sampled_from(
        [
            CSV,
            stream(),
            stream("x\n120 0.02\n"),
            PEER.format(IN_G, 120, ".02", stream()),
            rows("{t:.2f} {a} {a} {a}", "# time(sec) N-S(cm/s) E-W(cm/s) U-D(cm/s)\n"),
            rows("A,{a},{t:.2f}", "site,acc,time\n"),
        ]
    ),
    damage=DAMAGE,
)
def test_damaged_text_gives_records_or_an_input_error(tmp_path_factory, text, damage):
    path = tmp_path_factory.getbasetemp() / "damaged.txt"
    path.write_bytes(damaged(text.encode(), damage))
    try:
        assert np.isfinite(read_records(path, units="g", dt_s=0.01, vertical=True).pga_g).all()
    except InputError as error:
        assert error.file == str(path)
