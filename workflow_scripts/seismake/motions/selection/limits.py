"""Which records of a pool lie within a selection's limits on magnitude, distance and Vs30."""

from __future__ import annotations

from collections.abc import Sequence

from seismake.base.errors import InputError
from seismake.motions.selection.selection_settings import Selection
from seismake.motions.sources import Metadata


def beyond_the_limits(pool: Sequence[Metadata], selection: Selection) -> tuple[list[int], list[str]]:
    """Returns the numbers of the records that are passed over, and a warning for each fact that some lack."""
    beyond, warnings = set[int](), []
    for key in selection._given(*Metadata._fields):
        (low, high), values = getattr(selection, key), [getattr(each, key) for each in pool]
        if (unknown := values.count(None)) == len(values):
            raise InputError(
                f"no record's {key} is known. Give an index that column, put PEER's _SearchResults.csv "
                "beside the files, or remove this.",
                key=key,
            )
        if unknown:
            warnings.append(
                f"The {key} of {unknown:,} records is not known, so the selection passes them over."
            )
        beyond |= {i for i, value in enumerate(values) if value is None or not low <= value <= high}
    if (left := len(pool) - len(beyond)) < (selection.count or 1):
        raise InputError(
            f"only {left:,} of the pool's {len(pool):,} records lie within the limits. Widen them, or lower "
            "`count`."
        )
    return sorted(beyond), warnings
