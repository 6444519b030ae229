"""Tables, drawings and pages. Floats appear here as coordinates, never as values."""
