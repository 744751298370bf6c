"""The mathematics of Stopwise, usable without the application.

Solvers know no units: give every time in one unit and every cost in one currency. The public names are
those in `__all__`, here and in each subpackage.
"""

from solvers._checks import InfeasibleError, SolverError

__all__ = ["InfeasibleError", "SolverError"]
