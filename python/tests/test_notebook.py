"""The example notebook runs, and its page works where a notebook would put it."""

import os
import shutil
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PATIENCE = 300_000  # milliseconds; it only ends a test that hangs


def test_the_example_runs_and_its_page_works_inline(tmp_path):
    notebook = nbformat.read(Path(__file__).parent.parent / "examples" / "groups.ipynb", as_version=4)
    NotebookClient(notebook, timeout=None, startup_timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    assert sorted(file.name for file in tmp_path.iterdir()) == ["figure.svg", "page.html"]
    (shown,) = [output.data for output in notebook.cells[1].outputs if "data" in output]
    groups = shown["text/plain"].split(" by ")[0]

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET, timeout=PATIENCE)
        page = browser.new_page(viewport={"width": 900, "height": 720}, offline=True)
        page.set_default_timeout(PATIENCE)
        errors = []
        page.on("pageerror", errors.append)
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.set_content(f"<!DOCTYPE html><title>Notebook</title>{shown['text/html']}")
        history = page.evaluate("history.length")
        frame = page.frame_locator("iframe")
        expect(frame.get_by_role("region", name="Groups", exact=True)).to_contain_text(groups)
        expect(frame.get_by_role("list", name="Names in the drawing")).to_contain_text("Valjean")
        frame.locator("[data-rank='1']").click()
        expect(frame.get_by_role("region", name="Group", exact=True)).to_be_in_viewport()
        frame.get_by_role("searchbox").fill("gavroche")
        page.keyboard.press("Enter")
        expect(frame.get_by_role("region", name="Vertex", exact=True)).to_contain_text("22 neighbours")
        assert (errors, page.evaluate("history.length")) == ([], history)
        browser.close()
