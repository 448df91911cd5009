"""Turns a case into the trials of `solve`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from seismake.base.dotted_keys import flattened
from seismake.base.errors import InputError, suggest
from seismake.risk.hazard_settings import EVERY_SITE
from seismake.risk.solve_settings import Solve, Trial, trial_values
from seismake.study.schema import Study, TableStudy
from seismake.study.sweeps import BASE, FIXED, as_text
from seismake.study.variants import Change, Variant

KEY = "solve"


def trials_of(variant: Variant, solve: Solve, load: Callable[[Variant], Study | TableStudy]) -> list[Variant]:
    """Returns a variant for each value that is tried. `load` validates one."""
    if solve.key.split(".")[0] in FIXED or solve.key == "solve":
        raise InputError("this key changes no result. Choose another.", key=(KEY, "key"))
    if any(change.key == solve.key for change in variant.changes):
        raise InputError("a sweep, a part or a column sets this key too. Keep one.", key=(KEY, "key"))
    studies = [load(_at(variant, solve, bound)) for bound in solve.between]
    _check(studies[0], solve)
    # A bound may carry a unit, so each is read back in the key's own.
    low, high = (dict(flattened(x.model_dump(mode="json"), lists=True)).get(solve.key) for x in studies)
    if not (isinstance(low, int | float) and isinstance(high, int | float)) or isinstance(low, bool):
        raise InputError("this key holds no number. Choose one that does.", key=(KEY, "key"))
    if low >= high:
        raise InputError("give the lower bound first, and a larger one after it.", key=(KEY, "between"))
    is_whole = isinstance(low, int) and isinstance(high, int)
    return [
        replace(_at(variant, solve, value), trial=Trial(solve, variant.name, value, is_whole))
        for value in trial_values(low, high, solve.trials, is_whole)
    ]


def _at(variant: Variant, solve: Solve, value: float | str) -> Variant:
    last = solve.key.rpartition(".")[2]
    label = f"{solve.key if last.isdigit() else last}={as_text(value)}"
    return replace(
        variant,
        name=label if variant.name == BASE and not variant.row else f"{variant.name}, {label}",
        columns=variant.columns | {solve.key: value},
        changes=[*variant.changes, Change(solve.key, value, (KEY, "key"))],
    )


def _check(study: Study | TableStudy, solve: Solve) -> None:
    if study.hazard is None or study.hazard.site == EVERY_SITE:
        raise InputError("a probability needs the `hazard` of one site. Give that.", key=KEY)
    if isinstance(study, Study) and study.analysis.type in ("reliability", "separation"):
        raise InputError(
            f"a {study.analysis.type} analysis gives no risk of a limit state. Remove this.", key=KEY
        )
    if solve.limit_state not in study.limit_states:
        advice = suggest(solve.limit_state, study.limit_states) if study.limit_states else "Add it."
        raise InputError(f"`limit_states` has no such state. {advice}", key=(KEY, "limit_state"))
