from nols_ui.app.pages.step_through.page import show

show()
