"""Other people's files, texts and Python objects, made into instances. These modules load on first use.

`constructors` takes Python objects. A file goes through these steps, and only InstanceError can come out of them:

1. `files` runs the steps. `archives` unpacks the file, `text` decodes it, and `source` splits it into lines and cells.
2. Each reader says how much `Evidence` it has that the file is its own, and the best one is chosen.
3. That reader makes a document. It adds a note for all that it leaves out, and a warning wherever it had to guess.
"""
