"""What a beam is: materials, sections, segments and the things attached to it. Nothing here solves anything."""
