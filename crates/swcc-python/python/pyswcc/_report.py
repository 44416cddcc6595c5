"""One report for a whole project."""

from collections.abc import Mapping
from typing import Unpack

from ._options import ConstraintOptions, Given, RetentionOptions
from ._results import CurveResult
from ._sources import Tables, files
from ._values import Names, Quantity, names, quantity, text


class ReportOptions(RetentionOptions, ConstraintOptions, total=False):
    """Answers to what a table leaves open, and what the fits may vary."""


def report(
    source: Tables,
    *,
    title: str | None = None,
    project: str | None = None,
    client: str | None = None,
    author: str | None = None,
    date: object = None,
    detail: Mapping[str, object] | None = None,
    model: Names | None = None,
    least_squares: bool = False,
    informed: bool = False,
    specific_gravity: float | None = None,
    ksat: Quantity | None = None,
    method: str | None = None,
    predicted: bool = False,
    measured_only: bool = False,
    **options: Unpack[ReportOptions],
) -> CurveResult:
    """Joins the tests of a project by their sample names, and writes one report. Its rows are the summary.

    >>> levee = report(["silt.csv", "silt-grading.csv", "clay-oedometer.csv"], project="North levee")
    >>> levee["sample"].tolist()
    ['silt', 'clay']
    >>> levee.save("levee.html")

    Args:
        source: Tables of any test, AGS4 files and saved JSON; a folder; or DataFrames by name, as `{"silt": frame}`.
        title: The title.
        project: The name of the project.
        client: The client.
        author: Who prepared the report.
        date: The date, as it is to be shown.
        detail: Further lines under the title, as `{"Job number": 2417}`.
        model: The models to fit by least squares. By default the informed fit chooses.
        least_squares: Recommend least-squares fits.
        informed: Take the informed fit although models are named.
        specific_gravity: For each shrinkage test whose sample has none in a table.
        ksat: For each sample that has none in a table or a saved file.
        method: The permeability function of every curve.
        predicted: Give the predicted permeability of a curve that has neither a ksat nor measured permeabilities.
        measured_only: Estimate no curve for a sample that has no retention test.
        options: Answers to what a table leaves open, such as `suction_unit`; and `fix`, `free` and `bound`.
    """
    given = Given(options)
    named = {"title": title, "project": project, "client": client, "author": author, "method": method}
    request = {
        "file": files("source", source),
        **{name: text(name, value) for name, value in named.items()},
        "date": None if date is None else str(date),
        "detail": [f"{label}={value}" for label, value in (detail or {}).items()],
        "reading": given.retention(),
        "model": names("model", model),
        "least_squares": least_squares,
        "informed": informed,
        "constraints": given.constraints(),
        "specific_gravity": specific_gravity,
        "ksat": quantity("ksat", ksat),
        "predicted": predicted,
        "measured_only": measured_only,
    }
    return CurveResult._of("report", given, request)
