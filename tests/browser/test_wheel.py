import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from benchmarks.harness import APP, ROOT, server
from tests.browser.actions import assert_sound, button, final_f


def test_the_wheel_runs_outside_the_checkout_and_under_a_base_path(visit, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path)
    where = "from nols_ui.app.server import streamlit_root; print(streamlit_root())"
    assert str(tmp_path.resolve()) in subprocess.check_output([sys.executable, "-c", where], cwd=tmp_path, text=True)
    with server((*APP[:-1], "--base-path", "maths/nols", APP[-1]), tmp_path) as (address, _):
        page = visit(f"{address}/maths/nols/Step_through")
        assert_sound(page)
        assert final_f(page) == "190"
        assert page.get_by_test_id("stSidebarNav").count() == 0  # so the packaged options took effect

        page.evaluate(
            "window.clipboard = navigator.clipboard; delete Navigator.prototype.clipboard"
        )  # as on plain http
        page.get_by_role("button", name="Share or save").click()
        button(page, "Copy the link").click()
        expect(button(page, "Copied")).to_be_visible()
        step = page.get_by_test_id("player").get_attribute("data-step")
        link = f"{address}/maths/nols/Step_through?step={step}&v=1&example=island"
        assert page.evaluate("clipboard.readText()") == link
