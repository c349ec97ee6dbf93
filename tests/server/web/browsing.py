"""What the tests in a real browser share."""

from contextlib import contextmanager

PATIENCE_MS = 120_000
QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
)
WIDTHS = {"laptop": 1366, "tablet": 768, "phone": 360}


@contextmanager
def watched_page(browser, url):
    """It fails the test on any console message, script error, or request to another address."""
    faults = []
    with browser.new_context(base_url=url) as context:
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", lambda message: faults.append(message.text))
        context.on("weberror", faults.append)
        context.on("request", lambda request: request.url.startswith(url) or faults.append(request.url))
        yield context.new_page()
    assert faults == []


def follow(page, target, key=None):
    with page.expect_navigation():
        target.press(key) if key else target.click()


def assert_fits_every_width(page):
    for width in WIDTHS.values():
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.set_viewport_size({"width": WIDTHS["laptop"], "height": 800})
