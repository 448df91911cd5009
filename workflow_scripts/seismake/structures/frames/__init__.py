"""Planar frames, member by member."""
