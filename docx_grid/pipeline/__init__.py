"""Takes tables from reading through planning to writing: one, a document's, or many files'."""
