"""What is on air, and which message takes each slot. It knows only keys, classes, lifetimes and time."""
