"""Widgets that know nothing of SAT: they draw spans, and only the visible lines."""
