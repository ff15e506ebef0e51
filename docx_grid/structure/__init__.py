"""Works out a table's logical structure. Other packages see only the result, in `logical.py`."""
