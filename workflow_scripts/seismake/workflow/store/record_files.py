"""A chunk of records in the cache."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from seismake.base.arrays import Floats, Ints
from seismake.motions.record import Record, RecordSet
from seismake.motions.synthetic.process import Synthetic

_LIST, _SAMPLES, _RECIPE = "records.parquet", "samples.parquet", "recipe.json"
_STRIPES = "stripes.json"


def write_recorded(folder: Path, records: RecordSet, **more: Floats) -> None:
    """A selection has `more` columns, its `scale` and `misfit`, and an index may give a `scale`."""
    _write_list(folder, records, np.array([content_id(record) for record in records], np.int64), **more)
    pq.write_table(pa.table({"acceleration_g": records._samples}), folder / _SAMPLES, use_dictionary=False)


def write_synthetic(
    folder: Path, records: RecordSet, process: Synthetic, first: int, amplitude: float
) -> None:
    """Drawing the samples again is quicker than reading them, so only their recipe is kept."""
    _write_list(folder, records, first + np.arange(len(records)))
    recipe = {"process": process.model_dump(mode="json"), "first": first, "amplitude": amplitude}
    (folder / _RECIPE).write_text(json.dumps(recipe))


def write_stripes(folder: Path, levels: list[list[float]]) -> None:
    """Keeps the levels for which a selection chose each record."""
    (folder / _STRIPES).write_text(json.dumps(levels))


def read_stripes(folder: Path) -> list[tuple[float, ...]]:
    """Returns the levels for which a selection chose each record, or nothing if it chose for none."""
    return (
        list(map(tuple, json.loads((folder / _STRIPES).read_text()))) if (folder / _STRIPES).exists() else []
    )


def content_id(record: Record) -> int:
    content = b"".join(
        np.float64(x.dt_s).tobytes() + x.acceleration_g.tobytes() for x in (record, record.second) if x
    )
    return int.from_bytes(hashlib.sha256(content).digest()[:8], signed=True)


def _write_list(folder: Path, records: RecordSet, ids: Ints, **more: Floats) -> None:
    from seismake.motions.integrals import integral_measures  # which needs numba, unlike reading

    columns = {"record": pa.array(records.names, pa.string()), "npts": records.npts, "dt_s": records.dt_s}
    if records._seconds:
        columns["second"] = pa.array(records._seconds, pa.string())
    measures = {"pga_g": records.pga_g} | integral_measures(records)
    pq.write_table(pa.table(columns | measures | {"id": ids} | more), folder / _LIST)


def read_list(folder: Path) -> pa.Table:
    return pq.ParquetFile(folder / _LIST).read()


def read_scale(folder: Path) -> Floats:
    """The factor that a selection or an index gave each record, or else one. Samples are without it."""
    listed = read_list(folder)
    return listed["scale"].to_numpy() if "scale" in listed.column_names else np.ones(len(listed))


def read_normalisation(folder: Path, records: RecordSet) -> Floats:
    """The factors that a chunk's records bring, or else those that even out their peak velocities."""
    from seismake.motions.measures import normalisation  # it brings numba, which the report does without

    return read_scale(folder) if "scale" in read_list(folder).column_names else normalisation(records)


def read_chunk(folder: Path, most: int | None = None) -> RecordSet:
    """The chunk's records, or the first `most` of them."""
    listed = read_list(folder).slice(0, most)
    if (folder / _RECIPE).exists():
        from seismake.motions.synthetic.synthesis import draw

        recipe = json.loads((folder / _RECIPE).read_text())
        return draw(Synthetic(**recipe["process"]), recipe["first"], len(listed), recipe["amplitude"])
    samples = pq.ParquetFile(folder / _SAMPLES).read()["acceleration_g"].to_numpy()
    seconds = listed["second"].to_pylist() if "second" in listed.column_names else []
    dt_s, npts = listed["dt_s"].to_numpy(), listed["npts"].to_numpy()
    return RecordSet._joined(listed["record"].to_pylist(), dt_s, npts, samples, seconds)
