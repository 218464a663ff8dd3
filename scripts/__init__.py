"""Tools for working on stepsat. The Makefile runs them."""
