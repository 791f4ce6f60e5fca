"""One module or folder per page. Its `show` function draws it.

A worker process must be able to import a job, so a module with jobs never imports Streamlit.
"""
