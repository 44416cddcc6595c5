"""A million water contents by pyswcc, and by the formula in NumPy. Prints the least time of each in some turns."""

import math
from collections.abc import Callable
from time import perf_counter

import numpy as np
from numpy.typing import NDArray

import pyswcc

Floats = NDArray[np.float64]
PSI: Floats = 10 ** np.random.default_rng(1).uniform(-1, 5, 1_000_000)
FORMULAS: dict[str, Callable[[], Floats]] = {
    "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=1.6": lambda: 0.05 + 0.35 * (1 + (0.1 * PSI) ** 1.6) ** -0.375,
    "fredlund-xing:theta_s=0.4,a=20,n=1.7,m=0.8": lambda: (
        0.4 * (1 - np.log1p(PSI / 3000) / np.log1p(1e6 / 3000)) / np.log(math.e + (PSI / 20) ** 1.7) ** 0.8
    ),
}

print("model,swcc,numpy,difference")
for text, formula in FORMULAS.items():
    curve = pyswcc.Curve(text)
    turns = []
    for _ in range(15):
        start = perf_counter()
        ours = curve.water_content(PSI, "kPa")
        middle = perf_counter()
        theirs = formula()
        turns.append((middle - start, perf_counter() - middle))
    print(curve.model, *np.min(turns, axis=0), np.abs(ours - theirs).max(), sep=",")
