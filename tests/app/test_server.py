"""`nols app` and `streamlit run app.py` are one server."""

import gzip
import os
import signal
import subprocess
import sys
from http.client import HTTPConnection

import psutil
import pytest

from benchmarks.harness import ROOT, Server
from nols_ui.app.shell import streamlit_internals
from tests.workers.test_pool import gone, until

COMMANDS = {
    "nols app": ("nols_ui", "app", "--port"),
    "streamlit run": (
        "streamlit",
        "run",
        "app.py",
        "--server.address=127.0.0.1",
        "--server.headless=0",
        "--server.port",
    ),
}


def fetched(port, path, accepted):
    connection = HTTPConnection("127.0.0.1", port)
    connection.request("GET", path, headers={"Accept-Encoding": accepted})
    answer = connection.getresponse()
    body = answer.read()
    connection.close()
    return answer.headers, body


@pytest.mark.parametrize(("command", "stop"), [("nols app", signal.SIGINT), ("streamlit run", signal.SIGTERM)])
def test_it_opens_a_browser_warms_up_compresses_and_leaves_nothing(command, stop, tmp_path):
    port, opened, browser = Server().port, tmp_path / "opened", tmp_path / "browser"
    browser.write_text(f'#!/bin/sh\necho "$1" > {opened}.part && mv {opened}.part {opened}\n')
    browser.chmod(0o755)
    with subprocess.Popen(
        [sys.executable, "-m", *COMMANDS[command], str(port)],
        cwd=ROOT,
        env=os.environ | {"BROWSER": str(browser)},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a job in the background ignores Ctrl+C
    ) as server:
        try:
            until(opened.exists)
            assert opened.read_text() == f"http://127.0.0.1:{port}\n"
            script = next(streamlit_internals.static_folder().glob("js/index.*.js"))
            for accepted, packed in (("gzip, br", True), ("identity", False), ("gzip;q=0", False)):
                headers, body = fetched(port, f"/static/js/{script.name}", accepted)
                assert (headers["Content-Encoding"] == "gzip") == packed
                assert (gzip.decompress(body) if packed else body) == script.read_bytes()
                assert "immutable" in headers["Cache-Control"] and headers["Vary"] == "Accept-Encoding"
            workers = until(psutil.Process(server.pid).children)  # though no page has been opened
            server.send_signal(stop)
            assert server.communicate(timeout=60)[1] == b""
        finally:
            server.kill()
    assert until(lambda: all(gone(worker.pid) for worker in workers))
