"""The colours of the boards' roles, where the theme's own will not do."""

_GROUPS = {
    True: ("#4ea8ff", "#f2c94c", "#d98cff", "#4fd6c8", "#ff9f68", "#b5d96a"),
    False: ("#0b5cad", "#856100", "#8433b5", "#00736a", "#b34700", "#4c7000"),
}
# With 16 colours the nearest to a soft tint is grey. These are the 16's own values, in the order
# blue, yellow, magenta, cyan, red, green: the bright ones for a dark screen.
_HUES = {
    True: ("#5555ff", "#ffff55", "#ff55ff", "#55ffff", "#ff5555", "#55ff55"),
    False: ("#0000aa", "#aa5500", "#aa00aa", "#00aaaa", "#aa0000", "#00aa00"),
}
SIXTEEN_COLOURS = ("standard", "windows")  # as Rich names them


def role_colours(colour_system: str | None, dark: bool) -> dict[str, str]:
    """Variables for the style sheets."""
    if colour_system not in SIXTEEN_COLOURS:
        return _groups(_GROUPS[dark])
    blue, yellow, magenta, _, red, green = _HUES[dark]
    you = yellow if dark else magenta  # yellow is hard to read on white
    return _groups(_HUES[dark]) | {
        "text-primary": blue,
        "text-success": green,
        "text-error": red,
        "text-warning": you,
        "footer-key-foreground": you,
        "input-selection-background": "#0000aa" if dark else "#55ffff",
    }


def _groups(colours: tuple[str, ...]) -> dict[str, str]:
    return {f"group{index}": colour for index, colour in enumerate(colours)}
