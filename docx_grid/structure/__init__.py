"""Works out what a table means. Other packages see only the result: `logical.py`."""
