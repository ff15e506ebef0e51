"""Plans every table in one flow: style it, measure it and solve it. Nothing here changes a file."""
