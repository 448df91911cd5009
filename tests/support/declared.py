"""Whether result files are as their declarations say."""

import pandas as pd

from seismake.results.catalogue import TABLES


def assert_as_declared(folder):
    """Every column is declared, in the declared order, after those that name the case."""
    for path in (path for path in folder.glob("*.csv") if path.stem in TABLES):
        declared, columns = (
            [*TABLES[path.stem].columns, *TABLES[path.stem].optional],
            list(pd.read_csv(path, nrows=0)),
        )
        own = [name for name in columns[columns.index(declared[0]) :] if not name.endswith("(sampled)")]
        assert own == [name for name in declared if name in own], path
        assert {name for name in declared if name not in own} <= {
            "<key> (sampled)",
            *TABLES[path.stem].optional,
            "case_1",
            "case_2",
            "case_3",
        }, path
