"""Finds the hints of a certificate, given the answer. Nothing here is trusted."""
