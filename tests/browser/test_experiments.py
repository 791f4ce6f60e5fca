import csv
import time
from urllib.parse import urlencode

from playwright.sync_api import expect

from benchmarks import heavy_inputs
from benchmarks.harness import settle
from nols_ui.common import links
from nols_ui.common.settings import Settings
from tests.browser.actions import assert_sound, button, downloaded, drag, final_f, go_to, travel


def test_dragging_moves_the_figure_and_a_click_opens_that_run(visit):
    page = visit("Ratios?example=greedy-trap")
    expect(page.locator(".nols-chart .curve")).to_have_count(4)
    page.get_by_role("button", name="Add to the chart").click()
    page.get_by_text("The worst cases", exact=True).click()
    expect(button(page, "Hardest for greedy")).to_be_visible()
    settle(page)
    page.keyboard.press("Escape")
    page.get_by_role("slider", name="Curvature of the instance").scroll_into_view_if_needed()
    drag(page, page.get_by_role("slider", name="Curvature of the instance"), 0.5)
    for expected in ("68.2%", "79.3%", "78.7%"):  # hardest for greedy, hardest for Algorithm 1, and tight
        expect(page.locator(".reading[data-k^=share]", has_text=expected)).to_be_visible()
    expect(page.locator(".interactive.ratios")).to_contain_text("b2 loses 50.0% of its 100")
    page.mouse.up()
    page.locator(".dot[data-report='4 10']").click()
    expect(page.get_by_text("Hardest for greedy (c = 0.5, rank 4).")).to_be_visible()
    assert final_f(page) == "0.68182"
    page.go_back()
    expect(page.get_by_role("combobox", name="Instance", exact=True)).to_have_value("Greedy trap")
    expect(page).to_have_title("Ratios · NOLS Lab")


def test_pointing_at_a_base_or_a_term_shows_it_in_the_picture(visit):
    page = visit("g_versus_f?example=greedy-trap")
    player, terms = page.get_by_test_id("player"), page.locator(".interactive.subsets")
    player.get_by_role("img", name="a2 + b1").first.hover()
    expect(player.locator(".chip[data-s=on] text")).to_have_text(["a2", "b1"])
    button(page, "Next").click()
    expect(page.get_by_test_id("narration")).to_contain_text("Swap a1 → a2")
    for subset, coefficient in (("b2", "0.418"), ("a1 + b2", "0.582")):
        terms.get_by_role("rowheader", name=subset, exact=True).hover()
        expect(terms.locator(".chip[data-s=on] text")).to_have_text(subset.split(" + "))
        expect(terms.locator(".say")).to_contain_text(f"which is {coefficient}")


def test_a_long_experiment_shows_progress_and_stops(visit):
    page = visit("Ratios?view=epsilon")
    for label, value in (("Elements", "30"), ("Instances", "1000")):
        page.get_by_role("spinbutton", name=label).fill(value)
        page.keyboard.press("Enter")
    expect(page.get_by_role("progressbar")).to_be_visible()
    button(page, "Stop").click()
    expect(page.get_by_text("You stopped this before it finished: trying each ε.")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_be_hidden()
    button(page, "Start again").click()
    expect(page.get_by_role("progressbar")).to_be_visible()


def test_free_play_can_be_stopped_and_a_closed_tab_ends_its_work(visit, site_process):
    heavy = heavy_inputs.no_closed_form()
    started = Settings(start=heavy.elements[: heavy.rank])  # or greedy alone could outlast the wait below
    address = f"Step_through?view=play&{urlencode(links.to_query(heavy, started))}"
    page = visit("Practice", reduced_motion="reduce")
    travel(page, f"/{address}")
    expect(page.get_by_text("Trying every swap…")).to_be_visible()
    button(page, "Stop").click()
    expect(page.get_by_role("row").filter(has_text="11 more")).to_be_visible()  # the rest of the page stays
    button(page, "Start again").click()
    expect(page.get_by_text("Trying every swap…")).to_be_visible()
    page.close()
    for _ in range(20):  # left alone, the scan would go on for longer than this
        before = site_process.usage()[0]
        time.sleep(0.5)
        if idle := site_process.usage()[0] - before < 0.03:
            break
    assert idle


def test_coefficients_follow_the_slider_and_a_cell_opens(visit):
    page = visit("Coefficients")
    table = page.get_by_role("table", name="The table of m")
    expect(table).to_contain_text(".418")
    drag(page, page.get_by_role("slider"), 11 / 21)
    expect(table).to_contain_text(".459")
    page.mouse.up()
    expect(page.get_by_text("m at c = 0.5,")).to_be_visible()
    settle(page)
    page.get_by_text("The paper's recurrence").click()
    button(page, "m(1, 1) = .541").click()
    expect(page.get_by_text("= 0.541494 is the shaded area")).to_be_visible()
    expect(page.get_by_role("group", name="The recurrence")).to_be_visible()  # the fold stays open
    settle(page)
    rows = list(csv.DictReader(downloaded(page, "Download CSV").open()))
    assert round(float(rows[1]["m"]), 9) == 0.458505917


def test_tilting_by_keyboard_builds_a_trap_that_opens(visit):
    page = visit("Worst_cases?view=density")
    for _ in range(4):
        page.get_by_role("slider", name="Tilt t").press("ArrowLeft")
    expect(page.get_by_text("which have 60.00% of the optimum")).to_be_visible()
    button(page, "Open in the editor").click()
    expect(page.get_by_label("Name of element 1", exact=True)).to_have_value("s1")
    assert_sound(page)


def test_the_draws_approach_the_marginal(visit):
    page = visit("Sampling?example=greedy-trap")
    page.get_by_role("slider", name="Storm number").press("End")
    expect(page.locator(".stacked-bars")).to_contain_text("the mean in the long run, 41.8")
    assert abs(float(page.locator(".stacked-bars .row b").inner_text()) - 41.8) < 3


def test_an_exercise_is_checked(visit):
    page = visit("Practice?view=potential")
    page.get_by_label("Your answer").fill("0")
    button(page, "Check").click()
    expect(page.get_by_text("Not quite. Go point by point")).to_be_visible()
    button(page, "Show the solution").click()
    expect(page.get_by_text("Point by point")).to_be_visible()
    assert downloaded(page, "Exercise sheet").read_text().count("<li>") == 18


def test_the_coefficients_slider_keeps_the_keyboard_and_its_place(visit):
    page = visit("Coefficients")
    page.get_by_role("slider").focus()
    for c in ("0.95", "0.9"):
        page.keyboard.press("ArrowLeft")
        expect(page.get_by_text(f"m at c = {c},")).to_be_visible()
        settle(page)
    go_to(page, "Practice")
    go_to(page, "Coefficients")
    expect(page.locator(".interactive output")).to_have_text("0.9")
