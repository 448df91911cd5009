"""Each type of structure, assembled into one model form."""
