from nols_ui.app.pages.sampling import show

show()
