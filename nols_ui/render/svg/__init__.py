"""What pictures and charts are made of, in SVG or Plotly's JSON: pure functions of core data."""
