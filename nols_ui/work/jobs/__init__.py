"""What the workers run for the pages: from instances to plain data. Nothing here imports Streamlit."""
