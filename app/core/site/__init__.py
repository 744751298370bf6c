"""The settings that an admin stores: the plant's time zone, currency and notation."""
