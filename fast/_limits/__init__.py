"""The limits on time and memory, and a second thread that keeps them."""
