"""/applications: hypergraphs, decision trees and polynomials, each learned as a black box."""

from spright.ui.shell import show

show()
