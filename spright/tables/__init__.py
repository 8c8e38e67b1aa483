"""A user's own table, from the bytes of a file to its Walsh terms.

`files` turns bytes into a grid of cells, `headers` finds the named columns in it, `layout` makes a
table of them (with `values`, `roles` and `design` deciding what each is), `spectrum` transforms,
and `report` writes the answer. Whatever a stage leaves out or assumes goes into an `Account`.
"""
