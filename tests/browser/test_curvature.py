"""The player's slider for the instance's curvature."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import settle
from nols_core.analysis.worst_cases import tight_instance
from nols_ui.common import links
from nols_ui.common.settings import Settings
from tests.browser.actions import (
    addressed,
    assert_fits_a_projector,
    button,
    drag,
    final_f,
    go_to,
    hold_timers,
    restart,
    sent_frames,
    travel,
)
from tests.samples import CURVED

AT_EVERY_STOP = """(player) => Array.from({ length: 21 }, (_, stop) => {
    const part = (name) => player.querySelector(`[data-testid=${name}]`);
    const slider = part("curvature");
    slider.value = Number(slider.min) + ((slider.max - slider.min) * stop) / 20;
    slider.dispatchEvent(new Event("input"));
    return [player.dataset.curvature, part("f").textContent, part("g").textContent].map(Number);
})"""


def ready(page):
    expect(page.locator("[data-quantity=curvature][data-ready]")).to_be_attached()
    return page.get_by_test_id("player"), page.get_by_test_id("curvature")


def test_every_stop_of_every_example_equals_solve_without_the_server(visit):
    page = visit("Step_through?example=greedy-trap")
    sent = sent_frames(page)
    for slug in CURVED:
        example = nols.example(slug)
        travel(page, f"/Step_through?example={slug}")
        settle(page)
        player, _ = ready(page)
        button(page, "Last").click()
        assert_fits_a_projector(page)
        sent.clear()
        for stop, shown in enumerate(player.evaluate(AT_EVERY_STOP)):
            instance = tight_instance(stop / 20, 3) if slug == "tight" else nols.blend(example, stop / 20)
            run = nols.solve(instance, start=example.suggested_start)
            expected = [nols.curvature(instance), run.f, nols.potential(instance, run.solution)]
            assert shown == pytest.approx(expected, rel=1e-4, abs=1e-9), (slug, stop)
        assert sent == []


def test_the_step_stays_and_on_release_the_link_and_the_other_pages_follow(visit):
    page = visit("Step_through?step=2")
    sent = sent_frames(page)
    player, slider = ready(page)
    sent.clear()
    explanation = player.get_by_text("The curvature is the largest such share")
    expect(explanation).to_be_hidden()
    drag(page, slider, 0.5)
    expect(explanation).to_be_visible()
    expect(page.get_by_test_id("narration")).to_contain_text("f gains 50")
    expect(player).to_contain_text("guarantee 77.7%")
    assert sent == []
    page.mouse.up()
    page.wait_for_url("**i=**")
    settle(page)
    assert (player.get_attribute("data-step"), player.get_attribute("data-curvature")) == ("2", "0.5")
    expect(visit(page.url).get_by_test_id("player")).to_have_attribute("data-curvature", "0.5")
    go_to(page, "Ratios")
    expect(page.locator(".interactive output")).to_have_text("0.5")
    go_to(page, "Step through")
    ready(page)[1].press("End")
    expect(page.get_by_role("combobox", name="Instance")).to_have_value("Greedy trap")


@pytest.mark.parametrize("presented", [False, True])
def test_a_busy_browser_gives_the_key_after_a_drag_to_the_steps(visit, presented):
    page = visit("Step_through?step=2", reduced_motion="reduce")
    player, slider = ready(page)
    if presented:
        button(page, "Present").click()
        page.wait_for_function("document.fullscreenElement")  # entering it would end a drag
    hold_timers(page)
    drag(page, slider, 0.5)
    page.mouse.up()
    page.keyboard.press("ArrowRight")
    assert (player.get_attribute("data-step"), player.get_attribute("data-curvature")) == ("3", "0.5")


def test_back_undoes_a_drag_and_a_drag_after_a_restart_counts(visit, site_process):
    page = visit("Step_through?example=long-climb")
    for after_a_restart in (False, True):
        player, slider = ready(page)
        if after_a_restart:
            restart(site_process, page)
        drag(page, slider, 0.25)
        page.mouse.up()
        page.wait_for_url("**i=**")
        settle(page)
        assert nols.curvature(addressed(page.url)[0]) == pytest.approx(0.25)
        page.go_back()
        expect(player).to_have_attribute("data-curvature", "1")
        expect(slider).to_have_value("1")
        settle(page)


def test_a_large_instance_follows_on_release(visit):
    instance = nols.random_instance(n=30, rank=4, points=20, seed=3)
    page = visit(f"Step_through?{urlencode(links.to_query(instance, Settings()))}")
    drag(page, page.get_by_test_id("curvature"), 0.5)
    expect(page.locator(".slider-bar.waiting")).to_be_attached()
    page.mouse.up()
    expect(page.get_by_test_id("player")).to_have_attribute("data-curvature", "0.5")
    assert float(final_f(page)) == pytest.approx(nols.solve(nols.blend(instance, 0.5)).f, rel=1e-4)


def test_stops_for_settings_of_ones_own_come_when_the_pointer_nears(visit):
    page = visit("Step_through?start=1-3&algorithm=oblivious")
    assert final_f(page) == "103"
    page.get_by_test_id("curvature").hover()
    drag(page, ready(page)[1], 0.5)
    assert page.get_by_test_id("f").inner_text() == "200"
    page.mouse.up()
