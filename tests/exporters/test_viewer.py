"""The report's 3D view, in a real Chromium with no network."""

import io
import os
import shutil

import numpy as np
import pytest
from matplotlib.image import imread

from exporters.documents import html_page as html
from exporters.plots.colours import COLOURS
from exporters.plots.scene import vessel_meshes
from exporters.reports.vessel import STYLE, vessel_view
from tests.exporters.toy_vessel import NAME, toy_vessel

pytestmark = pytest.mark.window
QUIET = "--disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        (pytest.fail if os.environ.get("HULLGEN_REQUIRE_BROWSER") else pytest.skip)("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # for whom Chromium will not start its sandbox
    with sync_playwright() as playwright:
        flags = [*QUIET.split(), "--enable-unsafe-swiftshader"]  # WebGL without a graphics card
        yield playwright.chromium.launch(executable_path=program, args=flags, chromium_sandbox=not is_root)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    path = tmp_path_factory.mktemp("view") / "report.html"
    vessel, _ = toy_vessel()
    path.write_text(html.page(NAME, vessel_view(vessel, vessel_meshes(vessel)), style=STYLE), encoding="utf-8")
    return path.as_uri()


@pytest.fixture(scope="module")
def running(browser, address):
    page, trouble = browser.new_page(offline=True, viewport={"width": 800, "height": 500}), []
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: request.url.startswith(("data:", address)) or trouble.append(request.url))
    page.goto(address)
    page.wait_for_selector(".viewer.running")
    return page, trouble


@pytest.fixture
def page(running):
    page, trouble = running
    press(page, "Everything")
    yield page
    assert trouble == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).dispatch_event("click")


def toggle(page, name):
    page.locator("label", has_text=name).locator("input").dispatch_event("click")


def pixels(page):
    """Red, green, blue and opacity, from 0 to 1, once the canvas has been drawn."""
    content = page.evaluate(
        """async () => {
            await new Promise(requestAnimationFrame);
            return [...atob(document.querySelector("canvas").toDataURL().split(",")[1])].map((c) => c.charCodeAt(0));
        }"""
    )
    return imread(io.BytesIO(bytes(content)))


def showing(page, paint):
    """Which pixels have this paint, however brightly it is lit."""
    image, colour = pixels(page), np.array(COLOURS[paint])
    shares = image[..., :3] / image[..., :3].sum(axis=2, keepdims=True).clip(1e-9)
    return (np.abs(shares - colour / colour.sum()).max(axis=2) < 0.004) & (image[..., 3] == 1)


def extent(mask):
    rows, columns = np.nonzero(mask)
    return np.ptp(columns) + 1, np.ptp(rows) + 1


def test_her_side_is_drawn_to_scale(page):
    toggle(page, "Waterline")
    press(page, "Profile")
    length, draft = extent(showing(page, "antifouling"))
    assert length > 300
    assert length / draft == pytest.approx(20 / 2, rel=0.08)
    assert not page.locator(".still").is_visible()


def test_hiding_the_planking_shows_the_frames(page):
    press(page, "Profile")
    assert not showing(page, "oak").any()
    toggle(page, "Planking")
    assert showing(page, "oak").sum() > 30
    assert not showing(page, "antifouling").any()
    assert page.locator("summary input").first.evaluate("box => box.indeterminate")


def test_with_every_group_hidden_only_the_water_is_left(page):
    for box in page.locator("summary input").all():
        box.dispatch_event("click")
    assert 0.5 < pixels(page)[..., 3].max() < 0.7
    toggle(page, "Waterline")
    assert not pixels(page).any()


def test_dragging_turns_her_and_the_wheel_zooms(page):
    toggle(page, "Waterline")
    press(page, "Profile")
    length, _ = extent(showing(page, "antifouling"))
    page.mouse.move(400, 300)
    page.mouse.down()
    page.mouse.move(175, 300)  # a quarter of a turn, to see her 6 m of beam
    page.mouse.up()
    beam, _ = extent(pixels(page)[..., 3] > 0)
    assert 0.3 < beam / length < 0.4
    page.mouse.wheel(0, 300)
    page.evaluate("new Promise(requestAnimationFrame)")
    assert extent(pixels(page)[..., 3] > 0)[0] < 0.7 * beam


def test_a_name_is_shown_as_text(page):
    assert f" {NAME}" in page.locator("label").all_text_contents()
    assert (page.locator("script").count(), page.locator("img[src=x]").count()) == (2, 0)


def test_in_print_the_still_picture_shows(page):
    page.emulate_media(media="print")
    shown = page.locator(".still img").is_visible(), page.locator("canvas").is_visible()
    page.emulate_media(media="screen")
    assert shown == (True, False)


@pytest.mark.parametrize("lacking", ["script", "WebGL"])
def test_a_browser_that_cannot_run_it_shows_the_still_picture(browser, address, lacking):
    page = browser.new_page(offline=True, java_script_enabled=lacking != "script")
    page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
    page.goto(address)
    assert page.locator(".still img").is_visible()
    assert not page.locator("canvas").is_visible()
    page.close()
