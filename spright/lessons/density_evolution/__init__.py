"""/density_evolution: the recursion that predicts peeling."""
