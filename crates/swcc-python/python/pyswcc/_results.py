"""What the jobs give back."""

from __future__ import annotations

import html
import itertools
import json
import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from numpy.typing import NDArray

from . import _native
from ._curve import Curve
from ._errors import NoResultError, Notice, RequestError, notices_of, warn, wrong
from ._options import Given
from ._rows import Row, column, html_table, shown
from ._run import Call
from ._sources import is_path
from ._wire import Answer, Json

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

# A notebook draws the plot of up to this many samples unasked.
MOST_DRAWN = 12
_WITHOUT_PLOT = {"classification", "export", "filter_paper", "ksat", "models", "report", "tailings"}
MEAN_KSAT = "geometric-mean"
# The fields of a job's results that are its rows, or that only serve to print them.
_NO_ATTRIBUTES = {
    *("row", "rows", "columns", "asked_for", "beside_the_point", "description", "has_every_step", "has_pore_sizes"),
    *("options", "prints_increments", "sketch", "soil"),
}


def _sample_of(row: Mapping[str, object]) -> str:
    return str(row.get("sample", "curve"))


def _as_rows(value: Json) -> object:
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        return [Row(item) for item in value if isinstance(item, dict)]
    return value


class Result:
    """The answer of a job.

    Each column of the command's CSV is an attribute. It is a number where the answer is one row, and an array where it
    is several; of a sample's rows, only the recommended one counts, or the mean of `ksat`.
    `result["name"]` is always the whole column. `print(result)` gives the command's table.
    """

    rows: list[Row]
    """Every row."""
    notices: tuple[Notice, ...]
    """The warnings, the most serious first, and then the notes."""
    account: list[str]
    """How each input was understood, a line each."""

    def __init__(self, call: Call, answer: Answer, is_table: bool) -> None:
        self._call, self._answer, self._is_table = call, answer, is_table
        self.rows = [Row(row) for row in json.loads(answer["json"])["results"]]
        self.notices = notices_of(answer["notices"])
        self.account = answer["account"]
        further = (answer["results"] or {}).items()
        self._further = {name: _as_rows(value) for name, value in further if name not in _NO_ATTRIBUTES}
        answer["results"] = None

    @classmethod
    def _of(cls, job: str, given: Given, request: Mapping[str, object], *, is_table: bool = False) -> Self:
        """Runs a job. The columns of a table, such as one of suctions, are arrays even if it has one row."""
        call = Call.of(job, given, request)
        result = cls(call, call.run(), is_table)
        warn(result.notices, result._answer["notices"]["digest"])
        return result

    @property
    def job(self) -> str:
        """The name of the function that gave it."""
        return "dry_run" if self._call.manner["dry_run"] else self._call.job

    @property
    def columns(self) -> list[str]:
        """The names of its columns."""
        return [key for key, _ in self._answer["columns"]]

    @cached_property
    def _leading(self) -> list[Row]:
        """The recommended row of each sample or, where it has none, its first."""

        def leads(row: Row) -> bool:
            return row.get("recommended") is True or (self.job == "ksat" and row.method == MEAN_KSAT)

        if not any(map(leads, self.rows)):
            return self.rows
        runs = [list(run) for _, run in itertools.groupby(self.rows, lambda row: row.get("sample"))]
        return [row for run in runs for row in [*filter(leads, run)] or run[:1]]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if self._further.get(name) is not None:
            return self._further[name]
        if name in self.columns or any(name in row for row in self._leading):
            values = [row.get(name) for row in self._leading]
            return values[0] if len(values) == 1 and not self._is_table else column(values)
        if name in self._further:
            return None
        raise AttributeError(f"the result of {self.job} has no '{name}'; its columns are {', '.join(self.columns)}")

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._further, *self.columns})

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.columns:
            raise KeyError(f"no column {name!r}; there are {', '.join(self.columns)}")
        return column([row.get(name) for row in self.rows])

    def __iter__(self) -> Iterator[str]:
        """The names of the columns, as for a DataFrame."""
        return iter(self.columns)

    def __str__(self) -> str:
        return self._answer["table"].rstrip()

    def _gist(self) -> str:
        if len(self.rows) != 1:
            return f"{len(self.rows)} rows"
        numbers = [(key, value) for key, value in self.rows[0].items() if isinstance(value, float)]
        return ", ".join(f"{key}={shown(value)}" for key, value in numbers[:3]) or "1 row"

    def __repr__(self) -> str:
        count = sum(notice.level == "warning" for notice in self.notices)
        return f"<{self.job}: {self._gist()}" + (f"; {count} warning{'s' * (count > 1)}>" if count else ">")

    def _repr_html_(self) -> str:
        doubts = "".join(f"<li>Warning: {html.escape(line)}</li>" for line in self._answer["notices"]["digest"])
        samples = {row.get("sample") for row in self.rows}
        is_drawn = self.job not in {*_WITHOUT_PLOT, "dry_run"} and len(samples) <= MOST_DRAWN
        svg = (self._drawn["svg"] or "") if is_drawn else ""
        table = html_table(self.rows if len(samples) == 1 else self._leading, self._answer["columns"])
        if self.job in ("export", "dry_run"):
            lines = [*self.notes, self.accuracy, ""] if self.job == "export" else []
            table = "<pre>" + html.escape("\n".join([*lines, str(self)])) + "</pre>"
        plot = svg.replace("<svg ", '<svg style="max-width:100%;height:auto" ', 1)
        return f"<div><ul>{doubts}</ul>{plot}{table}</div>"

    def to_frame(self) -> pd.DataFrame:
        """The rows as a pandas DataFrame, with the columns of the command's CSV."""
        try:
            import pandas as pd
        except ImportError as error:
            raise ImportError("to_frame() needs pandas: pip install pandas. rows needs nothing.") from error

        def cell(value: object) -> object:
            return " | ".join(map(str, value)) if isinstance(value, list) else value

        return pd.DataFrame({key: column([cell(row.get(key)) for row in self.rows]) for key in self.columns})

    def to_json(self) -> str:
        """The saved format, which the command and every later version can read."""
        return self._answer["json"]

    def to_csv(self) -> str:
        """The command's CSV."""
        return self._answer["csv"]

    @cached_property
    def _drawn(self) -> Answer:
        if self.job in {*_WITHOUT_PLOT, "dry_run"}:
            raise wrong("plot", f"{self.job} has no plot")
        return self._answer if self._call.request.get("plot") else self._call.run(plot=True)

    def to_svg(self) -> str:
        """The command's plot."""
        if (svg := self._drawn["svg"]) is None:
            raise NoResultError("there is nothing to draw")
        return svg

    def to_html(self) -> str:
        """The report, as one self-contained page."""
        if self.job != "report" and self.job in {*_WITHOUT_PLOT, "dry_run"}:
            raise wrong("report", f"{self.job} has no report")
        answer = self._answer if self.job == "report" else self._call.run(report=True)
        if answer["report"] is None:
            raise NoResultError("there is nothing to report")
        return answer["report"]

    def plot(
        self,
        ax: Axes | Sequence[Axes] | None = None,
        *,
        panel: int | None = None,
        label: str | None = None,
        color: str | None = None,
    ) -> Axes:
        """Draws the command's plot with matplotlib, and gives the axes.

        Args:
            ax: The axes to draw on. A plot with several panels takes as many of them as there are axes.
            panel: The one panel to draw, counted from 0.
            label: One name for all that is drawn, as when several results share the axes.
            color: One colour for it.
        """
        from ._draw import draw

        figures = self._drawn["figures"]
        if not figures:
            raise NoResultError("there is nothing to draw")
        if panel is not None and not 0 <= panel < len(figures):
            raise wrong("panel", f"{panel} is not from 0 to {len(figures) - 1}")
        return draw(figures if panel is None else [figures[panel]], ax, label, color)

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes a `.json`, `.csv`, `.svg` or `.html` file, whole or not at all. An export takes any other name too.

        A file that swcc did not write is replaced only with `force`.
        """
        if not is_path(path):
            raise wrong("path", "expected the name of a file; to_json(), to_csv(), to_svg() and to_html() give text")
        kinds = {".json": self.to_json, ".csv": self.to_csv, ".svg": self.to_svg}
        make = {**kinds, ".html": self.to_html, ".htm": self.to_html}.get(Path(path).suffix.lower())
        if self.job == "export" and make != self.to_json:
            text = str(self._further["text"])
        elif make is None:
            raise wrong("path", f"{path} ends in none of .json, .csv, .svg and .html")
        else:
            text = make()
        _native.write(path, text, force or _starts_alike(Path(path), text))


def _starts_alike(path: Path, text: str) -> bool:
    """Whether a file is the CSV or JSON of the same job, which start with its columns or its name."""
    start = text.split('"results"')[0].split('"input"')[0].split('"warnings"')[0] if text.startswith("{") else ""
    head = (start or text.partition("\n")[0] + "\n").encode()
    if not path.is_file() or path.suffix.lower() not in (".json", ".csv") or len(head) < 24:
        return False
    with path.open("rb") as file:
        return file.read(len(head)) == head


class NoOneCurveError(RequestError, AttributeError):
    """A result with several curves was asked for its one curve."""


class CurveResult(Result):
    """The answer of a job that gives a curve for each sample. It stands wherever a curve can."""

    def _only_sample(self, name: str) -> Row:
        samples = list(dict.fromkeys(str(row.get("sample")) for row in self.rows))
        if len(samples) > 1:
            listed = ", ".join(samples[:5]) + ", ..." * (len(samples) > 5)
            raise NoOneCurveError(
                f"{name}: there are {len(samples)} samples ({listed}); see curves, by_sample and to_frame()"
            )
        if len(self._leading) > 1:
            raise NoOneCurveError(f"{name}: there are several rows, and none is recommended; see pick() and to_frame()")
        return self._leading[0]

    def __getattr__(self, name: str) -> Any:
        # Python comes here when one of these properties has raised its AttributeError.
        return self._only_sample(name) if name in ("curve", "aev_kpa") else super().__getattr__(name)

    @cached_property
    def curve(self) -> Curve:
        """The recommended curve of the one sample."""
        self._only_sample("curve")
        return Curve(self)

    @property
    def aev_kpa(self) -> float:
        """The air-entry value of that curve. It is NaN if the curve has none that means anything."""
        row = self._only_sample("aev_kpa")
        if "aev_kpa" not in row:
            return float(Result._of("aev", Given({}), {"curve": self.curve._choice}).aev_kpa)
        return float("nan") if row.aev_kpa is None else float(row.aev_kpa)

    def pick(self, name: str, *, sample: str | None = None) -> Curve:
        """The curve of a model or method other than the recommended one."""
        return Curve(self, sample=sample, pick=name)

    @property
    def by_sample(self) -> dict[str, Row]:
        """The recommended row of each sample or, if it has no result, the row with its reason."""
        rows = {_sample_of(row): row for row in self._leading}
        if len(rows) < len(self._leading):
            raise wrong("by_sample", "some samples share a name, or have no one recommended row; see to_frame()")
        return rows

    @cached_property
    def curves(self) -> dict[str, Curve]:
        """The recommended curve of each sample that has one."""
        saved = json.loads(self.to_json())
        rows: dict[str, list[Json]] = {}
        for row in saved["results"]:
            rows.setdefault(_sample_of(row), []).append(row)
        # Each curve keeps only its own part of the saved file.
        return {
            name: Curve._of_saved(f"the result of {self.job}", json.dumps({**saved, "results": rows[name]}))
            for name, row in self.by_sample.items()
            if row.get("curve")
        }

    def _gist(self) -> str:
        count = len({row.get("sample") for row in self.rows})
        if count > 1:
            return f"{count} samples"
        row = self._leading[0] if len(self._leading) == 1 else Row({})
        if row.get("aev_kpa") is None:
            return super()._gist()
        names = dict.fromkeys([row.get("model") or row.get("method"), str(row.get("curve")).partition(":")[0]])
        return f"{row.get('sample')}, {' '.join(filter(None, names))}, air entry {shown(row.aev_kpa)} kPa"
