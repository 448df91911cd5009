"""OpenSees's drift of the three-storey frame of `steel-frame-reliability`, under each SAC record.

It prints the last entries of that study's `published` list. Give it the folder that holds sac-la/.
"""

import sys
import textwrap
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.evidence import opensees_drifts

if __name__ == "__main__":
    for suite in ("CP", "LS", "IO"):
        drifts = opensees_drifts(f"{suite} rigid", Path(sys.argv[1]))
        values = ", ".join(f"{name}:~{drift:.4g}" for name, drift in drifts.items())
        print(f'  - {{<<: *by_record, quantity: "OpenSees, drift at the means, {suite}",', end=" ")
        print('column: demand, source: OpenSees, reason: "",')
        print(
            f"     where: {{part: {suite} rigid, limit_state: storey, method: response_surface}}, "
            "tolerance: 3%,"
        )
        print("     value: {" + "\n       ".join(textwrap.wrap(values, 92)).replace("~", " ") + "}}")
