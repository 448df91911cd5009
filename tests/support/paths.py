import shutil
from pathlib import Path

from seismake.motions.named_sets import folder_of_set

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
FAR_FIELD = folder_of_set("p695-far-field")


def copy_of_the_source(checkout):
    """Copies the workflow and the package, so that a test can edit them. Returns the package's folder."""
    for name in ("workflow_scripts", "rules", "config"):
        shutil.copytree(ROOT / name, checkout / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "Snakefile", checkout)
    return checkout / "workflow_scripts/seismake"
