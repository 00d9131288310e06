"""Frames as bytes: the file formats, live ports and the baseband signal."""
