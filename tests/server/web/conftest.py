import shutil

import pytest

from tests.server.web.browsing import PATIENCE_MS, QUIET


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("Chromium is not on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        flags = [*QUIET.split(), "--disable-sync"]
        with playwright.chromium.launch(executable_path=program, args=flags, timeout=PATIENCE_MS) as launched:
            yield launched
