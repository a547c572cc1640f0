"""Where the paper's text fails as printed, and its repairs."""
