"""Additive combinatorics: Sections 2.4 and 3, and Appendix B."""
