"""The linear and integer programs that find positive edge weights for given loads."""

from collections.abc import Mapping, Sequence

import numpy as np

from spright.engine import ties
from spright.engine.arrays import Floats

Shares = dict[int, float]
_MAX_EXACT_UNKNOWNS = 50
_MAX_BRANCHES = 200  # a count rather than a time, so that every machine gives the same answer
_NEGLIGIBLE = 1e-9


class Equations:
    """For each even set, the shares of the edges that contain it add up to its load.

    SciPy is imported where it is used, to keep `import spright` quick.
    """

    def __init__(
        self, subsets: Mapping[int, Sequence[int]], loads: Mapping[int, float], tolerance: float
    ) -> None:
        from scipy.sparse import csc_array

        self.edges = list(subsets)
        rows: dict[int, int] = {}
        entries = [
            (rows.setdefault(subset, len(rows)), column)
            for column, edge in enumerate(self.edges)
            for subset in subsets[edge]
        ]
        self.matrix = csc_array((np.ones(len(entries)), tuple(np.array(entries).T)))
        self.loads = np.array([loads[subset] for subset in rows])
        self.most = np.array([min(loads[k] for k in subsets[edge]) for edge in self.edges])
        self.sizes = np.array([edge.bit_count() for edge in self.edges])
        self.tolerance = tolerance
        # The solver's tolerances are absolute, so it is given every quantity as a share of 1.
        self.scaled = csc_array(self.matrix * self.most / self.loads[:, None])
        self.scaled.data = ties.shortened(self.scaled.data)
        self.slack = ties.shortened(tolerance / self.loads)

    def solutions(self, guesses: Sequence[Sequence[int]]) -> list[Shares]:
        """Positive solutions with few edges: none if there is no positive solution at all."""
        if len(self.edges) == 1:
            only = self._fit(self.edges)
            return [only] if only else []
        weights = self.most * 2.0**self.sizes
        found = [*map(self._fit, guesses), self._cheapest(ties.shortened(weights / weights.max()))]
        solutions = [shares for shares in found if shares]
        if solutions and len(self.edges) <= _MAX_EXACT_UNKNOWNS:
            found.append(self._fewest(min(map(len, solutions))))
        return [shares for shares in found if shares]

    def another(self, shares: Shares, known: Sequence[Shares]) -> Shares | None:
        """A positive solution with other edges than `shares`, if there is one."""
        for other in known:
            if other.keys() != shares.keys():
                return other
        unused = np.array([edge not in shares for edge in self.edges], dtype=float)
        other_edges = self._cheapest(-unused) if unused.any() else None
        return other_edges if other_edges and other_edges.keys() != shares.keys() else None

    def _cheapest(self, costs: Floats) -> Shares | None:
        from scipy.optimize import milp

        # Exact equations give a clean corner. Only noisy loads need the slack.
        for slack in (0.0, self.slack):
            answer = milp(costs, constraints=(self.scaled, 1 - slack, 1 + slack))
            if answer.x is not None:
                return self._fit_used(answer.x)
        return None

    def _fewest(self, at_most: int) -> Shares | None:
        """One 0/1 unknown per edge says whether it is used. Among equals, smaller edges win."""
        from scipy.optimize import milp
        from scipy.sparse import block_array, eye_array

        count = len(self.edges)
        if at_most == 1:
            return None
        one, slack = eye_array(count), self.slack
        matrix = block_array([[self.scaled, None], [one, -one]])
        low, high = np.r_[1 - slack, np.full(count, -1.0)], np.r_[1 + slack, np.zeros(count)]
        answer = milp(
            np.r_[np.zeros(count), 1 + self.sizes / (self.sizes.sum() + 1)],
            integrality=np.repeat([0, 1], count),
            bounds=(0, 1),
            constraints=(matrix, low, high),
            options={"node_limit": _MAX_BRANCHES},
        )
        return None if answer.x is None else self._fit_used(np.round(answer.x[count:]))

    def _fit_used(self, fractions: Floats) -> Shares | None:
        return self._fit([self.edges[i] for i in np.flatnonzero(fractions > _NEGLIGIBLE)])

    def _fit(self, edges: Sequence[int]) -> Shares | None:
        """Shares of just these edges, to full precision; None unless they meet every load."""
        from scipy.sparse.linalg import lsqr

        chosen = set(edges)
        columns = np.flatnonzero([edge in chosen for edge in self.edges])
        while len(columns):
            matrix = self.matrix[:, columns]
            shares = lsqr(matrix, self.loads, atol=0, btol=0, conlim=0, iter_lim=10_000)[0]
            if shares.min() > self.tolerance:
                if np.abs(matrix @ shares - self.loads).max() > 2 * self.tolerance:
                    return None
                return {self.edges[i]: float(x) for i, x in zip(columns, shares, strict=True)}
            columns = columns[shares > self.tolerance]
        return None
