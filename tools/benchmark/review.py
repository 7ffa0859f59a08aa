"""The review page on a long document, in Chromium."""

import shutil
import statistics
import subprocess
import time
from itertools import cycle, islice

from clir_align import Corpus, Text
from tools.benchmark.harness import CLIR_ALIGN, Bench, Table, header
from tools.reference import load_set

_BEADS = 10_020  # The aligner joins a few, and 10,000 must remain.
# Scrolls by 100 pixels a frame, and returns each frame's milliseconds.
_SCROLL = """async () => {
  const frame = () => new Promise(requestAnimationFrame), times = [];
  for (let last = await frame(); times.length < 600; ) {
    scrollBy(0, 100);
    const now = await frame();
    times.push(now - last);
    last = now;
  }
  return times;
}"""


def long_document(bench: Bench) -> Table:
    """Repeat the articles' beads, each with its number, to make one document."""
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium")):
        return
    beads = [
        (each.source.join(source), each.target.join(target))
        for each in load_set(bench.data, "monde-diplomatique")
        for source, target in each.gold
        if source and target
    ]
    rows = list(enumerate(islice(cycle(beads), _BEADS)))
    source, target = ([f"{number} {bead[side]}" for number, bead in rows] for side in (0, 1))
    texts = Text.from_sentences(source, "ar"), Text.from_sentences(target, "fr")
    Corpus.create("long", *texts, index_dir=bench.scratch)
    command = *CLIR_ALIGN, "review", "long", "--no-browser", "--index-dir", str(bench.scratch)
    server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    assert server.stdout is not None
    try:
        address = server.stdout.readline()
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=chromium).new_page()
            with page.expect_response("**/prepare?*"):
                began = time.perf_counter()
                page.goto(address)
                page.wait_for_selector(".current")
                opened = time.perf_counter() - began
            frames = page.evaluate(_SCROLL)
            edits = []
            for key in "mzmzm":
                version, began = page.get_attribute("body", "data-version"), time.perf_counter()
                page.keyboard.press(key)
                page.wait_for_selector(f"body:not([data-version='{version}'])")
                edits.append(time.perf_counter() - began)
            count = page.locator(".bead").count() + 1
    finally:
        server.terminate()
    yield from header("Beads", "First opening", "Frame, median", "Frame, 95th centile", "An edit")
    shown = (f"{statistics.quantiles(frames, n=20)[at]:.0f} ms" for at in (9, 18))
    yield f"{count:,}", f"{opened:.2f} s", *shown, f"{statistics.median(edits):.2f} s"
