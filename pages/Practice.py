from nols_ui.app.pages.practice import show

show()
