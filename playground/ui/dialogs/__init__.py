"""Small windows that a screen or a panel opens over itself."""
