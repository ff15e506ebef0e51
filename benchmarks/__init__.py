"""Speed, memory and layout quality. Run `python -m benchmarks --help`."""
