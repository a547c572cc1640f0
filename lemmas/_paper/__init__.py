"""The paper's 25 statements, with the claims that are searched for each."""
