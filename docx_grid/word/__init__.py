"""The only code that knows WordprocessingML."""
