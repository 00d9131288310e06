"""A simulation set against what a receiver recorded."""
