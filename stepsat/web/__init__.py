"""The app in a browser: `site` builds it, `page/` loads it, and `browser` runs it there."""
