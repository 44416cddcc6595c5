"""Soil-water characteristic curves: every job of the `swcc` command, as a function.

>>> import pyswcc
>>> fitted = pyswcc.fit("silt.csv")
>>> fitted.curve.water_content([10, 100], unit="kPa").round(1)
array([0.4, 0.2])

The examples use the synthetic files that `swcc example all` writes. A keyword has the name of the command's flag, and
a quantity is text with its unit, such as `ksat="1e-6 m/s"`.
"""

from . import _native
from ._curve import Curve
from ._dry_run import dry_run
from ._errors import FileError, NoResultError, Notice, RequestError, SwccError, SwccWarning
from ._estimates import classification, grain, ksat, ptf
from ._flow import export, permeability, permeability_fit, seepage, void_ratio
from ._hysteresis import hysteresis, scanning
from ._keywords import list_keywords as _list_keywords
from ._maps import Estimates, estimate
from ._phases import phase, tailings, zero_air_voids
from ._report import report
from ._results import CurveResult, Result
from ._retention import aev, curve, filter_paper, fit, models, refit, suction
from ._rows import Row
from ._statistics import regression, stats
from ._volume import compression, drying, shrinkage, surface

__version__: str = _native.VERSION

__all__ = [
    "Curve",
    "CurveResult",
    "Estimates",
    "FileError",
    "NoResultError",
    "Notice",
    "RequestError",
    "Result",
    "Row",
    "SwccError",
    "SwccWarning",
    "aev",
    "classification",
    "compression",
    "curve",
    "dry_run",
    "drying",
    "estimate",
    "export",
    "filter_paper",
    "fit",
    "grain",
    "hysteresis",
    "ksat",
    "models",
    "permeability",
    "permeability_fit",
    "phase",
    "ptf",
    "refit",
    "regression",
    "report",
    "scanning",
    "seepage",
    "shrinkage",
    "stats",
    "suction",
    "surface",
    "tailings",
    "void_ratio",
    "zero_air_voids",
]

for _name in filter(str.islower, __all__):
    _list_keywords(globals()[_name])
del _name
