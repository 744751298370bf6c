"""The reports behind the indicators. Each adds up to the figure that leads to it."""
