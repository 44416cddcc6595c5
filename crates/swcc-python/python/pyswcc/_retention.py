"""The jobs about the retention curve itself."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, Unpack

from numpy.typing import ArrayLike

from ._curve import CurveLike, choice, picked
from ._errors import wrong
from ._options import (
    ConstraintOptions,
    Given,
    IndexOptions,
    PickOptions,
    RetentionOptions,
    RunOptions,
    TableOptions,
    WaterOptions,
    own_keys,
)
from ._results import CurveResult, Result
from ._sources import Tables, against_suction, files, supplied
from ._values import Names, Quantities, Quantity, Share, names, quantities, quantity, ratio, suction_range, texts


class FitOptions(RetentionOptions, ConstraintOptions, IndexOptions, total=False):
    """How to read the points, what the fit may vary, and what is known of the soil."""


class RefitOptions(ConstraintOptions, PickOptions, total=False):
    """What the fit may vary, and which curve to take."""


class SuctionOptions(WaterOptions, PickOptions, total=False):
    """How to read the water contents, and which curve to take."""


def fit(
    source: Tables | tuple[ArrayLike, ArrayLike] | None = None,
    model: Names | None = None,
    *,
    suction: ArrayLike | None = None,
    water_content: ArrayLike | None = None,
    least_squares: bool = False,
    informed: bool = False,
    leave_out: Sequence[int | str] | int | str | None = None,
    soils: Tables | None = None,
    shrinkage: Tables | None = None,
    specific_gravity: float | None = None,
    ksat: Quantity | None = None,
    field_capacity: Quantity | None = None,
    start: Literal["global", "graphical"] | None = None,
    refit_residual: bool = False,
    bootstrap: int | None = None,
    seed: int | None = None,
    **options: Unpack[FitOptions],
) -> CurveResult:
    """Fits a curve to measured points, and finds its air-entry value.

    >>> fitted = fit("silt.csv")
    >>> round(fitted.aev_kpa), fitted.curve.basis
    (11, 'volumetric')
    >>> fitted.save("report.html")
    >>> heads, theta = [0, 30, 100, 330, 1000, 15000], [0.43, 0.42, 0.38, 0.26, 0.17, 0.08]
    >>> fit((heads, theta), "vg-mualem", unit="cm", basis="volumetric", fix={"theta_r": 0}).curve.parameters["theta_r"]
    0.0

    Args:
        source: CSV, text, xlsx, xls or ods files or a folder; a DataFrame; or the pair of arrays of suction and water
            content, with `unit`.
        model: The models to fit by least squares, or `"all"`. By default the informed fit chooses among the usual ones.
        suction: With `water_content` and `unit`, arrays in place of `source`.
        water_content: The water contents at those suctions.
        least_squares: Leave out the informed fit.
        informed: Add the informed fit although models are named.
        leave_out: The rows of the file whose points are left out. They stay in the plot, and the report lists them.
            The first row of a DataFrame or of arrays is row 2, below its headings.
        soils: A table with the properties of each sample's soil, whose estimate guides the informed fit.
        shrinkage: For a soil that shrinks, its shrinkage test or the text of its curve.
        specific_gravity: That of its solids.
        ksat: The saturated permeability, which adds the permeability function to the report.
        field_capacity: The suction of field capacity, by default 33 kPa.
        start: Where the search starts.
        refit_residual: Fit `fredlund-xing` again with psi_r at its constructed residual suction.
        bootstrap: Take the best least-squares fit's intervals from this many resamples.
        seed: The seed of the bootstrap.
        options: How to read the table (`unit`, `sheet`, `basis`, `branch`, `dry_density`, `suction_column`, ...); what
            the fit may vary (`fix`, `free`, `bound`); and the soil's properties, as for `ptf`.
    """
    if (suction is None) != (water_content is None) or (source is None) == (suction is None):
        raise wrong("source", "give either a table, or both suction= and water_content=")
    if model is not None and not isinstance(model, str) and not all(isinstance(name, str) for name in model):
        raise wrong("model", 'expected names; give arrays as one pair, as in fit((suction, water), unit="kPa")')
    given = Given(options)
    is_described = soils is not None or any(name in options for name in own_keys(IndexOptions, TableOptions))
    if is_described and shrinkage is None and specific_gravity is not None:
        given.left["specific_gravity"], specific_gravity = specific_gravity, None
    points = (suction, water_content) if source is None else source
    request = {
        "file": against_suction("source", points, "water content", given.suction_unit()),
        "reading": given.retention(),
        "model": names("model", model),
        "least_squares": least_squares,
        "informed": informed,
        "leave_out": names("leave_out", texts("leave_out", leave_out)),
        "constraints": given.constraints(),
        "soil": given.soils("soils", soils),
        "shrinkage": supplied("shrinkage", shrinkage),
        "specific_gravity": specific_gravity,
        "ksat": quantity("ksat", ksat),
        "field_capacity": quantity("field_capacity", field_capacity),
        "start": start,
        "refit_residual": refit_residual,
        "bootstrap": bootstrap,
        "seed": seed,
        "summary": True,
    }
    return CurveResult._of("fit", given, request)


def aev(
    curve: CurveLike,
    *,
    method: str | None = None,
    residual_line: str | None = None,
    steep_point: Quantity | None = None,
    tail_point: Quantity | None = None,
    field_capacity: Quantity | None = None,
    **options: Unpack[PickOptions],
) -> Result:
    """Finds the air-entry value, the residual state and the available water of a curve.

    >>> round(aev("brooks-corey:theta_s=0.4,theta_r=0.05,psi_b=100cm,lambda=0.5").aev_kpa, 3)
    9.807

    Args:
        curve: A curve, its text, a result, or a saved file.
        method: The construction, by default the tangent.
        residual_line: The residual line, by default the one past the bend.
        steep_point: Where Zhai and Rahardjo's first tangent touches.
        tail_point: Where their second one does.
        field_capacity: The suction of field capacity, by default 33 kPa.
        options: `sample` and `pick`, to choose among several curves.
    """
    given = Given(options)
    request = {
        "curve": picked(curve, given),
        "method": method,
        "residual_line": residual_line,
        "steep_point": quantity("steep_point", steep_point),
        "tail_point": quantity("tail_point", tail_point),
        "field_capacity": quantity("field_capacity", field_capacity),
    }
    return Result._of("aev", given, request)


def curve(
    curve: CurveLike,
    at: Quantities | None = None,
    unit: str | None = None,
    *,
    pore_size: bool = False,
    surface_tension: float | None = None,
    contact_angle: float | None = None,
    **options: Unpack[PickOptions],
) -> Result:
    """Tabulates a curve. For large arrays, the methods of `Curve` are much faster.

    >>> curve("vg-mualem:theta_s=0.4,theta_r=0,alpha=0.1,n=2", at=[0, 10], unit="kPa").water_content.round(3)
    array([0.4  , 0.283])

    Args:
        curve: A curve, its text, a result, or a saved file.
        at: The suctions, by default five to a decade.
        unit: Their unit, if they are bare numbers.
        pore_size: Add the pore-size distribution.
        surface_tension: In N/m, by default that of water.
        contact_angle: In degrees, by default 0.
        options: `sample` and `pick`, to choose among several curves.
    """
    given = Given(options)
    request = {
        "curve": picked(curve, given),
        "at": quantities("at", at, unit),
        "pore_size": pore_size,
        "surface_tension": surface_tension,
        "contact_angle": contact_angle,
    }
    return Result._of("curve", given, request, is_table=True)


def refit(
    curve: CurveLike,
    model: str,
    *,
    range: str | tuple[Quantity, Quantity] | None = None,
    **options: Unpack[RefitOptions],
) -> CurveResult:
    """Finds the curve of another model that is closest to a curve.

    >>> refit("fredlund-xing:theta_s=0.4,a=100,n=1.5,m=1", "vg-mualem", range=("1 cm", "15 bar")).curve.model
    'vg-mualem'

    Args:
        curve: A curve, its text, a result, or a saved file.
        model: The model to fit to it.
        range: The suctions over which the two should agree, by default from 0.1 to 1e5 kPa.
        options: `fix`, `free` and `bound`, as for `fit`; `sample` and `pick`.
    """
    given = Given(options)
    request = {
        "curve": picked(curve, given),
        "model": model,
        "range": suction_range(range),
        "constraints": given.constraints(),
    }
    return CurveResult._of("refit", given, request)


def models(model: str | None = None, **options: Unpack[RunOptions]) -> Result:
    """Lists the retention equations, or describes one.

    >>> "vg-mualem" in models()["model"]
    True
    """
    return Result._of("models", Given(options), {"model": model})


def suction(
    curve: CurveLike,
    water_content: ArrayLike | Sequence[Share] | None = None,
    *,
    file: Tables | None = None,
    soil: str | None = None,
    shift: Share | None = None,
    wetting: CurveLike | None = None,
    likos: bool = False,
    **options: Unpack[SuctionOptions],
) -> Result:
    """Estimates the suctions at which a soil holds some water contents, in drying and in wetting.

    >>> suction("vg-mualem:theta_s=0.4,theta_r=0,alpha=0.1,n=2", ["20%"], soil="sand").drying_kpa.round(2)
    array([17.32])

    Args:
        curve: The drying curve.
        water_content: The water contents, on the curve's basis.
        file: A table of them instead, such as a borehole log.
        soil: Take the shift to the wetting curve from this type of soil.
        shift: That shift, in percent of a log cycle.
        wetting: The wetting curve itself.
        likos: Take the rule of Likos et al., that alpha doubles on wetting.
        options: How to read the water contents (`basis`, `dry_density`, ...); `sample` and `pick`.
    """
    given = Given(options)
    request = {
        "curve": picked(curve, given),
        "water_content": texts("water_content", water_content),
        "file": files("file", file),
        "reading": given.water(),
        "soil": soil,
        "shift": percent_of_a_cycle(shift),
        "wetting": choice("wetting", wetting),
        "likos": likos,
    }
    return Result._of("suction", given, request, is_table=True)


def percent_of_a_cycle(shift: object) -> float | None:
    return ratio("shift", shift.strip().removesuffix("%") if isinstance(shift, str) else shift)


def filter_paper(
    paper: str,
    water_content: ArrayLike | Sequence[Share] | None = None,
    *,
    file: Tables | None = None,
    **options: Unpack[WaterOptions],
) -> Result:
    """Gives the suctions of a filter-paper test.

    >>> filter_paper("whatman-42", ["30%"]).suction_kpa.round()
    array([977.])

    Args:
        paper: The kind of paper.
        water_content: Its water contents by mass.
        file: A table of them instead.
        options: How to read that table.
    """
    given = Given(options)
    request = {
        "paper": paper,
        "water_content": texts("water_content", water_content),
        "file": files("file", file),
        "reading": given.water(),
    }
    return Result._of("filter_paper", given, request, is_table=True)
