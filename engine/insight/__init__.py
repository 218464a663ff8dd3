"""Making sense of a search: its steps in words, its reasons, graphs and cuts."""
