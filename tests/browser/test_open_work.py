"""Nothing that a student enters is lost, and the grid, the picture, the sidebar and the address always agree."""

import os
import random
import re
from contextlib import suppress

import pytest
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

import nols_core as nols
from benchmarks.harness import settle
from tests.browser.actions import addressed, assert_sound, box, button, choose, downloaded, go_to, restart, start_from

EXAMPLES = [nols.example(slug).name for slug in ("greedy-trap", "long-climb", "greedy-wins")]
OWN_PROFILE = {"reduced_motion": "reduce"}
SHOWN = """() => {
    const values = (selector) => [...document.querySelectorAll(selector)].map((node) => node.value);
    return {
        name: values('.editor [name=name]')[0],
        weights: values('.editor [name^=objective-number]'),
        elements: values('.editor [name^=element-]'),
        picture: document.querySelector('.static-picture svg')?.ariaLabel,
        points: [...document.querySelectorAll('.static-picture .point title')].map((node) => node.textContent),
        sidebar: values('[role=combobox][aria-label$=Instance]')[0],
        address: location.href,
    };
}"""


def stored(page):
    return page.evaluate("Object.keys(localStorage).filter((key) => key.startsWith('nols-yours'))")


def title(label):
    return re.sub(r"^(Yours|Not kept): | \(\d+\)$", "", label)


def agreed(page):
    """The instance in the address, once all four places show it."""
    for _ in range(40):
        settle(page)
        shown = page.evaluate(SHOWN)
        instance, _ = addressed(shown.pop("address"))
        weights = nols.to_dict(instance)["objective"]["weights"]
        shown["picture"] = (shown["picture"] or "").split(". ")[0]
        shown["sidebar"] = title(shown["sidebar"] or "")
        expected = dict.fromkeys(("name", "picture", "sidebar"), instance.name) | {
            "weights": [f"{weight:g}" for weight in weights.values()],
            "elements": list(instance.elements),
            "points": [f"{point}: {weight:g}" for point, weight in weights.items()],
        }
        if shown == expected:
            break
    assert shown == expected
    return instance


def first_weight(instance):
    return next(iter(nols.to_dict(instance)["objective"]["weights"].values()))


class Student:
    """Each move returns what must hold for the instance that is open afterwards."""

    def __init__(self, page, server, rng):
        self.page, self.server, self.rng, self.count = page, server, rng, 0

    def edit(self):
        self.count += 1
        if self.rng.random() < 0.5:
            box(self.page, "Name").fill(name := f"Work {self.count}")
            return lambda instance: instance.name == name
        box(self.page, "weight of point 1").fill(str(weight := 500 + self.count))
        return lambda instance: first_weight(instance) == weight

    def switch(self):
        field, typed = self.page.get_by_role("combobox", name="Instance"), box(self.page, "Name").input_value()
        shown = field.input_value()
        field.click()
        with suppress(PlaywrightTimeout):
            self.page.get_by_role("option").first.wait_for(timeout=1500)
        listed = self.page.get_by_role("option", name="Yours:").all_inner_texts()
        others = [label for label in [*listed[:3], *EXAMPLES] if title(label) not in (typed, title(shown))]
        label = self.rng.choice(others)
        try:
            self.page.get_by_role("option", name=label, exact=True).click(timeout=1500)
        except PlaywrightTimeout:  # Streamlit closes the list when an edit renames the chosen entry
            choose(self.page, "Instance", label, wait=False)
        return lambda instance: instance.name == title(label)

    def undo(self):
        button(self.page, self.rng.choice(["Undo", "Undo", "Redo"])).dispatch_event("click")

    def back(self):
        self.page.evaluate("navigation.canGoBack && history.back()")

    def forward(self):
        self.page.evaluate("history.forward()")

    def reload(self):
        self.page.reload()

    def restart(self):
        restart(self.server, self.page)


@pytest.mark.parametrize("seed", range(int(os.environ.get("NOLS_SEQUENCES", 2))))
def test_random_sequences(visit, site_process, seed):
    page, rng = visit("Build?example=greedy-trap", **OWN_PROFILE), random.Random(seed)
    student, instance = Student(page, site_process, rng), agreed(page)
    # A dash makes the next move at once, while the server is still answering.
    plan = ["edit", "edit-edit", "switch", "switch", "undo", "edit-undo", "back", "back", "forward", "back-forward"]
    plan += ["edit-switch", "edit-back", "switch-back", "reload", "edit-reload", "restart-edit", "edit-restart"]
    random.Random(seed // 2).shuffle(plan)  # each pair of sequences makes every kind of move
    for moves in ["edit", *plan[seed % 2 :: 2]]:
        before, kept = instance, stored(page)
        holds = [getattr(student, move)() for move in moves.split("-")]
        instance = agreed(page)
        print(moves, "→", instance.name, first_weight(instance))
        if moves in ("edit-reload", "edit-restart"):
            assert holds[0](instance)
        assert holds[-1] is None or holds[-1](instance)
        assert moves != "reload" or instance == before
        # Only an edit may take an instance's place, and only that of the one it was made on.
        gone = [key for key in kept if key not in stored(page)]
        may_go = [before.fingerprint] if "edit" in moves or "undo" in moves else []
        assert [key for key in gone if key.split(":")[1] not in may_go] == []
    assert_sound(page)


def test_homework_outlasts_a_switch_an_undo_across_it_and_its_tab(visit):
    page = visit("Build?example=greedy-trap", **OWN_PROFILE)
    box(page, "Name").fill("Homework")
    for leave_and_return in (
        lambda: (choose(page, "Instance", "The long climb"), choose(page, "Instance", "Yours: Homework")),
        lambda: (page.go_back(), agreed(page), page.go_forward()),
    ):
        leave_and_return()
        assert agreed(page).name == "Homework"
    box(page, "weight of point 1").fill("7")
    agreed(page)
    choose(page, "Instance", "Greedy wins")
    for travel in ("Undo", "Redo"):
        button(page, travel).click()
        agreed(page)

    later = page.context.new_page()
    site = page.url.split("/Build")[0]
    page.close()
    later.goto(f"{site}/Build")
    settle(later)
    choose(later, "Instance", "Yours: Homework")
    homework = agreed(later)
    assert (homework.elements, first_weight(homework)) == (("a1", "a2", "b1", "b2"), 7)

    button(later, "Remove from Yours").click()
    expect(later.get_by_role("combobox", name="Instance")).to_have_value("Not kept: Homework")
    assert agreed(later) == homework
    assert not any(homework.fingerprint in key for key in stored(later))
    button(later, "Keep in Yours").click()
    expect(later.get_by_role("combobox", name="Instance")).to_have_value("Yours: Homework")


def test_the_first_change_after_a_restart_counts_and_a_large_instance_comes_back(visit, site_process):
    large = nols.random_instance(n=200, rank=1, points=300)  # at rank 1, HiGHS has no work
    page = visit("Build?example=greedy-trap")
    start_from(page, "File")
    upload = {"name": "large.json", "mimeType": "application/json", "buffer": nols.to_json(large).encode()}
    page.locator("input[type=file]").set_input_files(upload)
    button(page, "Use this instance").click()
    page.wait_for_url("**held=**")
    go_to(page, "Step through")
    restart(site_process, page)
    page.get_by_role("spinbutton", name="ε (tolerance)").fill("0.2")
    page.keyboard.press("Enter")
    page.wait_for_url("**epsilon=0.2**")
    settle(page)
    page.get_by_role("button", name="Share or save").click()
    assert nols.load(downloaded(page, "Download the instance")) == large


def test_a_change_sent_into_a_dead_connection_counts(visit, site_process):
    """As when a laptop wakes: the page still looks connected, and learns otherwise only after the change."""
    page = visit("Step_through?example=greedy-trap")
    site_process.freeze()
    choose(page, "Algorithm", "Greedy", wait=False)
    page.get_by_role("spinbutton", name="ε (tolerance)").fill("0.2")
    page.keyboard.press("Enter")
    restart(site_process, page)
    page.wait_for_url("**epsilon=0.2**")
    settle(page)
    assert (addressed(page.url)[1].algorithm, addressed(page.url)[1].epsilon) == ("greedy", 0.2)
    expect(page.get_by_role("spinbutton", name="ε (tolerance)")).to_have_value("0.2")
    assert "taken" in downloaded(page, "Trace (CSV)").read_text(encoding="utf-8-sig")


def test_a_link_to_an_example_opens_although_the_work_has_been_there(visit):
    page = visit("Proof?v=1&example=tight")
    page.get_by_role("spinbutton", name="c given to the algorithm").fill("0.3")
    page.keyboard.press("Enter")
    expect(page.get_by_text("is below the curvature")).to_be_visible()
    settle(page)
    page.get_by_role("link", name="every step is exact").click()
    expect(page.get_by_text("So S has at least 78.7%")).to_be_visible()
    page.go_back()
    expect(page.get_by_text("is below the curvature")).to_be_visible()
