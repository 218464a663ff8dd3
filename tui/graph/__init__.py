"""Drawing an implication graph in characters. Nothing here needs Textual."""
