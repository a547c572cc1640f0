"""How the time of a solver, or of one of our methods, grows with an instance."""
