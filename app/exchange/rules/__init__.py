"""Text rules, which give a component to work orders that name only a machine and a few words."""
