"""The baseline for the player: a step that reruns the script and redraws three Plotly charts."""

import plotly.graph_objects as go
import streamlit as st

st.title("Plain rerun")
if st.button("Step"):
    st.session_state["step"] = st.session_state.get("step", 0) + 1
step = st.session_state.get("step", 0)
for index, column in enumerate(st.columns(3)):
    points = go.Scatter(y=[(k * (step + index)) % 7 for k in range(12)])
    column.plotly_chart(go.Figure(points, {"title": {"text": f"step {step}"}}))
