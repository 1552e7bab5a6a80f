"""A hello-world Textual app. Enter changes its one line."""

from textual.app import App
from textual.widgets import Static


class Hello(App):
    presses = 0

    def compose(self):
        yield Static("Hello, world: frame 0.")

    def key_enter(self):
        self.presses += 1
        self.query_one(Static).update(f"Hello, world: frame {self.presses}.")


if __name__ == "__main__":
    Hello().run()
