import pytest
from playwright.sync_api import sync_playwright

from tests.browser.lab import BROWSER_FLAGS, find_chromium, jupyterlab


@pytest.fixture(scope="session")
def browser():
    chromium = find_chromium()
    if chromium is None:
        pytest.skip("Chromium was not found: put it on PATH, or its path in TXLINE_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=BROWSER_FLAGS)


@pytest.fixture(scope="session")
def lab(browser, tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab"), browser) as server:
        yield server
