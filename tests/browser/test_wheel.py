import subprocess
import sys
import zipfile

from benchmarks.harness import APP, ROOT, server
from tests.browser.actions import assert_sound, final_f


def test_the_wheel_runs_outside_the_checkout(visit, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path)
    where = "from nols_ui.shell.server import site_folder; print(site_folder())"
    assert str(tmp_path.resolve()) in subprocess.check_output([sys.executable, "-c", where], cwd=tmp_path, text=True)
    with server(APP, tmp_path) as (address, _):
        page = visit(f"{address}/Step_through")
        assert_sound(page)
        assert final_f(page) == "200"
        assert page.get_by_test_id("stSidebarNav").count() == 0  # so the packaged options took effect
