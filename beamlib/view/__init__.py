"""Pictures: a kit that describes them as plain data, two renderers that draw them, and the explorer."""
