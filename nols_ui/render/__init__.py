"""The toolkit that figures are made with. It knows no page and no particular figure."""
