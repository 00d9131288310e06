"""The cases of the suite, and what each expects."""
