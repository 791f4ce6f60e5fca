"""Pictures of whole instances. `picture.Picture` chooses the kind of picture that suits an instance.

A *target* is what the elements serve: a point of a coverage function, a client, or a feature. A *site* is the position
of an element, and a *chip* is its name in a rounded box. A *bonus* is what the potential g adds to f. In a blend, part
of each shared target's value becomes the *private value* of the elements that reach it.
"""
