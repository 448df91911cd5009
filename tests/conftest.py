import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"A skip is a failure under CI=true: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def shared():
    from support.paths import SHARED

    if not SHARED.is_dir():
        pytest.skip("needs the reference data in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def opensees():
    try:
        from support import opensees
    except (ImportError, RuntimeError) as error:
        pytest.skip(f"needs OpenSeesPy ({error}); see docs/development.md")
    return opensees


@pytest.fixture
def page_faults():
    from support.browser import CHROMIUM, chromium, faults

    if not CHROMIUM:
        pytest.skip("needs Chromium")
    with chromium() as browser:
        yield lambda path: faults(browser, path)
