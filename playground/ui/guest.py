"""The app for one visitor of the classroom: `python -m playground.ui.guest FOLDER`."""

import sys
from pathlib import Path

from playground.storage.library import Library
from playground.ui.app import DoublingApp

if __name__ == "__main__":
    DoublingApp(Library(Path(sys.argv[1])), guest=True).run()
