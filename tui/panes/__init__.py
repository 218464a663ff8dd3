"""The panes of the main screen, one to a file. Each pulls what it shows from the session."""
