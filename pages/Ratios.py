"""The experiment bench."""

from nols_ui.shell.frame import page
from nols_ui.views import bench

EXPERIMENTS = {
    "curvature": ("By curvature", bench.by_curvature),
    "wrong-c": ("A wrong c", bench.wrong_c),
    "epsilon": ("The price of ε", bench.by_epsilon),
    "greedy": ("Against greedy", bench.against_greedy),
}
TERMS = ["curvature", "ρ(c)", "oblivious search", "oracle call", "SVW", "polish", "local optimum", "blend"]
VIEWS = {key: title for key, (title, _) in EXPERIMENTS.items()}

with page("Ratios", terms=TERMS, views=VIEWS, uses_instance=bench.uses_instance) as work:
    EXPERIMENTS[work.view][1](work)
