"""Takes house styles from Word: table styles by name, and examples to learn from."""
