"""Using the page as a person does."""

import contextlib
import re

from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)>"


def ranks(page, bead):
    """Return the sentence numbers that a bead shows on each side."""
    script = "cells => cells.map(cell => [...cell.children].map(p => Number(p.dataset.n)))"
    return page.locator(f"{bead} .side").evaluate_all(script)


@contextlib.contextmanager
def saved(page):
    """Wait until the edit that is made within is shown."""
    version = page.locator("body").get_attribute("data-version")
    yield
    expect(page.locator("body")).not_to_have_attribute("data-version", version)


def press(page, *keys):
    """Press keys, of which the last makes an edit."""
    with saved(page):
        for key in keys:
            page.keyboard.press(key)


def button(page, name):
    return page.get_by_role("button", name=re.compile(f"^{name}")).first


def open_example(page, serve, example):
    page.goto(serve(*example).address)
    expect(page.locator(".current")).to_be_visible()


class Hands:
    """Does each thing either by its keys, or by clicks."""

    def __init__(self, page, by_mouse):
        self.page, self.by_mouse = page, by_mouse

    def use(self, name, key):
        button(self.page, name).click() if self.by_mouse else self.page.keyboard.press(key)

    def edit(self, name, key):
        with saved(self.page):
            self.use(name, key)

    def activate(self, control, key="Enter"):
        control.click() if self.by_mouse else control.press(key)

    def choose(self, lang, number):
        """Choose a sentence, counted from 1."""
        wanted = self.page.locator(f".side[lang={lang}] > [data-n='{number}']")
        if self.by_mouse:
            wanted.click()
            return
        row = wanted.locator("../..")
        ids = self.page.locator(".bead").evaluate_all("rows => rows.map(row => row.id)")
        steps = ids.index(row.get_attribute("id")) - ids.index(
            self.page.locator(".current").get_attribute("id")
        )
        for _ in range(abs(steps)):
            self.page.keyboard.press("ArrowDown" if steps > 0 else "ArrowUp")
        for _ in range(9):
            if wanted.get_attribute("class") != "chosen":
                self.page.keyboard.press("ArrowLeft" if lang == "ar" else "ArrowRight")
        expect(wanted).to_have_class("chosen")
