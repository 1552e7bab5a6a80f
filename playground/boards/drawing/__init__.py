"""The figures that several boards draw."""
