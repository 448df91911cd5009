#!/usr/bin/env bash
# Read the exports with the real OpenQuake engine and pelicun, each in an environment of its own.
# Usage: check.sh [WORK_FOLDER]. It needs seismake on the path, and Debian's libgdal-dev and g++.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=${1:-$(mktemp -d)}

if [ ! -e "$work/installed" ]; then
    python3 -m venv "$work/pelicun"
    "$work/pelicun/bin/pip" install --quiet pelicun==3.10.0 pyarrow
    python3 -m venv "$work/openquake"
    # GDAL's bindings must match the system's library, which may be older than the engine asks for.
    "$work/openquake/bin/pip" install --quiet --no-deps openquake-engine==3.26.2
    "$work/openquake/bin/python" -c '
from importlib.metadata import requires
print(*(r for r in requires("openquake.engine") if "extra" not in r and not r.lower().startswith("gdal")), sep="\n")
' >"$work/requirements.txt"
    "$work/openquake/bin/pip" install --quiet --requirement "$work/requirements.txt" "gdal==$(gdal-config --version)"
    touch "$work/installed"
fi

for measure in pga pgv sa avg_sa; do
    seismake run "$here/study.yaml" --set "intensity.measure=$measure" --out "$work/$measure" >/dev/null 2>&1
    echo "$measure:"
    "$work/openquake/bin/python" "$here/read_openquake.py" "$work/$measure"
    "$work/openquake/bin/python" "$here/run_openquake.py" "$work/$measure"
    [ "$measure" = avg_sa ] || "$work/pelicun/bin/python" "$here/read_pelicun.py" "$work/$measure"
done

echo "A table of classes:"
seismake run "$here/classes.yaml" --out "$work/classes" >/dev/null 2>&1
"$work/openquake/bin/python" "$here/run_openquake.py" "$work/classes"
"$work/pelicun/bin/python" "$here/read_pelicun.py" "$work/classes"

echo "Stripes:"
seismake run "$here/stripes.yaml" --out "$work/stripes" >/dev/null 2>&1
"$work/pelicun/bin/python" "$here/read_pelicun_demands.py" "$work/stripes"
