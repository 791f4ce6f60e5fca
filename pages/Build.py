from nols_ui.app.pages.build.page import show

show()
