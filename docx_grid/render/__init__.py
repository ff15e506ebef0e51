"""Drawing solved tables."""
