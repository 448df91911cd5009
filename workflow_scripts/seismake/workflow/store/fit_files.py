"""A case's fragility and risk in the cache."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd

from seismake.base.digests import digest, digest_file
from seismake.fragility.curves import DemandModel, from_json, to_json
from seismake.fragility.intervals import Draws
from seismake.fragility.result import Fragility
from seismake.workflow.store.table_files import read_table

_TABLES = ("fits", "empirical", "levels", "checks")
_CURVES = ("curves", "models")
_DRAWS, _SHARES = "draws.npy", "shares.parquet"


def write_fragility(folder: Path, fragility: Fragility) -> None:
    folder.mkdir()
    for name in _TABLES:
        getattr(fragility, name).to_parquet(folder / f"{name}.parquet", index=False)
    rest: dict[str, Any] = {
        name: [(*key, to_json(curve)) for key, curve in getattr(fragility, name).items()] for name in _CURVES
    }
    rest |= {name: getattr(fragility, name) for name in ("span", "design", "warnings", "asides")}
    rest["by_sample"] = [(*key, list(map(to_json, each))) for key, each in fragility.by_sample.items()]
    rest["by_half"] = {
        name: [list(map(to_json, half)) for half in both] for name, both in fragility.by_half.items()
    }
    rest["unsupported"] = [(*key, reason) for key, reason in fragility.unsupported.items()]
    rest["draws"] = [(*key, each.median, each.dispersion) for key, each in fragility.draws.items()]
    drawn = [(each.medians, each.dispersions) for each in fragility.draws.values()]
    np.save(folder / _DRAWS, np.array(drawn, dtype=np.float32))
    (folder / "curves.json").write_text(json.dumps(rest))


def read_fragility(folder: Path) -> Fragility:
    fields = json.loads((folder / "curves.json").read_text())
    fields |= {name: {(a, b): from_json(text) for a, b, text in fields[name]} for name in _CURVES}
    fields["by_sample"] = {(a, b): list(map(from_json, texts)) for a, b, texts in fields["by_sample"]}
    fields["by_half"] = {
        name: [list(map(from_json, half)) for half in both] for name, both in fields["by_half"].items()
    }
    fields["unsupported"] = {(name, method): reason for name, method, reason in fields["unsupported"]}
    fields["draws"] = {
        (name, method): Draws(median, dispersion, *drawn.astype(float))
        for (name, method, median, dispersion), drawn in zip(
            fields["draws"], np.load(folder / _DRAWS), strict=True
        )
    }
    fields |= {name: read_table(folder / f"{name}.parquet") for name in _TABLES}
    return Fragility(**fields | {"span": tuple(fields["span"])})


def read_demand_models(folder: Path) -> tuple[Fragility, str]:
    """Returns a fit without all that depends on its thresholds, and the digest of what is left."""
    whole, levels = json.loads((folder / "curves.json").read_text()), folder / "levels.parquet"
    models, span, design = whole["models"], whole["span"], whole["design"]
    left = Fragility(
        fits=pd.DataFrame(),
        empirical=pd.DataFrame(),
        levels=read_table(levels),
        checks=pd.DataFrame(),
        curves={},
        models={(edp, method): cast(DemandModel, from_json(text)) for edp, method, text in models},
        span=tuple(span),
        design=design,
        warnings=[],
    )
    return left, digest(digest_file(levels), models, span, design)


def write_shares(folder: Path, shares: pd.DataFrame) -> None:
    shares.to_parquet(folder / _SHARES, index=False)


def read_shares(folder: Path) -> pd.DataFrame | None:
    """Returns the share that reaches each demand at each level, if the fit had demands."""
    return read_table(folder / _SHARES) if (folder / _SHARES).exists() else None
