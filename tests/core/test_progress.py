from nols_core.progress import tracked, watching


def test_a_loop_that_is_left_early_does_not_freeze_the_progress_of_the_next():
    shares = []
    with watching(shares.append):
        for item in tracked(range(4)):
            if item == 1:
                break
        list(tracked(range(2)))
    assert shares == [0, 0.25, 0, 0.5]
