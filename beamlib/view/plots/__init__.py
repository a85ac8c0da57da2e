"""One module for each kind of result. ``plot`` imports them all, and each registers itself with ``picture_of``."""
