"""The statements that are this project's own."""
