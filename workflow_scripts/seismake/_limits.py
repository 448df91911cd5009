"""Bounds on the size of input, far above real use, so that a mistake is refused instead of hanging."""

FILE_BYTES = 256 * 2**20
ARCHIVE_BYTES = 4 * 2**30
ARCHIVE_FILES = 100_000
STUDY_BYTES = 2**20
YAML_DEPTH = 30
YAML_VALUES = 200_000
RECORD_SAMPLES = 5_000_000
SYNTHETIC_RECORDS = 100_000_000
LEVELS = 1_000
STOREYS = 300
CASES = 10_000
SUBSTEPS = 20_000
