"""A method's scorecard, with no solve."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ..assessment.scoring.bundled_fleet import bundled_fleet
from ..assessment.scoring.score import BUILT_IN, Method, score_methods
from ..assessment.scoring.solved_cases import SolvedCases
from ..assessment.tables.scorecard import ranked
from ..calculators.answers import Answer
from ..calculators.arguments import Row
from ..calculators.wind import describe_wind
from ..inputs.errors import warn_input

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class ScoreAnswer(Answer):
    against: str
    tolerance: float
    results: list[Row]
    """The rows of scorecard.csv. The printed figures are those whose keys end in `_best`."""
    winds: dict[str, str]
    """Each natural wind, in words."""
    ranking: dict[str, list[str]]
    """By load: the methods that cover most cases within their range, the closest first."""
    worst: list[Row]
    """For each method and load, the three cases that are furthest from the best estimate."""
    by_type: list[Row]
    by_angle: list[Row]
    """The mean deviation from it. These four are of the natural winds, if there are any."""

    def record(self) -> Row:
        return asdict(self)

    def plot(self) -> "Figure":
        """The scorecard's picture."""
        from ..calculators.figure_style import shown_in_notebooks
        from .figures.scorecard_chart import scorecard_figure

        rows = [{key: v for key, v in row.items() if v is not None} for row in self.results]
        return shown_in_notebooks(scorecard_figure(rows, self.tolerance))


def score(
    method: Method | Sequence[Method] | None = None, against: str | Path | None = None
) -> ScoreAnswer:
    """`shipwind score`: one method or several, against the bundled fleet or a results folder.

    A method is a name, a coefficient table, a .py file, or a function `loads(ship, wind, angle_deg,
    density)`. Without one, all of shipwind's are scored. The answer has the keys of the command's
    JSON as attributes, `table()` and `plot()`.
    """
    methods = [method] if isinstance(method, str | Path) or callable(method) else method or BUILT_IN
    folder = None if against is None else Path(against).expanduser()
    solved = SolvedCases.in_folder(folder) if folder else bundled_fleet()
    if any(case.quality == "smoke" for case in solved.cases):
        warn_input(f"{against}: its cases are of smoke quality, which is not for engineering use")
    scored = score_methods(methods, solved)
    winds = {each.case["inflow"] for each in scored.deviations}
    counting = [row for row in scored.scorecard if row["inflow"] in winds]
    ranking = {
        load: ranked([row for row in counting if row["load"] == load])
        for load in dict.fromkeys(row["load"] for row in counting)
    }
    where = scored.worst(), scored.by("ship_type"), scored.by("angle_deg")
    study = solved.study
    told = {n: describe_wind(w.wind_profile()) for n, w in study.inflows.items() if w.is_natural}
    return ScoreAnswer(solved.name, study.tolerance, [*scored.scorecard], told, ranking, *where)
