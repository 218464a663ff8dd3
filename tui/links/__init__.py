"""Links: what follows the # of a site's address. docs/site.md gives the format.

A link is a stranger's data. It names no file, and its options never reach the command line.
"""
