from contextlib import ExitStack

import pytest

from tests.browser.driving import CHROMIUM, Tab, chromium, editing


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("needs Chromium (chromium) on the PATH")
    with chromium() as launched:
        yield launched


@pytest.fixture
def edit(browser):
    """Runs the command and opens its page, which must log no error and ask no other address."""
    errors, requests, addresses = [], [], []

    def watch(page):
        page.on("pageerror", lambda error: errors.append(error))  # Playwright 1.49 takes no builtin
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))

    def start(path, *options):
        output = () if "--in-place" in options else ("-o", "out" + path.suffix)
        running = stack.enter_context(editing(path, *output, *options))
        context = browser.new_context(
            viewport={"width": 1280, "height": 800},
            permissions=["clipboard-read", "clipboard-write"],
        )
        stack.callback(context.close)
        context.on("page", watch)
        context.on("request", lambda request: requests.append(request.url))
        page = context.new_page()
        addresses.append(running.address)
        return Tab(page, running)

    with ExitStack() as stack:
        yield start
    assert not errors
    assert all(each.startswith(tuple(addresses)) for each in requests)
