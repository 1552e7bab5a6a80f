"""A bare Textual app with one plot. Enter draws a new line through twelve points."""

from random import Random

from textual.app import App
from textual_plot import HiResMode, PlotWidget


class Plot(App):
    presses = 0

    def compose(self):
        yield PlotWidget()

    def on_mount(self):
        self.draw()

    def key_enter(self):
        self.presses += 1
        self.draw()

    def draw(self):
        plot, rng = self.query_one(PlotWidget), Random(self.presses)
        plot.clear()
        plot.plot(range(12), [rng.random() for _ in range(12)], hires_mode=HiResMode.BRAILLE)
        plot.set_xlabel(f"frame {self.presses}.")


if __name__ == "__main__":
    Plot().run()
