from playwright.sync_api import expect

from benchmarks.harness import settle
from tests.browser.actions import assert_sound, button, choose, drag, final_f, go_to, sent_frames


def test_the_opening_game_is_won_without_the_server_and_a_card_opens_its_example(visit):
    page = visit("")
    sent, game = sent_frames(page), page.locator("[data-figure=game]")
    for mast, homes in (("Beacon", 106), ("Dune", 110), ("Mill", 106), ("Cliff", 190)):
        button(game, mast).click()
        expect(game.locator(".home-count b")).to_have_text(str(homes))
    way_out = page.locator("[data-figure=way-out]")
    button(way_out, "Next →").press("Enter")
    page.keyboard.press("Enter")  # the button keeps the focus
    expect(way_out).to_contain_text("190 homes, the best plan")
    assert sent == []
    page.get_by_text("12 more examples").click()
    page.get_by_role("link", name="The long climb").click()
    assert final_f(page) == "53"
    page.go_back()
    expect(game).to_be_visible()


def test_a_chapter_answers_at_once_and_the_browser_remembers_it(visit):
    page = visit("Lesson?chapter=potential&example=tight")
    sent, crossing = sent_frames(page), page.locator("[data-figure=crossing]")
    crossing.get_by_role("slider").scroll_into_view_if_needed()
    drag(page, crossing.get_by_role("slider"), 7 / 20)
    expect(crossing).to_contain_text("They cross here")
    page.mouse.up()
    button(page, "60").click()
    expect(page.get_by_text("The other one allows larger villages")).to_be_visible()
    expect(page.get_by_text("0 of 16 answered")).to_be_visible()
    button(page, "80").click()
    expect(page.get_by_text("Right.")).to_be_visible()
    assert sent == []

    page.get_by_role("link", name="Next: Where e comes from").click()
    expect(page.get_by_role("heading", name="5. Where e comes from")).to_be_in_viewport()
    assert "example=tight" in page.url
    page.go_back()
    expect(page.get_by_role("heading", name="4. Paying for a spare")).to_be_visible()
    expect(crossing).to_be_attached()
    page.goto(page.url.split("?")[0])
    expect(page.get_by_role("link", name="✓ Paying for a spare")).to_be_visible()
    page.get_by_role("link", name="Go on with “Paying for a spare”").click()
    expect(crossing).to_be_attached()


def test_each_page_shows_its_own_example_until_the_student_chooses(visit):
    page = visit("Proof")
    instance = page.get_by_role("combobox", name="Instance", exact=True)
    expect(instance).to_have_value("Three valleys")
    go_to(page, "g versus f")
    expect(instance).to_have_value("Masts on an island")
    button(page, "Next").click()
    button(page, "Copy link").click()
    assert page.evaluate("navigator.clipboard.readText()").endswith("?step=1&v=1&example=island")
    page.go_back()
    expect(instance).to_have_value("Three valleys")
    settle(page)
    choose(page, "Instance", "Greedy trap")
    page.get_by_role("link", name="Chapter 7 explains this").click()
    page.get_by_role("link", name="Try it on your own instance").click()
    expect(page).to_have_title("Proof · NOLS Lab")
    expect(instance).to_have_value("Greedy trap")
    assert_sound(page)


def test_the_proof_is_rebuilt_by_keyboard_and_that_counts_as_its_answer(visit):
    page = visit("Lesson?chapter=proof")
    puzzle = page.locator("[data-figure=rebuild]")

    puzzle.locator('button:has(math[alttext="g(S)"])').press("Enter")
    expect(puzzle).to_contain_text("Not that one")
    lines = {"offers": "diminishing", "losses": "no swap raises g", "(φ′+φ)": "A higher p", "(1−1/e)": "its own slope"}
    for line, reason in lines.items():
        expect(page.get_by_text("0 of 16 answered")).to_be_visible()
        puzzle.locator("button", has_text=line).last.press("Enter")
        expect(puzzle.locator("button:focus")).to_have_count(1)
        puzzle.locator("button", has_text=reason).press("Enter")
    expect(page.get_by_role("link", name="✓ The proof in one curve")).to_be_visible()


def test_a_merged_chapter_keeps_its_address_and_its_stored_progress(visit):
    page = visit("Lesson?chapter=local-search")
    expect(page.get_by_role("heading", name="3. Two ways to get stuck")).to_be_visible()
    page.evaluate("""localStorage["nols-lesson-1"] = '{"answered":["local-search","proof"],"last":"local-search"}'""")
    page.goto(page.url.split("?")[0])
    expect(page.get_by_text("2 of 16 answered")).to_be_visible()
    expect(page.get_by_role("link", name="Go on with “Two ways to get stuck”")).to_be_visible()
