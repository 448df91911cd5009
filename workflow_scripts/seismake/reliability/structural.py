"""The limit states of a structure under records, as functions of its random variables."""

from __future__ import annotations

import math
import pickle
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ValidationError

from seismake.analyses.analysis_settings import Threshold
from seismake.base.arrays import Floats, Ints
from seismake.base.dotted_keys import assign, flattened
from seismake.base.errors import FallsError, InputError
from seismake.dynamics import kernel
from seismake.dynamics.engine import Engine
from seismake.dynamics.scripted import engine_for
from seismake.dynamics.time_step import longest_step
from seismake.motions.record import RecordSet
from seismake.reliability.form import Precision
from seismake.reliability.lines import Guides
from seismake.reliability.nataf import Nataf
from seismake.reliability.reliability_settings import SCALE, Reliability, threshold_key
from seismake.reliability.search import UNMEASURED_FAILURE
from seismake.reliability.solving import FAILED, KEYS, NON_PHYSICAL, SOUND
from seismake.reliability.variables import Correlation, RandomVariable, centred, varied
from seismake.structures.model import Model
from seismake.structures.structure import Structure

_DIFFERENCE, _TOLERANCE = 0.03, 0.01
_MODELS_AT_ONCE, _HISTORIES_AT_ONCE = 2048, 256
_STEP_MARGIN = 0.8
"""Nearly every sample then has the same time step, so that the margin is smooth in the variables."""
_LEAST_DEMAND = 1e-9


class StructuralProblems:
    """The margin is ln(threshold / demand), which is closer to linear than their difference is."""

    def __init__(
        self,
        structure: Structure,
        records: RecordSet,
        scales: Floats,
        limit_states: Mapping[str, Threshold],
        variables: Mapping[str, RandomVariable],
        correlations: Sequence[Correlation],
        settings: Reliability,
        scale: float = 1.0,
    ) -> None:
        """`scales` has each record's own factor, and `scale` is the nominal one of them all."""
        self._nominal, self._structure = structure._model(), structure
        for name, limit in limit_states.items():
            limit._check_against(self._nominal, "limit_states", name)
        settings._check_problem(self._nominal, limit_states, variables)
        keys = {"structure": structure.model_dump(mode="json")}
        self._present = dict(flattened(keys, lists=True)) | {SCALE: scale}
        self._present |= {threshold_key(name): each.threshold for name, each in limit_states.items()}
        self.space = Nataf(
            {key: centred(key, x, self._present) for key, x in variables.items()}, correlations
        )
        self.names = [(record, name) for record in records.names for name in limit_states]
        self.precision = Precision(_DIFFERENCE, settings.tolerance or _TOLERANCE, settings.most_iterations)
        self.analyses_run = 0
        self._keys, self._limits, self._settings = pickle.dumps(keys), limit_states, settings
        self._records, self._scales = records._cut(settings._durations(records.names)), scales
        self._own = [i for i, key in enumerate(self.space.names) if key.startswith("structure.")]
        self._step_s = _STEP_MARGIN * longest_step(self._nominal)

    def margins(self, u: Floats, problem: Ints) -> tuple[Floats, Ints]:
        x, (record, limit) = self.space.physical(u), np.divmod(problem, len(self._limits))
        scale, threshold = self._column(x, SCALE) * self._scales[record], self._thresholds(x, limit)
        demand, status = np.full(len(u), np.nan), np.full(len(u), kernel.OK)
        codes = np.where((scale > 0) & (threshold > 0) & np.isfinite(scale * threshold), SOUND, NON_PHYSICAL)
        edps = [each.edp for each in self._limits.values()]
        for rows, model, models in self._groups(x, codes, status, _MODELS_AT_ONCE):
            if all(models[0].edps[edp].is_constant for edp in edps):
                demand[rows] = np.array(
                    [[each.edps[edp].terms[0].factor for edp in edps] for each in models]
                )[model, limit[rows]]
                continue
            runs, run = np.unique(
                np.column_stack([model, record[rows], scale[rows]]), axis=0, return_inverse=True
            )
            numbers = runs[:, :2].astype(np.int64)
            response = self._engine(models).run(
                self._records, numbers[:, 1].copy(), runs[:, 2].copy(), numbers[:, 0].copy()
            )
            demand[rows] = np.array([response.edps[edp] for edp in edps])[limit[rows], run]
            status[rows] = response.status[run]
            self.analyses_run += len(runs)
        with np.errstate(divide="ignore", invalid="ignore"):
            margins = -np.log(np.maximum(demand / threshold, _LEAST_DEMAND))
        collapsed = status == kernel.COLLAPSE
        margins[collapsed] = np.fmin(margins[collapsed], UNMEASURED_FAILURE)
        codes[(codes == SOUND) & ~np.isfinite(margins)] = FAILED
        return np.where(codes == SOUND, margins, np.nan), codes

    def guides(self) -> Guides:
        """Finds the period's gradient by central differences over half a standard deviation."""
        steps = 0.5 * np.eye(self.space.size)
        periods = np.array([self._period(x) for x in self.space.physical(np.vstack([steps, -steps]))])
        longer, shorter = np.log(periods).reshape(2, -1)
        scale = self.space.names.index(SCALE) if SCALE in self.space.names else None
        return Guides(scale, np.nan_to_num(longer - shorter))

    def _period(self, x: Floats) -> float:
        try:
            return self._model(x[self._own].tolist()).period
        except InputError:
            return math.nan

    def at_the_means(self) -> pd.DataFrame:
        """Each problem's threshold and demand. That of a collapse is at least its threshold."""
        u, problem = (
            np.tile(self.space.standard(self.space.z_means), (len(self.names), 1)),
            np.arange(len(self.names)),
        )
        threshold = self._thresholds(self.space.physical(u), problem % len(self._limits))
        share = np.exp(-self.margins(u, problem)[0])
        demand = threshold * np.where(share < 2 * _LEAST_DEMAND, 0, share)
        return pd.DataFrame(self.names, columns=KEYS).assign(threshold=threshold, demand=demand)

    def histories(self, u: Floats, problem: int) -> Floats:
        """One less the demand at each instant over the threshold. A ratio's divisor is still its peak."""
        x, (record, limit) = self.space.physical(u), divmod(problem, len(self._limits))
        scale, threshold = (
            self._column(x, SCALE) * self._scales[record],
            self._thresholds(x, np.full(len(u), limit)),
        )
        name, margins = (
            list(self._limits.values())[limit].edp,
            np.full((len(u), self._records.npts[record]), np.nan),
        )
        codes = np.where((scale > 0) & (threshold > 0), SOUND, NON_PHYSICAL)
        for rows, model, models in self._groups(
            x, codes, np.zeros(len(u), dtype=np.int64), _HISTORIES_AT_ONCE
        ):
            each = [models[i] for i in model]
            for row, own, sways in zip(
                rows, each, self._engine(each).displacements(self._records, record, scale[rows]), strict=True
            ):
                edp = own.edps[name]
                peaks = [np.nanmax(own.largest(terms, sways)) for terms in (edp.over, edp.and_over) if terms]
                divisor = np.mean(peaks or 1.0)
                margins[row] = np.nan_to_num(
                    1 - own.largest(edp.terms, sways) / divisor / threshold[row], nan=-1
                )
            self.analyses_run += len(rows)
        return margins

    def _column(self, x: Floats, key: str) -> Floats:
        return (
            x[:, self.space.names.index(key)]
            if key in self.space.names
            else np.full(len(x), self._present[key])
        )

    def _thresholds(self, x: Floats, limit: Ints) -> Floats:
        return np.array([self._column(x, threshold_key(name)) for name in self._limits])[
            limit, np.arange(len(x))
        ]

    def _engine(self, models: list[Model]) -> Engine:
        collapse = self._settings.collapse
        criterion = (collapse.edp, collapse.threshold) if collapse else None
        return engine_for(models)(models, criterion, self._settings.refinement, self._step_s)

    def _groups(
        self, x: Floats, codes: Ints, status: Ints, most: int
    ) -> Iterator[tuple[Ints, Ints, list[Model]]]:
        """Rows, the number of each one's model, and models that can share an engine. Each is built once.

        It marks the points that have no model in `codes`, and those that fall under gravity in `status`.
        """
        sound = np.flatnonzero(codes == SOUND)
        values, variant = np.unique(x[sound][:, self._own], axis=0, return_inverse=True)
        order = np.argsort(variant, kind="stable")
        users = np.split(sound[order], np.flatnonzero(np.diff(variant[order])) + 1)
        for first in range(0, len(values), most):
            alike = defaultdict(list)
            for own, rows in zip(values[first : first + most].tolist(), users[first:], strict=False):
                try:
                    model = self._model(own)
                except FallsError:
                    status[rows] = kernel.COLLAPSE
                except InputError:
                    codes[rows] = NON_PHYSICAL
                else:
                    alike[_kind(model)].append((rows, model))
            for group in alike.values():
                numbers = np.repeat(np.arange(len(group)), [len(rows) for rows, _ in group])
                yield np.concatenate([rows for rows, _ in group]), numbers, [model for _, model in group]

    def _model(self, values: list[float]) -> Model:
        keys = pickle.loads(self._keys)  # a quick deep copy
        for i, value in zip(self._own, values, strict=True):
            assign(keys, key := self.space.names[i], varied(self._present[key], value))
        context = {"folder": getattr(self._structure, "_folder", ".")}
        try:
            return type(self._structure).model_validate(keys["structure"], context=context)._model()
        except ValidationError as error:
            cause = error.errors()[0].get("ctx", {}).get("error")
            raise cause if isinstance(cause, FallsError) else InputError(str(error)) from None


def _kind(model: Model) -> tuple[Any, ...]:
    """A damper's law, for one, changes where its exponent is exactly one."""
    springs = [link.spring and (link.spring.law, link.spring.broken) for link in model.links]
    links = [(link.upper, link.lower, math.isfinite(link.unstable_at)) for link in model.links]
    return (
        model.runs_in_opensees,
        bool(model.implicit),
        *springs,
        *links,
        *(len(edp.terms) for edp in model.edps.values()),
    )
