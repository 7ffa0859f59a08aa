import os
import shutil
import subprocess
import sys

import pytest

from tests.review.pages import Hands


class Server:
    """`clir-align review` in a process of its own."""

    def __init__(self, *arguments):
        command = sys.executable, "-m", "clir_align", "review", "--no-browser", *map(str, arguments)
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().strip()
        assert self.address.startswith("http://127.0.0.1:")

    def kill(self):
        self.process.kill()
        self.process.communicate()


@pytest.fixture
def serve(compiled):
    servers = []

    def start(*arguments):
        servers.append(Server(*arguments))
        return servers[-1]

    yield start
    for server in servers:
        if server.process.returncode is None:
            server.kill()


@pytest.fixture
def flawed(example):
    """The example, with an aside that the aligner takes for part of the sentence before it."""
    french = example[1].read_text("utf-8")
    aside = "résister ? Merci de lire.\n"
    example[1].write_text(french.replace("résister ?\n", aside), "utf-8")
    return example


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    executable = shutil.which("chromium") or shutil.which("google-chrome")
    if not executable and not os.environ.get("CLIR_ALIGN_NEEDS_BROWSER"):
        pytest.skip("Chromium is not installed")
    expect.set_options(timeout=60_000)  # The first request may have to compile.
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@pytest.fixture
def page(browser):
    """A tab that must meet no script error and no breach of the content policy."""
    context, faults = browser.new_context(), []
    context.set_default_timeout(60_000)
    tab = context.new_page()
    tab.on("pageerror", faults.append)
    tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    tab.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line))
    yield tab
    context.close()
    assert faults == []


@pytest.fixture(params=["keyboard", "mouse"])
def hands(request, page):
    return Hands(page, request.param == "mouse")
