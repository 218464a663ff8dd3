"""The Textual app."""

import os

# Closing a prompt takes several frames, and at Textual's own rate each would wait for 17 ms.
os.environ.setdefault("TEXTUAL_FPS", "240")
