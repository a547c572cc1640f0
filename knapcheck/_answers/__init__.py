"""From an instance of a file to its answer, its second opinion and its explanation."""
