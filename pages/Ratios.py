from nols_ui.app.pages.ratios import show

show()
