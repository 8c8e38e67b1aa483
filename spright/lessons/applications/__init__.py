"""/applications: hypergraphs, decision trees and polynomials, each learned as a black box."""
