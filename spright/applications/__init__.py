"""Problems that are sparse Walsh transforms: hypergraphs, trees and polynomials."""
