"""A lecturer's own course, in the app and from a sub-path of a static host, down to the marks."""

import csv
import io
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import Server, settle
from nols_ui.cli.main import main
from nols_ui.course.loading.folder import read_course
from tests import brute
from tests.browser.actions import button, choose, final_f, go_to
from tests.browser.conftest import UNPREPARED
from tests.browser.test_slides import give_the_lecture
from tests.grading.test_assignments import link
from tests.samples import greedy_held_to, write_german_course

TITLE = "1. Abnehmende Erträge <b>& *mehr*"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_german_course(tmp_path_factory.mktemp("own") / "kurs")


@pytest.fixture(scope="module")
def app(folder):
    with Server((*UNPREPARED[:-1], "--course", str(folder), "--port")) as server:
        yield server.address


@pytest.fixture(scope="module")
def host(folder):
    assert main(["site", "--course", str(folder), "-o", str(folder.parent / "www" / "~me" / "kurs")]) == 0
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder.parent / "www")
    ) as web:
        threading.Thread(target=web.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{web.server_port}/~me/kurs"
        web.shutdown()


def serious_faults(page):
    return [v["id"] for v in Axe().run(page).response["violations"] if v["impact"] in ("serious", "critical")]


@pytest.mark.parametrize("source", ["app", "host"])
def test_a_german_chapter_with_its_own_instance_is_read_presented_and_played(visit, request, source):
    base = request.getfixturevalue(source)
    page = visit(f"{base}/Lesson" if source == "app" else f"{base}/lesson-returns.html", reduced_motion="reduce")
    expect(page.get_by_role("heading", name=TITLE)).to_be_visible()
    expect(page.get_by_text("Kurs <i>7", exact=True)).to_be_visible()
    expect(page.locator("article[lang=de]")).to_contain_text("Weiter: Two ways")
    expect(page.get_by_role("link", name="mehr", exact=True)).to_have_attribute("href", "https://maths.example/mehr")
    assert serious_faults(page) == []
    page.get_by_role("link", name="Look closer").first.click()
    assert final_f(page) == "1200"
    page.goto(f"{base}/?present=1" if source == "app" else f"{base}/slides.html")
    shown = give_the_lecture(page, 16)
    assert list(dict.fromkeys(step["chapter"] for step in shown)) == ["start", "returns", "greedy"]
    assert any("60.0% of the optimum" in step["html"] for step in shown)


def enter(page, student):
    page.get_by_label("Enter your student number").fill(student)
    button(page, "Show my tasks").click()
    expect(page.get_by_text(f"answered, for {student}.")).to_be_visible()


def target_on(page):
    low, high = re.search(r"between ([\d.]+)% and ([\d.]+)%", page.locator("body").inner_text()).groups()
    return (float(low) + float(high)) / 200


def answer_the_exercises(page, tasks, student):
    potential, modelling, _ = (task.variant_for(student) for task in tasks)
    expect(page.get_by_text(potential.question)).to_be_visible()
    g = brute.Brute(nols.to_dict(potential.instance)).g(potential.instance.names(potential.members), 1)
    page.get_by_role("textbox", name="Your answer").fill("about")
    expect(page.get_by_text("That is not a number")).to_be_visible()
    page.get_by_role("textbox", name="Your answer").fill(f"{g:.1f}".replace(".", ","))
    page.get_by_label(modelling.answer).check()


def test_from_two_students_answers_to_their_marks(visit, folder, app, host, tmp_path, capsys):
    tasks, texts = read_course(folder).assignments["week1"].tasks, {}
    page = visit(f"{host}/assignment-week1.html", width=390, height=800, color_scheme="dark")
    enter(page, "Zoë 07")
    answer_the_exercises(page, tasks, "Zoë 07")
    box, instance = page.get_by_label("The link to your instance"), link(greedy_held_to(target_on(page)))
    box.fill(f"http://localhost:8501/Build{instance}")
    expect(page.get_by_text("not made for your target")).to_be_visible()
    expect(page.get_by_text("2 of 3 answered")).to_be_visible()
    solving = visit(
        page.get_by_role("link", name="Build it").get_attribute("href").replace("http://localhost:8501", app)
    )
    expect(solving.get_by_text("paste this link into your assignment")).to_be_visible()
    box.fill(solving.get_by_label("Link to hand in").input_value())
    friends_link = f"{solving.url}&task={tasks[2].key}"
    page.reload()
    expect(page.get_by_text("3 of 3 answered")).to_be_visible()
    assert serious_faults(page) == [] and page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    texts["Zoë 07"] = page.get_by_test_id("hand-in").input_value()
    enter(page, "someone else")
    expect(page.get_by_text("0 of 3 answered")).to_be_visible()

    page = visit(f"{app}/Practice", reduced_motion="reduce")
    page.get_by_role("link", name="Assignments").click()
    enter(page, "s002")
    answer_the_exercises(page, tasks, "s002")
    share = target_on(page)
    page.get_by_role("link", name="Build it in the app").click()
    expect(page.get_by_text("Not yet.")).to_be_visible()
    assert target_on(page) == share
    task = re.sub(r"&(v|i)=[^&]*", "", page.url)
    solved = f"{task}&{link(greedy_held_to(share))[1:]}"
    page.add_init_script('if (location.hash === "#full") Storage.prototype.setItem = () => { throw Error("full"); };')
    page.goto(f"{solved}#full")
    expect(page.get_by_text("This browser could not save it")).to_be_visible()
    page.goto("about:blank")
    page.goto(solved)
    expect(page.get_by_text("It is now the answer of s002")).to_be_visible()
    page.goto(friends_link)
    expect(page.get_by_text("This is not the target of s002")).to_be_visible()
    page.get_by_role("link", name="Back to the assignment").click()
    expect(page.get_by_text("3 of 3 answered")).to_be_visible()
    button(page, "Copy the hand-in").click()
    texts["s002"] = page.evaluate("navigator.clipboard.readText()")

    def totals(rows):
        (table := tmp_path / "form.csv").write_text("id,hand-in\n" + "\n".join(map(",".join, rows)), encoding="utf-8")
        capsys.readouterr()
        assert main(["grade", "week1", str(table), "--course", str(folder)]) == 0
        return [row["total"] for row in csv.DictReader(io.StringIO(capsys.readouterr().out))]

    assert totals(texts.items()) == ["3", "3"]
    assert totals(zip(texts, reversed(texts.values()), strict=True)) == ["0", "0"]


def test_a_challenge_opens_blank_with_its_editor_and_score_in_view_on_a_phone(visit):
    page = visit("Build?challenge=greedy-55", width=390, height=800)
    expect(page.get_by_text("Every allowed set is worth 0")).to_be_attached()
    for part in (page.get_by_text("your share"), page.get_by_role("checkbox").first):
        expect(part).to_be_in_viewport()
    assert page.locator(".nols-picture").count() == 0
    page.get_by_text("Rules", exact=True).scroll_into_view_if_needed()
    expect(page.get_by_text("your share")).to_be_in_viewport()


def test_worst_cases_does_not_follow_into_a_challenge_and_each_attempt_is_kept(visit):
    page = visit("Worst_cases?for=greedy")
    button(page, "Open in the editor").click()
    expect(page).to_have_title("Build · NOLS Lab")
    settle(page)
    page.get_by_role("radio", name="Challenges").click()
    choose(page, "Challenge", "2. Fool greedy")
    expect(page.get_by_text("Every allowed set is worth 0")).to_be_visible()
    page.get_by_role("checkbox").first.check()
    expect(page.get_by_text("Greedy gets 1,")).to_be_visible()
    choose(page, "Challenge", "3. Greedy's revenge")
    expect(page.get_by_text("Every allowed set is worth 0")).to_be_visible()
    choose(page, "Challenge", "2. Fool greedy")
    expect(page.get_by_text("Greedy gets 1,")).to_be_visible()
    page.get_by_role("link", name="Step through it").click()
    assert final_f(page) == "1"
    go_to(page, "Build")
    page.get_by_role("radio", name="Challenges").click()
    expect(page.get_by_text("Greedy gets 1,")).to_be_visible()
