"""The Stopwise application.

Its modules are private. Programs use the `stopwise` command, the REST API or the `solvers` package.
"""
