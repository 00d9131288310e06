"""The sibling channels, fed from the same telegrams: ISDB-T earthquake warnings and Area Mail."""
