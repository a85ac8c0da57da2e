"""How pictures and explorers behave in a browser: motion, phones, themes, announcements and failures."""

import numpy as np
import pytest
from playwright.sync_api import expect

from beamlib.view import draw, web
from tests.view import gallery

LIVE = "import sys; sys.path.insert(0, {folder!r})\nimport gallery\n"


@pytest.fixture
def show(new_page):
    """Opens a page of HTML fragments, and checks at the end that it raised no error."""
    pages = []

    def open_page(*fragments, **options):
        pages.append(page := new_page(**options))
        page.set_content(f'<!doctype html><body style="margin: 16px">{"".join(fragments)}</body>')
        page.wait_for_function("[...document.querySelectorAll('beamlib-figure')].every((figure) => figure.frame)")
        return page

    yield open_page
    assert [error for page in pages for error in page.errors + page.outside] == []


def is_moving(page):
    """Whether the first picture changes over the next ten frames, once it has had three to settle."""
    return page.locator("beamlib-figure").first.evaluate(
        """async figure => {
            const wait = async (frames) => { while (frames--) await new Promise(requestAnimationFrame); };
            await wait(3);
            const before = figure.stage.innerHTML;
            await wait(10);
            return figure.stage.innerHTML !== before;
        }"""
    )


def test_the_pause_button_stops_and_starts_the_motion(show):
    page = show(gallery.explorer().html())
    assert is_moving(page)
    page.get_by_role("button", name="Pause").press("Enter")
    page.get_by_role("slider").press("ArrowRight")
    assert not is_moving(page)
    page.get_by_role("button", name="Play").click()
    assert is_moving(page)


def test_reduced_motion_starts_paused(show):
    page = show(web.html([gallery.machines()]), reduced_motion="reduce")
    assert not is_moving(page)
    page.get_by_role("button", name="Play").click()
    assert is_moving(page)


def test_nothing_moves_off_screen(show):
    page = show('<div style="height: 3000px"></div>', web.html([gallery.machines()]))
    assert not is_moving(page)
    page.locator("beamlib-figure").scroll_into_view_if_needed()
    assert is_moving(page)


def test_a_slider_announces_its_value_and_the_caption_follows(show):
    page = show(gallery.explorer().html())
    slider = page.get_by_role("slider", name="Axial load")
    slider.press("ArrowRight")
    expect(slider).to_have_attribute("aria-valuetext", "10 kN")
    expect(page.get_by_role("status")).to_have_text(f"Under 10 kN, f1 is {60 * (72 / 82) ** 0.5:.1f} Hz.")
    expect(page.get_by_role("img", name="A column in its first mode")).to_be_visible()


def test_an_error_takes_the_pictures_place_as_text(show):
    page = show(gallery.explorer().html())
    page.get_by_role("slider").press("End")
    expect(page.locator(".message")).to_have_text("A load of 90 kN is past buckling. Keep it <b>below</b> 80 kN.")
    page.get_by_role("slider").press("Home")
    expect(page.locator("svg.drawing")).to_have_count(2)


def test_users_text_stays_text(show):
    text = "</script><img src=x> & <!-- $5 or $6"
    panel = draw.plot(draw.curve([0, 1], [0, 1], draw.verbatim(text)), title=draw.verbatim(text))
    page = show(web.html([draw.picture(panel, alt=draw.verbatim(text), caption=draw.verbatim(text))]))
    for part in (".title", ".legend", ".caption"):
        expect(page.locator(part)).to_have_text(text)
    expect(page.locator("img")).to_have_count(0)


@pytest.mark.parametrize("height", [640, 560])
def test_controls_and_picture_share_a_phones_screen(show, height):
    page = show(gallery.explorer().html(), viewport={"width": 360, "height": height})
    box = page.locator("beamlib-figure").bounding_box()
    assert box["y"] + box["height"] <= height
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("width", [360, 800])
def test_the_gallerys_text_is_legible_and_inside_its_panel(show, width):
    page = show(*(web.html([make()]) for make in gallery.PICTURES), viewport={"width": width, "height": 640})
    faults = page.locator("svg.drawing text").evaluate_all(
        """texts => texts.filter((text) => {
            const [box, panel] = [text, text.ownerSVGElement].map((node) => node.getBoundingClientRect());
            const { a, b } = text.getScreenCTM();
            const across = Math.max(panel.left - box.left, box.right - panel.right);
            const out = Math.max(across, panel.top - box.top, box.bottom - panel.bottom);
            return text.textContent && (out > 4 || text.getAttribute("font-size") * Math.hypot(a, b) < 9.5);
        }).map((text) => text.textContent)"""
    )
    assert faults == []


def test_colours_follow_the_pages_theme(show):
    page = show(web.html([gallery.free_body()]))
    label = page.locator("text", has_text="ρA")
    expect(label).to_have_css("fill", "rgb(34, 40, 50)")
    page.evaluate("document.body.style.color = '#eee'; document.documentElement.dataset.theme = 'dark'")
    expect(label).to_have_css("fill", "rgb(227, 231, 237)")


def test_the_script_draws_what_python_describes(show):
    x = np.linspace(0, 2, 9)
    y = 0.3 + draw.wave(cos=0.2 * x, sin=-0.1 * x**2)
    panel = draw.plot(draw.curve(x, y), xlim=(0, 2), ylim=(-1, 1))
    page = show(web.html([draw.picture(panel, alt="A curve.", still=1 / 8)]), reduced_motion="reduce")
    drawn = np.array([p.split() for p in page.locator("g[clip-path] path").get_attribute("d")[1:].split("L")], float)
    top, height = panel.pad[3], panel.height - panel.pad[2] - panel.pad[3]
    expected = 0.3 + (0.2 * x - 0.1 * x**2) * np.sqrt(0.5)
    np.testing.assert_allclose(drawn[:, 1], top + height * (1 - expected) / 2, atol=0.2)


@pytest.fixture
def live(open_notebook, pytestconfig):
    def run(source, **options):
        notebook = open_notebook(
            [LIVE.format(folder=str(pytestconfig.rootpath / "tests" / "view")) + source], **options
        )
        notebook.run_all()
        notebook.cell(0).locator("svg.drawing").first.wait_for()
        return notebook

    return run


def test_a_live_explorer_announces_pauses_and_reports(live):
    page = live("gallery.explorer()").page
    slider, soon = page.get_by_role("slider", name="Axial load"), {"timeout": 30_000}
    expect(slider).to_have_attribute("aria-valuetext", "0 kN", **soon)
    slider.press("ArrowRight")
    expect(slider).to_have_attribute("aria-valuetext", "10 kN", **soon)
    expect(page.locator(".caption")).to_contain_text("Under 10 kN", **soon)
    assert is_moving(page)
    page.locator("button.pause").press("Enter")
    page.get_by_label("Ends").press("ArrowDown")
    expect(page.get_by_label("Ends")).to_have_value("clamped")
    slider.press("End")
    expect(page.locator(".message")).to_contain_text("Keep it <b>below</b> 80 kN", **soon)
    slider.press("Home")
    expect(page.locator(".caption")).to_contain_text("Under 0 kN", **soon)
    assert not is_moving(page)
    assert page.errors == []


def test_the_picture_follows_the_mouse_before_it_lets_go(live):
    page = live("gallery.explorer()").page
    track = page.locator(".noUi-base").bounding_box()
    page.get_by_role("slider", name="Axial load").hover()
    page.mouse.down()
    for load in (70, 30):
        page.mouse.move(track["x"] + track["width"] * load / 90, track["y"], steps=20)
        expect(page.locator(".caption")).to_contain_text(f"Under {load} kN", timeout=30_000)
    page.mouse.up()
    expect(page.get_by_role("slider", name="Axial load")).to_have_attribute("aria-valuetext", "30 kN")


def test_a_fast_drag_skips_stale_frames(live):
    source = """import time, beamlib as bl
calls = []
def slow(load=0):
    calls.append(load)
    time.sleep(1)
    return bl.plot(gallery.column(load), caption=f"{load} after {len(calls)}")
bl.explore(slow, load=(0, 40))"""
    page = live(source).page
    page.locator(".noUi-handle").evaluate(
        """async handle => {
            for (let i = 0; i < 40; i++) {
                handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
                await new Promise((done) => setTimeout(done, 5));
            }
        }"""
    )
    expect(page.locator(".caption")).to_contain_text("40 after", timeout=60_000)
    assert int(page.locator(".caption").inner_text().split()[-1]) < 20


def test_a_picture_shows_in_jupyterlab_and_follows_its_theme(live):
    notebook = live("gallery.free_body()")
    notebook.page.evaluate("jupyterapp.commands.execute('apputils:change-theme', { theme: 'JupyterLab Dark' })")
    expect(notebook.page.locator(".figure.dark")).to_be_visible(timeout=30_000)
    notebook.page.evaluate("jupyterapp.commands.execute('apputils:change-theme', { theme: 'JupyterLab Light' })")
    expect(notebook.page.locator(".figure:not(.dark)")).to_be_visible(timeout=30_000)
    assert notebook.page.errors == []
