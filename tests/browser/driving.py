"""The edit command in a process of its own, and its page in the Chromium that is installed."""

import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from functools import cached_property

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
# The browser asks for nothing of its own accord, and no name resolves.
_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
IDLE = "body:not([data-is-waiting]) main[data-calls='0']:not(.draft)"
# Until `answer()`, no reply reaches the page. After it, each comes after a seeded delay.
SLOW_SERVER = """() => {
    const quick = window.fetch;
    const held = new Promise(done => { window.answer = done; });
    let seed = 1;
    const delay = () => (seed = seed * 48271 % 2147483647) % 40;
    window.fetch = async (...request) => {
        const response = await quick(...request);
        await held;
        await new Promise(done => setTimeout(done, delay()));
        return response;
    };
}"""


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_FLAGS)
        yield browser
        browser.close()


class Running:
    def __init__(self, process):
        self.process = process

    @cached_property
    def address(self):
        line = self.process.stdout.readline().strip()
        assert line, self.process.stderr.read()
        return line

    def interrupt(self, number=signal.SIGINT):
        """Gives what it said on standard error."""
        self.process.send_signal(number)
        return self.process.communicate(timeout=60)[1]


@contextmanager
def editing(*arguments):
    command = [sys.executable, "-m", "docx_grid", "edit", "--no-browser", *map(str, arguments)]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True) as process:
        try:
            yield Running(process)
        finally:
            process.kill()


class Tab:
    """What a user does on the page. Each action returns when the table has been solved again."""

    def __init__(self, page, running):
        self.page, self.running = page, running
        page.goto(running.address)
        page.wait_for_selector("#typing:focus, #problem:visible, dialog[open]")
        self.wait()

    def wait(self):
        self.page.wait_for_selector(IDLE, state="attached")

    def cell(self, text):
        return self.page.get_by_role("gridcell", name=text, exact=True)

    def rows(self):
        self.wait()
        return self.page.get_by_role("row").evaluate_all(
            """rows => rows.filter(row => row.closest('#grid'))
                .map(row => [...row.children].map(cell => cell.textContent))"""
        )

    def at(self, text, across=0.5, down=0.5):
        """A position in an entry, given as fractions of its width and height."""
        box = self.cell(text).bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def click(self, text, across=0.5, down=0.5, **options):
        self.page.mouse.click(*self.at(text, across, down), **options)
        self.wait()

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=2)
        self.page.mouse.up()
        self.wait()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.wait()

    def type(self, text, *then):
        self.page.keyboard.type(text)
        self.press(*then)

    def button(self, name, item=None):
        """`item` is in the button's menu."""
        self.page.get_by_role("button", name=name, exact=True).click()
        if item:
            self.page.get_by_role("menuitem", name=item, exact=True).click()
        self.wait()

    def advanced(self):
        self.field("Advanced").check()

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def choose(self, label, option):
        self.field(label).select_option(label=option)
        self.wait()

    def fill(self, label, text):
        self.field(label).fill(text)
        self.press("Enter")

    def text_of(self, selector):
        self.wait()
        return self.page.locator(selector).inner_text()

    def save(self):
        self.press("Control+s")
        assert self.text_of("#saved").startswith("Saved to"), self.text_of("#errors")
