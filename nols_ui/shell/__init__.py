"""What every page shares: the frame, the open work and its address, the controls and the server."""
