"""Lets mypy tell this generate.py from that of the commute."""
