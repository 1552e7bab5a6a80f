"""Users' files as moves. `inputs` runs these steps:

unpack      `packing`
recognize   `foreign` refuses; `tsplib`, `swf`, `pmed`, `notation` and `json_moves` read their own
a grid      `rows` from text, `workbook` or `json_tables`
its rows    `header`, `body`, `totals`, `gaps`
its moves   `distances`, `edges`, `coordinates` or `fields`, with `columns` and `names`
its cells   `numerals`, `times`, `units`

A format's `read(text, wanted)` gives a `Reading`, or None if the text is in another format.
"""
