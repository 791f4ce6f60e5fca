"""What every page shares: the layout, the open work and its address, the controls, and the door to the workers."""
