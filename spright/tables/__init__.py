"""A user's own table, from the bytes of a file to its Walsh terms.

`files` turns bytes into a grid of cells, `headers` finds the named columns in it, `layout` decides
which are variables and which are values, `spectrum` transforms, and `report` writes the answer.
"""
