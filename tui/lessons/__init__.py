"""The tutorial: lessons as data, and what plays them. Reading a lesson needs no Textual."""
