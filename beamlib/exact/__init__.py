"""Exact solutions for beams of uniform pieces: the lectures' [Z]{C} = {0}, made safe in floating point."""
