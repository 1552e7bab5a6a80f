"""The formats of input files, one a module.

Each has `read(text, wanted)`, which gives a `Reading`, or None if the text is in another format.
"""
