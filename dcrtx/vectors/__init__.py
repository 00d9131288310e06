"""The conformance suite and its runner. What is public is the suite's files and the line protocol, not this code."""
