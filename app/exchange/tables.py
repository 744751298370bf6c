"""The tables of a plant. A new kind of plant record is imported and exported once it is listed here."""

from app.exchange.rules.service import RULES
from app.history.service import EVENTS, READINGS, STOPS
from app.lifetimes.omissions import OMISSIONS
from app.plant.service import COMPONENTS, PACKAGES, TYPES, UNITS

# Each comes after those that it names.
TABLES = {
    register.name: register
    for register in (UNITS, TYPES, PACKAGES, COMPONENTS, EVENTS, STOPS, READINGS, OMISSIONS, RULES)
}
