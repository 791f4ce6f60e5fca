from nols_ui.app.pages.lesson import show_chapter

show_chapter()
