"""Typeset the tables in Word documents."""
