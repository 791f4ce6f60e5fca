"""The radius slider, the map editor, and a pasted text."""

import math
import re

import pytest
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import settle
from tests.browser.actions import addressed, assert_sound, box, button, final_f, go_to, start_from
from tests.browser.test_build import gets


def test_the_radius_changes_the_run_the_verdict_and_the_link(visit):
    page = visit("Step_through?example=montreal")
    player = page.get_by_test_id("player")
    expect(page.locator("[data-quantity=radius][data-ready]")).to_be_attached(timeout=120_000)
    expect(player).to_contain_text("Plotly")
    button(page, "Last").click()  # and the end stays the end
    for radius, share, leader in (("1.5", "97.0%", "Algorithm 1"), ("2.5", "94.9%", "oblivious search")):
        page.get_by_test_id("radius").fill(radius)
        expect(player).to_contain_text(f"{leader} leads")
        expect(page.get_by_test_id("narration")).to_contain_text(f"{share} of the optimum")
        page.wait_for_url(f"**radius={radius}**")
        settle(page)
    expect(visit(page.url).get_by_test_id("radius")).to_have_value("2.5")


def test_free_play_on_a_large_map_takes_clicks_near_a_site_and_keys(visit):
    page = visit("Step_through?view=play&example=montreal")
    said = page.locator(".interactive.play .say")
    into, out = re.search(r"Click (z\d+), say, to swap it in for (z\d+)", said.inner_text()).groups()
    site = button(page, into).bounding_box()
    page.mouse.click(site["x"] + site["width"] / 2 + 1, site["y"] + site["height"] / 2 + 1)
    expect(page.get_by_role("rowheader")).to_have_text(["start", f"{out} → {into}"])
    button(page, into).press("ArrowRight")
    expect(page.locator(".pin:focus")).not_to_have_attribute("aria-label", into)
    assert page.get_by_role("combobox", name="Comes in").count() == 0


def spot(page, name):
    """Where a site is on the screen: a little below its name."""
    label = page.locator(".map .site-name", has_text=name).bounding_box()
    return label["x"] + label["width"] / 2, label["y"] + label["height"] / 2 + 19


def test_placing_dragging_and_undoing_on_a_map(visit):
    page = visit("Build?example=greedy-trap", height=900)
    start_from(page, "Blank map")
    expect(gets(page, "Optimum")).to_have_text("8")
    (left, level), (middle, _) = spot(page, "s1"), spot(page, "s2")
    unit = (middle - left) / 4  # they stand at (4, 4.5) and (8, 4.5)

    button(page, "point").click()
    page.mouse.click(left - 2 * unit, level)
    box(page, "Weight of the point").fill("50")
    expect(gets(page, "Optimum")).to_have_text("58")

    page.mouse.move(left, level)
    page.mouse.down()
    page.mouse.move(left + 4 * unit, level - 4 * unit, steps=5)
    page.mouse.up()
    expect(gets(page, "Optimum")).to_have_text("6")
    settle(page)
    assert math.dist(addressed(page.url)[0].positions["elements"]["s1"], (8, 8.5)) == pytest.approx(0, abs=0.2)
    button(page, "Undo").click()
    expect(gets(page, "Optimum")).to_have_text("58")

    box(page, "Radius").fill("20")
    expect(gets(page, "Optimum")).to_have_text("61")
    button(page, "Next site").click()
    page.locator(".map").press("Delete")
    expect(page.locator(".map .site-name")).to_have_count(2)
    go_to(page, "Step through")
    assert final_f(page) == "61" and addressed(page.url)[0].n == 2


def test_any_instance_can_become_a_map_and_a_new_site_joins_a_group(visit):
    page = visit("Build?example=greedy-trap")
    box(page, "Objective").select_option("map")
    button(page, "Add in the middle").click()
    expect(box(page, "s5, group B")).to_be_checked()
    expect(page.locator(".static-picture .chip")).to_have_count(5)
    assert_sound(page)
    assert addressed(page.url)[0].rank == 2


def test_a_pasted_text_is_summarised(visit):
    page = visit("Build?example=greedy-trap")
    start_from(page, "Text")
    text = page.get_by_label("Paste a text to summarise")
    text.fill("Only one sentence.")
    text.blur()
    expect(page.get_by_text("fewer than two sentences")).to_be_visible()
    text.fill("Owls hunt. Owls hunt <b>mice</b>.\n\nMice hide. Cats nap.")
    text.blur()
    button(page, "Summarise it").click()
    expect(page).to_have_title("Step through · NOLS Lab")
    settle(page)
    assert final_f(page) == "6"
    expect(page.locator(".prose .chip[data-s=on]").first).to_contain_text("<b>mice")
    assert nols.solve(addressed(page.url)[0]).solution == ["1.2", "2.1"]
