"""`streamlit run` first imports this file and serves its `app`. Each visit to Start then runs it as a script."""

import streamlit as st

if __name__ == "__main__":
    from nols_ui.app.pages.lesson import show_start

    show_start()
else:
    from nols_ui.app.server import MIDDLEWARE, lifespan

    # Streamlit looks for this very call in the source, so it cannot move into a function.
    app = st.App(__file__, middleware=MIDDLEWARE, lifespan=lifespan)
