"""The toolkit that figures are made with. It knows no page and no particular figure.

`svg` has the parts of drawings, `instances` draws whole instances, `animation` makes drawings interactive, and `export`
saves them as files.
"""
