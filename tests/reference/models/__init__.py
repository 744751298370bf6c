"""From the cases' names to the solvers' and back, with a module for each family. No mathematics belongs here."""

from importlib import import_module
from pkgutil import iter_modules

MODELS = {
    model.__name__: model
    for module in iter_modules(__path__)
    for model in import_module(f"{__name__}.{module.name}").MODELS
}
