"""Bounded Subset Sum: Section 6 and Appendix D."""
