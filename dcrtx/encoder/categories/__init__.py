"""One module for each family of telegrams. They read a parsed telegram and do no I/O."""
