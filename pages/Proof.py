from nols_ui.app.pages.proof.page import show

show()
