"""The search itself: a state machine (`search.py`) over small parts, one technique a file."""
