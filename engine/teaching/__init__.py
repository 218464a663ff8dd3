"""Exercises, and questions whose answers the engine judges."""
