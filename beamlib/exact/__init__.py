"""Exact solutions for beams of uniform pieces: chapter 3's [Z]{C} = {0}, made safe in floating point."""
