"""The parts that drawings are made of: geometry, text, label placement, charts and bars."""
