"""Life data that is fitted without a plant."""
