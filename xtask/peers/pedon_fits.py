"""Fits retention points with pedon, from its own starting values and within its own bounds.

Usage: pedon_fits.py FILE, a CSV of sample, suction in cm and water content. Prints the sum of squares and the time of
each fit. pedon needs permeabilities too, so it gets a constant one with no weight.
"""

import csv
import sys
import warnings
from collections import defaultdict
from pathlib import Path
from time import perf_counter

import numpy as np
import pedon

MODELS: dict[str, type[pedon.SoilModel]] = {
    "vg-mualem": pedon.Genuchten,
    "brooks-corey": pedon.Brooks,
}
FREE_PARAMETERS = 4

samples: dict[str, list[tuple[float, float]]] = defaultdict(list)
with Path(sys.argv[1]).open(newline="") as file:
    for name, cm, fraction in list(csv.reader(file))[1:]:
        samples[name].append((float(cm), float(fraction)))

warnings.simplefilter("ignore")
print("sample,model,sse,seconds")
for label, model in MODELS.items():
    for name, points in samples.items():
        h, theta = np.array(points).T
        if len(set(h)) <= FREE_PARAMETERS:
            continue
        sample = pedon.SoilSample(h=h, theta=theta, k=np.full_like(h, 10.0))
        start = perf_counter()
        try:
            sse = float(((sample.fit(model, W1=0.0, k_s=10.0).theta(h) - theta) ** 2).sum())
        except ValueError:
            sse = float("nan")
        print(f"{name},{label},{sse},{perf_counter() - start}")
