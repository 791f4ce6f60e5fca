from nols_ui.app.pages.assignments import show

show()
