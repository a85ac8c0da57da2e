"""The Ritz solver: polynomials of high order on a few elements, for whatever has no closed form."""
