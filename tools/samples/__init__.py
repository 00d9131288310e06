"""Builders of synthetic telegrams in JMA's format, and the stories told with them."""
