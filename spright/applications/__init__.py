"""Problems that are sparse Walsh transforms: hypergraphs, trees, polynomials and tables."""
