from nols_ui.app.pages.worst_cases.page import show

show()
