"""What a student does, and what must never be on a page."""

from playwright.sync_api import expect

from benchmarks.harness import settle


def assert_sound(page):
    settle(page)
    assert (
        page.locator(
            "[data-testid=stException], [data-testid=stAlert], .nols[role=alert], [role=dialog]"
        ).all_inner_texts()
        == []
    )


def go_to(page, title):
    page.get_by_test_id("stSidebar").get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title(f"{title} · NOLS Lab")
    settle(page)


def choose(page, label, option):
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def downloaded(page, name):
    with page.expect_download() as download:
        button(page, name).click()
    return download.value.path()


def final_f(page):
    button(page, "Last").click()
    return page.get_by_test_id("f").inner_text()


def drag(page, slider, share):
    """Press the slider's thumb at its right end, and move it without letting go."""
    box = slider.bounding_box()
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] - 8, y)
    page.mouse.down()
    page.mouse.move(box["x"] + 8 + (box["width"] - 16) * share, y, steps=5)
