"""The waiting that all the browser tests rest on."""

from threading import Timer

from tests.browser.actions import choose, final_f


def test_a_silent_server_is_not_taken_for_one_that_has_answered(visit, site_process):
    page = visit("Step_through?example=greedy-trap")
    site_process.freeze()
    thaw = Timer(1.5, site_process.thaw)
    thaw.start()
    try:
        choose(page, "Instance", "The long climb")
        assert final_f(page) == "53"
    finally:
        thaw.join()
