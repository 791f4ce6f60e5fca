"""The baseline for the player: a step reruns the script and redraws three Plotly charts.

They show as much as the player does (a picture, the candidates and the curves), but nothing is computed.
"""

import plotly.graph_objects as go
import streamlit as st

st.set_page_config(layout="wide")
st.title("Plain rerun")
if st.button("Step"):
    st.session_state["step"] = st.session_state.get("step", 0) + 1
step = st.session_state.get("step", 0)

picture = [go.Scatter(x=[(x + step) % 8, x, x * 3 % 8], y=[0, 1, 0], mode="lines") for x in range(8)]
picture += [go.Scatter(x=list(range(8)), y=[row] * 8, text=list("abcdefgh"), mode="markers+text") for row in (0, 1)]
candidates = [go.Bar(y=[(k * step + series) % 7 for k in range(5)]) for series in range(2)]
curves = [go.Scatter(y=[(k * step + series) % 7 for k in range(10)]) for series in range(4)]
for column, traces in zip(st.columns(3), (picture, candidates, curves), strict=True):
    column.plotly_chart(go.Figure(traces, {"title": {"text": f"step {step}"}, "showlegend": False}))
