"""The experiment bench."""

from nols_ui.shell import bench_view
from nols_ui.shell.frame import page

EXPERIMENTS = {
    "curvature": ("By curvature", bench_view.by_curvature),
    "wrong-c": ("A wrong c", bench_view.wrong_c),
    "epsilon": ("The price of ε", bench_view.by_epsilon),
    "greedy": ("Against greedy", bench_view.against_greedy),
}
TERMS = ["curvature", "ρ(c)", "oblivious search", "oracle call", "SVW", "local optimum"]

with page("Ratios", terms=TERMS, views={key: title for key, (title, _) in EXPERIMENTS.items()}) as work:
    EXPERIMENTS[work.view][1](work)
