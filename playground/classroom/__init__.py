"""The app in a browser, for a class. Needs the `web` extra."""
