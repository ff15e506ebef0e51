"""Draws solved tables as SVG, and puts them on an HTML page."""
