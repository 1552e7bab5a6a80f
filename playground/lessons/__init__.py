"""The course: lessons as data files, and what a student has achieved in them."""
