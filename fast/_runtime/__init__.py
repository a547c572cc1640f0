"""How the algorithms run: kernels, their compiled cache, and the limits on time and memory."""
