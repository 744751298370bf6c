"""The tables of a plant. A new kind of plant record is imported and exported once it is listed here."""

from app.exchange.rules.service import RULES
from app.history.service import EVENTS, READINGS, STOPS
from app.lifetimes.omissions import OMISSIONS
from app.plant.service import COMPONENTS, PACKAGES, SETUPS, TIES, TRADES, TYPES, UNITS

# Each comes after those that it names.
_PLANT = (UNITS, TYPES, TRADES, SETUPS, PACKAGES, TIES, COMPONENTS)
TABLES = {register.name: register for register in (*_PLANT, EVENTS, STOPS, READINGS, OMISSIONS, RULES)}
