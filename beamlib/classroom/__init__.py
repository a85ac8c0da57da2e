"""For instructors: sheets, hand-outs, marking and gradebooks. The commands in ``commands.py`` are the way in."""
