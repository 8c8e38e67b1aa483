"""Matrices of zeros and ones, drawn as tiles."""

from spright.engine.arrays import Bits
from spright.runs.ticks import Life
from spright.stage.chart import Chart
from spright.stage.palette import ACCENT, GRID, MUTED


def draw_tiles(picture: Chart, matrix: Bits, color: str = MUTED) -> None:
    """Entry (i, j) sits at x = j, y = i; ones are filled."""
    gap = 2 if max(matrix.shape) <= 32 else 1 if max(matrix.shape) <= 64 else 0
    picture.layer(
        type="heatmap", z=matrix.tolist(), zmin=0, zmax=1, showscale=False, xgap=gap, ygap=gap,
        colorscale=[[0, GRID], [1, color]],
    )  # fmt: skip


def frame(
    picture: Chart, columns: tuple[int, int], rows: tuple[int, int], life: Life,
    color: str = ACCENT,
) -> None:  # fmt: skip
    """Outline a block of tiles, both ends included."""
    left, right, top, bottom = columns[0] - 0.5, columns[1] + 0.5, rows[0] - 0.5, rows[1] + 0.5
    picture.shape(
        life, type="rect", x0=left, x1=right, y0=top, y1=bottom, layer="above",
        line={"color": color, "width": 3},
    )  # fmt: skip
