"""A page's own controls and the link: Back, the menu, a reload, a QR code and a restart of the server."""

import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from benchmarks.harness import PUBLIC_NAME, settle
from tests.browser.actions import assert_sound, box, button, choose, go_to, restart, scanned


def query_of(address):
    return dict(parse_qsl(urlsplit(address).query))


def enter(page, label, value):
    page.get_by_role("spinbutton", name=label, exact=True).fill(value)
    page.keyboard.press("Enter")


def test_quick_changes_all_reach_the_link_and_back_undoes_them(visit):
    page = visit("Ratios?view=greedy&count=3")
    for label, value in (("Elements", "7"), ("Rank", "2"), ("Seed", "5")):  # with no waiting in between
        enter(page, label, value)
    page.wait_for_url("**family_seed=5**")
    settle(page)
    assert query_of(page.url) == {"view": "greedy", "count": "3", "n": "7", "rank": "2", "family_seed": "5"}
    enter(page, "Instances", "4")
    expect(page.get_by_text("In 4 runs")).to_be_visible()
    settle(page)
    page.go_back()
    expect(page.get_by_text("In 3 runs")).to_be_visible()
    expect(page.get_by_role("spinbutton", name="Instances")).to_have_value("3")
    page.go_forward()
    expect(page.get_by_text("In 4 runs")).to_be_visible()

    go_to(page, "Practice")
    go_to(page, "Ratios")
    assert query_of(page.url) == {"count": "4", "n": "7", "rank": "2", "family_seed": "5"}
    page.get_by_text("Against greedy", exact=True).click()
    expect(page.get_by_text("In 4 runs")).to_be_visible()
    settle(page)
    go_to(page, "Ratios")  # a link to an address that this tab has left
    expect(page.get_by_role("slider", name="Curvature of the instance")).to_be_visible()
    assert_sound(page)


def test_the_ratio_charts_slider_and_series_are_in_its_qr_code(visit, site):
    page = visit(f"{site.replace('127.0.0.1', PUBLIC_NAME)}/Ratios?example=greedy-trap&compare=svw")
    slider, reading = page.get_by_role("slider", name="Curvature of the instance"), page.locator(".ratios output")
    for _ in range(4):
        slider.press("ArrowLeft")
    page.wait_for_url("**curvature=0.8&**")
    settle(page)
    expect(reading).to_have_text("0.8")
    page.get_by_role("button", name="Share or save").click()
    other = visit(scanned(page.locator(".qr-box .qr")), width=1281)
    expect(other.locator(".ratios output")).to_have_text("0.8")
    expect(button(other, "SVW potential")).to_be_visible()

    page.keyboard.press("Escape")
    slider.press("Home")
    page.wait_for_url("**curvature=0.0&**")
    settle(page)
    page.go_back()
    expect(reading).to_have_text("0.8")
    choose(page, "Instance", "Masts on an island")
    expect(reading).to_have_text("1")
    assert "curvature" not in query_of(page.url)


def test_controls_changed_into_a_dead_connection_count(visit, site_process):
    page = visit("Worst_cases?view=density")
    site_process.freeze()
    page.get_by_role("slider", name="Tilt t").press("Home")
    enter(page, "Rank", "2")
    restart(site_process, page)
    page.wait_for_url(lambda url: query_of(url) == {"view": "density", "tilt": "-1.0", "rank": "2"})
    settle(page)
    expect(page.get_by_role("spinbutton", name="Rank")).to_have_value("2")
    expect(page.get_by_role("slider", name="Tilt t")).to_have_value("0")


def test_what_is_clicked_in_a_figure_survives_a_reload(visit):
    page = visit("Coefficients")
    button(page, "m(1, 1) = .582").click()
    page.wait_for_url("**b=1**")
    page.reload()
    expect(page.get_by_text("= 0.581977 is the shaded area")).to_be_visible()

    go_to(page, "g versus f")
    page.get_by_label("Plot g against f").check()
    page.wait_for_url("**scatter=1**")
    page.reload()
    expect(page.get_by_role("group", name="g against f", exact=True).last).to_be_visible()

    go_to(page, "Practice")
    button(page, "Another one").click()
    page.wait_for_url("**exercise=2**")
    page.reload()
    expect(page.get_by_text("Exercise 2.")).to_be_visible()


def test_back_and_forward_bring_the_player_to_the_step_in_the_address(visit):
    page = visit("g_versus_f?example=greedy-trap")
    player = page.get_by_test_id("player")
    page.get_by_label("Plot g against f").check()
    page.wait_for_url("**scatter=1**")
    settle(page)
    button(page, "Next").click()
    page.wait_for_url("**step=1**")
    page.go_back()
    expect(page.get_by_label("Plot g against f")).not_to_be_checked()
    expect(player).to_have_attribute("data-step", "0")
    settle(page)
    page.go_forward()
    expect(page.get_by_label("Plot g against f")).to_be_checked()
    expect(player).to_have_attribute("data-step", "1")


def test_the_shared_link_has_the_players_step_and_its_box_fits_a_projector(visit):
    page = visit("Step_through")
    for step in ("1", "2"):
        button(page, "Next").click()
        page.get_by_role("button", name="Share or save").click()
        expect(box(page, "Link to this work")).to_have_value(re.compile(rf"\?step={step}&v=1&example=island$"))
        expect(button(page, "Download the instance")).to_be_in_viewport(ratio=1)
        page.keyboard.press("Escape")
