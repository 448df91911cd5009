"""What every `structure` block shares."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import replace
from typing import Self

from pydantic import model_validator

from seismake.base.errors import InputError
from seismake.base.settings import Settings
from seismake.structures.floors import comes_last
from seismake.structures.model import Model
from seismake.structures.sketch import Sketch, stick

_PERIODS_S = (1e-3, 100.0)
_KEPT_MODELS = 512
_MODELS: dict[str, Model] = {}


class Structure(Settings):
    """A description that can be assembled into the engine's model."""

    @abstractmethod
    def _assembled(self) -> Model: ...

    def _sketch(self) -> Sketch:
        """Returns its drawing. By default that is a stick with a floor for each mass, and not to scale."""
        floors = range(1, len(self._model().mass) + 1)
        return stick([float(floor) for floor in floors], ["" for _ in floors], False)

    def _model(self) -> Model:
        """Kept by content, since a frame takes milliseconds to assemble and many parts of a run ask."""
        key = f"{type(self).__name__} {self.model_dump_json()}"
        if (model := _MODELS.get(key)) is None:
            if len(_MODELS) >= _KEPT_MODELS:
                _MODELS.clear()
            model = self._assembled()
            edps = {name: model.edps[name] for name in sorted(model.edps, key=comes_last)}
            model = _MODELS[key] = replace(model, edps=edps)
        return model

    def _warnings(self) -> list[str]:
        """Returns what is doubtful about the structure, though it can be analysed."""
        return []

    @property
    def periods(self) -> dict[str, tuple[float, ...]]:
        """The undamped periods of each building on its own, longest first, in s."""
        return self._model().periods

    @property
    def edps(self) -> list[str]:
        """The names of the demands that an analysis gives."""
        return list(self._model().edps)

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        period = self._model().period
        if not _PERIODS_S[0] <= period <= _PERIODS_S[1]:
            raise InputError(
                f"the fundamental period is {period:.3g} s, which no building has. "
                "Check the units: masses are in kg, stiffnesses in N/m and periods in s."
            )
        return self
