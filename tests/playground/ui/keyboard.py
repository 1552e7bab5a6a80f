"""What a terminal sends."""

ESC, UNDO, REDO, QUIT, SAVE, ERASE, RECALL, PALETTE = "\x1b\x1a\x19\x11\x13\x15\x07\x10"
F1, F2, F3, F4 = (f"\x1bO{letter}" for letter in "PQRS")
F5, F6, F7, F8, F9 = (f"\x1b[{number}~" for number in (15, 17, 18, 19, 20))
UP, DOWN, RIGHT, LEFT, HOME, END = (f"\x1b[{letter}" for letter in "ABCDHF")
BACKSPACE, PAGE_UP, PAGE_DOWN = "\x7f", "\x1b[5~", "\x1b[6~"


def paste(text):
    return f"\x1b[200~{text}\x1b[201~"


def click(x, y):
    return f"\x1b[<0;{x + 1};{y + 1}M\x1b[<0;{x + 1};{y + 1}m"
