import shutil
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import settle
from nols_ui import show
from nols_ui.cli.main import main
from tests.browser.actions import (
    assert_fits_a_projector,
    button,
    choose,
    downloaded,
    final_f,
    go_to,
    sent_frames,
    travel,
)
from tests.samples import CURVED


def test_the_trap_steps_to_200_without_the_server(visit):
    page = visit("Step_through?example=greedy-trap")
    sent = sent_frames(page)
    player, seen = page.get_by_test_id("player"), []
    for _ in range(int(player.get_attribute("data-steps")) - 1):
        page.keyboard.press("ArrowRight")
        seen.append(page.get_by_test_id("f").inner_text())
    assert seen == ["102", "102", *["200"] * 6]
    page.wait_for_url("**step=8**")
    assert sent == []
    assert page.get_by_test_id("narration").get_attribute("aria-live") == "polite"


def test_twenty_fast_keys_move_twenty_steps_and_back_undoes_them(visit):
    page = visit("Step_through?example=long-climb")
    player = page.get_by_test_id("player")
    first = page.locator(".nols-picture").inner_html()
    for key, step in (("ArrowRight", "20"), ("ArrowLeft", "0")):
        for _ in range(20):
            page.keyboard.press(key)
        assert player.get_attribute("data-step") == step
    assert page.locator(".nols-picture").inner_html() == first
    page.get_by_role("spinbutton", name="ε (tolerance)").focus()
    page.keyboard.press("ArrowRight")
    assert player.get_attribute("data-step") == "0"


@pytest.mark.parametrize("view", ["run", "pair"])
def test_the_player_fits_a_projector(visit, view):
    page = visit(f"Step_through?view={view}")
    for slug in nols.GALLERY:
        if view == "run" and slug in CURVED:  # test_curvature opens these anyway, and checks them
            continue
        # At an unusual ε the slider's twenty other runs are not made unasked.
        travel(page, f"/Step_through?view={view}&example={slug}&epsilon=0.011")
        settle(page)
        expect(page.get_by_role("combobox", name="Instance")).to_have_value(nols.example(slug).name)
        button(page, "Last").click()
        assert_fits_a_projector(page)


def test_levels_play_and_links_to_a_step(visit):
    page = visit("Step_through?example=long-climb")
    player = page.get_by_test_id("player")
    button(page, "Every swap").click()
    expect(player).to_have_attribute("data-steps", "10")  # the start, four picks, four swaps and the end
    page.get_by_label("Speed").select_option(label="6×")
    button(page, "Play").click()
    expect(player).to_have_attribute("data-step", "9")
    page.get_by_role("slider", name="Step").fill("7")
    button(page, "Copy link").click()
    other = visit(page.evaluate("navigator.clipboard.readText()"))
    expect(other.get_by_test_id("narration")).to_contain_text("f falls, from 49 to 43")


def test_settings_follow_the_student_across_pages(visit):
    page = visit("Step_through?step=3")
    choose(page, "Algorithm", "Greedy")
    expect(page.get_by_test_id("player")).to_have_attribute("data-step", "0")
    go_to(page, "Coefficients")
    go_to(page, "Step through")
    assert final_f(page) == "103"


def test_predict_mode(visit):
    page = visit("Step_through?example=greedy-trap")
    button(page, "Predict").click()
    button(page, "a2").click()
    expect(page.get_by_test_id("narration")).to_have_text(
        "a2 would raise g by 100, but another element raises it by 102."
    )
    expect(page.locator(".working")).to_have_text("a2: +100 (y). So g changes by +100.")
    for clicks in (["a1"], ["b2"], ["a1", "a2"], ["None: stop"]):
        for name in clicks:
            button(page, name).click()
        expect(page.get_by_test_id("narration")).to_contain_text("Right.")
    expect(page.get_by_test_id("f")).to_have_text("200")
    choose(page, "Algorithm", "Colours")
    button(page, "Predict").click()
    expect(page.get_by_test_id("narration")).to_contain_text("which a click cannot say")


def test_free_play_by_mouse_and_by_keyboard(visit):
    page = visit("Step_through?view=play&algorithm=oblivious")
    sent = sent_frames(page)
    button(page, "b1").click()
    button(page, "b2").click()
    expect(page.get_by_text("The two disagree")).to_be_visible()
    button(page, "a2").press("Enter")  # only a1 can make room for it
    expect(page.get_by_text("100% of the optimum")).to_be_visible()
    expect(page.get_by_role("rowheader")).to_have_text(["start", "b1 → b2", "a1 → a2"])
    button(page, "Start over").click()
    expect(page.get_by_role("rowheader")).to_have_text(["start"])
    assert sent == []


def test_free_play_on_many_bases_goes_through_the_server(visit):
    page = visit("Step_through?view=play&example=florentine-families")
    for name in ("Medici", "Pazzi"):
        button(page, name).click()
    expect(page.get_by_role("rowheader")).to_have_text(["start", "Medici → Pazzi"])


@pytest.mark.parametrize("view", ["run", "pair"])
def test_pictures_sentences_and_controls_fit_a_phone(visit, view):
    page = visit(f"Step_through?view={view}&example=fibre-network", width=390, height=800)
    button(page, "Last").click()
    track = page.locator(".track").first
    for part in (track.locator(".nols-picture"), track.locator(".say"), page.locator(".transport")):
        expect(part).to_be_in_viewport(ratio=1)
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollTop") == 0
    expect(page.get_by_role("spinbutton", name="ε (tolerance)")).to_be_hidden()
    page.get_by_text("Settings", exact=True).click()
    expect(page.get_by_role("spinbutton", name="ε (tolerance)")).to_be_visible()


def test_panels_grow_with_the_screen_and_motion_can_be_reduced(visit):
    style = "(node, name) => parseFloat(getComputedStyle(node)[name])"
    small, large = (
        visit("Step_through?example=greedy-trap"),
        visit("Step_through?example=greedy-trap", width=1920, height=1080, reduced_motion="reduce"),
    )
    for part in (".code", ".candidates", ".chart-legend"):
        assert large.locator(part).evaluate(style, "fontSize") > 1.35 * small.locator(part).evaluate(style, "fontSize")
    moving = [page.locator(".ring").first.evaluate(style, "transitionDuration") > 0 for page in (small, large)]
    assert moving == [True, False]


def test_presenter_mode_takes_a_clicker(visit):
    page = visit("Step_through?example=greedy-trap")
    player, narration = page.get_by_test_id("player"), page.get_by_test_id("narration")
    size = "(node) => parseFloat(getComputedStyle(node).fontSize)"
    before = narration.evaluate(size)
    button(page, "Present").click()
    for key in ("PageDown", "PageDown", "PageDown", "PageUp"):
        page.keyboard.press(key)
    expect(player).to_have_attribute("data-step", "2")
    assert player.bounding_box()["width"] >= 1280 and narration.evaluate(size) > 1.25 * before
    page.keyboard.press("Escape")
    expect(button(page, "Present")).to_have_attribute("aria-pressed", "false")


def test_offline_files(visit, tmp_path):
    page = visit("Step_through?step=2")
    assert "Add b2" in "".join(ElementTree.parse(downloaded(page, "SVG")).getroot().itertext())
    assert "local optimum" in downloaded(page, "Trace (CSV)").read_text(encoding="utf-8-sig")
    shutil.copy(downloaded(page, "Offline player (HTML)"), tmp_path / "page.html")
    (tmp_path / "trap.json").write_text(nols.to_json(nols.example("greedy-trap")), encoding="utf-8")
    assert main(["export", str(tmp_path / "trap.json"), "-o", str(tmp_path / "command.html")]) == 0
    for name in ("page.html", "command.html"):
        offline = visit((tmp_path / name).as_uri(), offline=True)
        offline.keyboard.press("End")
        expect(offline.get_by_test_id("f")).to_have_text("200")
        offline.get_by_test_id("curvature").fill("0")
        expect(offline.get_by_test_id("f")).to_have_text("202")


def test_one_press_of_back_undoes_one_move(visit):
    page = visit("Step_through?example=greedy-trap")
    choose(page, "Algorithm", "Greedy")
    go_to(page, "Coefficients")
    for algorithm in ("Greedy", "Algorithm 1"):
        page.go_back()
        expect(page.get_by_role("combobox", name="Algorithm")).to_have_value(algorithm)


def test_a_number_typed_just_before_leaving_the_page_counts(visit, site_process):
    page = visit("Step_through?example=greedy-trap")
    page.get_by_role("spinbutton", name="ε (tolerance)").fill("0.2")
    site_process.freeze()  # as a busy server would, it finds the number and the click together
    page.get_by_test_id("stSidebar").get_by_role("link", name="Ratios").click(delay=60)
    site_process.thaw()
    expect(page).to_have_title("Ratios · NOLS Lab")
    settle(page)
    expect(page.get_by_role("spinbutton", name="ε (tolerance)")).to_have_value("0.2")


def test_several_players_in_a_notebook_each_replay_their_own_run_offline(visit, tmp_path):
    climb = nols.example("long-climb")
    noisy = nols.solve(climb, "sampled", samples=3, seed=4)
    inner = nols.solve(climb, "clean").runs[0]
    oracle = nols.from_oracles(range(4), lambda chosen: len(chosen) ** 0.5, lambda chosen: len(chosen) < 2)
    shown = {
        "103": nols.solve(nols.example("greedy-trap"), "greedy"),
        f"{noisy.f:g}": noisy,
        f"{inner.f:g}": inner,
        "1": oracle,
    }
    assert len(shown) == 4 and noisy.f != nols.solve(climb, "sampled", samples=3).f
    notebook = tmp_path / "notebook.html"
    notebook.write_text(
        '<meta charset="utf-8">' + "".join(show(what)._repr_html_() for what in shown.values()), "utf-8"
    )
    page = visit(notebook.as_uri(), offline=True)
    for place, f in enumerate(shown):
        frame = page.locator("iframe").nth(place).content_frame
        expect(frame.get_by_test_id("player")).to_have_attribute("data-step", "0")
        assert final_f(frame) == f
