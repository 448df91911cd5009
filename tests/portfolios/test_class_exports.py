"""Each class of a table that an exported model lacks is named."""

from seismake.report.case import CaseReport
from seismake.report.exports.writing import write_exports
from seismake.study.schema import Export
from support.assessed import assessed


def test_every_class_that_a_model_lacks_is_named(tmp_path):
    cases = [
        assessed("whole"),
        assessed("unpriced", loss_ratio=None),
        assessed("#unharmed", threshold=1e6),
        CaseReport("bare"),
    ]
    unpriced, unharmed, bare = write_exports(tmp_path, cases, Export(), "Stock", has_own_ids=True).left_out
    assert (tmp_path / "openquake_vulnerability.xml").read_text().count("<vulnerabilityFunction") == 1
    assert "left out: unpriced. No vulnerability" in unpriced and "left out: bare. Nothing" in bare
    assert "left out: #unharmed. No fragility" in unharmed and "Nor is a vulnerability" in unharmed
