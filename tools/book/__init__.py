"""Builds the book: ``python -m tools.book --help``."""
