"""What every page shares. A page needs only these modules:

- `layout.page`, the frame that goes around its body;
- `controls`, for its own parameters, and `settings_controls`, for the algorithm's settings;
- `compute`, for anything slow;
- `text`, `components` and `pictures`, to show results.

Behind them, `session` holds the `workspace` and the `link_state`, and `update` changes them at the top of each run.
"""
