"""The control panel: indicators against their targets, what needs attention, and the reports behind them."""
