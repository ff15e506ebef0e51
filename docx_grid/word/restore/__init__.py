"""Notes what a table was like before its first style, and puts that back."""
