"""One module for each question that can be asked of a beam, and the results that answer it."""
