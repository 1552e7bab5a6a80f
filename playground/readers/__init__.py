"""The formats of input files: `json_moves`, `tsplib`, `swf`, `pmed`, `notation` and `table`.

Each has `read(text, wanted)`, which gives a `Reading`, or None if the text is in another format.
A table passes through `rows`, `header`, `grid`, and then `columns` or `distances`.
"""
