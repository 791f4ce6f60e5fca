from nols_ui.app.pages.g_versus_f import show

show()
