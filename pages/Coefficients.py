from nols_ui.app.pages.coefficients import show

show()
