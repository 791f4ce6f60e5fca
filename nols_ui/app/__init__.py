"""The Streamlit app: its server, the shell around every page, the pages, and the editor."""
