"""Each job gives the command's numbers, and takes the command's flags."""

import csv
import inspect
import io
import json
import pickle
import re
import typing

import pytest

import pyswcc as p

LOAM = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2"
SILT = "fredlund-xing:theta_s=0.4,a=100,n=2,m=1"
CLAY = "fredlund-xing:theta_s=0.5,a=100,n=1.2,m=0.8,basis=gravimetric"
SUBCOMMANDS = {
    "classification": "grain",
    "compression": "volume compression",
    "drying": "volume drying",
    "filter_paper": "suction",
    "hysteresis": "hysteresis fit",
    "ksat": "hydraulic ksat",
    "permeability": "hydraulic k",
    "permeability_fit": "hydraulic fit",
    "regression": "stats",
    "scanning": "hysteresis path",
    "shrinkage": "volume shrinkage",
    "surface": "volume surface",
    "tailings": "phase tailings",
    "void_ratio": "hydraulic void-ratio",
    "zero_air_voids": "phase zero-air-voids",
}
CALLS = [
    ("silt.csv --ksat 1e-6m/s", lambda: p.fit("silt.csv", ksat=(1e-6, "m/s"))),
    (
        "silt.csv --model vg-mualem,kosugi --fix theta_r=0.01 --bound n=1.1..1.5 --field-capacity 100cm --bootstrap 50",
        lambda: p.fit(
            "silt.csv",
            ["vg-mualem", "kosugi"],
            fix={"theta_r": 0.01},
            bound={"n": (1.1, 1.5)},
            field_capacity="100 cm",
            bootstrap=50,
        ),
    ),
    (
        "clay.csv --shrinkage clay-shrinkage.csv --specific-gravity 2.7",
        lambda: p.fit("clay.csv", shrinkage="clay-shrinkage.csv", specific_gravity=2.7),
    ),
    (
        "silt.csv --grain silt-grading.csv --dry-density 1.5g/cm3",
        lambda: p.fit("silt.csv", grain="silt-grading.csv", dry_density="1.5 g/cm3"),
    ),
    (f"{SILT} --method closed-form", lambda: p.aev(SILT, method="closed-form")),
    (f"{LOAM} --at 0cm,30cm --pore-size", lambda: p.curve(LOAM, [0, 30], "cm", pore_size=True)),
    (f"{SILT} --model kosugi --range 1cm..15bar", lambda: p.refit(SILT, "kosugi", range=("1cm", (15, "bar")))),
    ("", p.models),
    (f"{LOAM} --water-content 0.2,30% --shift 25", lambda: p.suction(LOAM, [0.2, "30%"], shift=25)),
    ("--filter-paper whatman-42 --water-content 30%,70%", lambda: p.filter_paper("whatman-42", ["30%", 0.7])),
    ("sand-cycle.csv --model kosugi", lambda: p.hysteresis("sand-cycle.csv", "kosugi")),
    (f"{LOAM} --soil sand --at 0,20,5,9", lambda: p.scanning(LOAM, [0, 20, 5, 9], unit="kPa", soil="sand")),
    ("site.ags --d 15 --at 0.3mm", lambda: p.grain("site.ags", d=[15], at=[0.3], unit="mm")),
    (
        "--gravel 18% --fines 27% --liquid-limit 34% --plastic-limit 19%",
        lambda: p.classification(gravel="18%", fines=(27, "%"), liquid_limit="34%", plastic_limit="19%"),
    ),
    ("soils.csv --organic-carbon 1%", lambda: p.ptf("soils.csv", organic_carbon="1%")),
    (
        "--texture SiL --water-content 33kPa=28% --method recommended --at 100cm",
        lambda: p.ptf(texture="SiL", water_content={"33kPa": "28%"}, method="recommended", at=[100], unit="cm"),
    ),
    (
        "--grain silt-grading.csv --dry-density 1.5g/cm3 --measured silt.csv",
        lambda: p.ptf(grain="silt-grading.csv", dry_density="1.5g/cm3", measured="silt.csv"),
    ),
    (
        "--d10 0.2mm --d60 0.6mm --porosity 35% --temperature 10",
        lambda: p.ksat(d10="0.2mm", d60=(0.6, "mm"), porosity=0.35, temperature=10),
    ),
    ("specimens.csv --specific-gravity 2.7", lambda: p.phase("specimens.csv", specific_gravity=2.7)),
    ("--solids 62.5% --bitumen 3% --fines 27%", lambda: p.tailings(solids="62.5%", bitumen="3%", fines="27%")),
    ("--specific-gravity 2.7", lambda: p.zero_air_voids(2.7)),
    ("clay-shrinkage.csv --specific-gravity 2.7", lambda: p.shrinkage("clay-shrinkage.csv", specific_gravity=2.7)),
    (
        f"{CLAY} --specific-gravity 2.7 --shrinkage clay-shrinkage.csv",
        lambda: p.drying(CLAY, specific_gravity=2.7, shrinkage="clay-shrinkage.csv"),
    ),
    ("clay-oedometer.csv", lambda: p.compression("clay-oedometer.csv")),
    ("clay-oedometer.csv --stress 1MPa", lambda: p.compression("clay-oedometer.csv", stress=[1], unit="MPa")),
    (
        f"{CLAY} --specific-gravity 2.7 --compression clay-oedometer.csv",
        lambda: p.surface(CLAY, "clay-oedometer.csv", specific_gravity=2.7),
    ),
    (f"{SILT} --ksat 1e-6m/s --continuous", lambda: p.permeability(SILT, ksat="1e-6m/s", continuous=True)),
    (
        f"{LOAM} --method predicted --measured silt-permeability.csv",
        lambda: p.permeability(LOAM, method="predicted", measured="silt-permeability.csv"),
    ),
    (
        "silt-permeability.csv --retention silt.csv",
        lambda: p.permeability_fit("silt-permeability.csv", retention="silt.csv"),
    ),
    ("tailings-permeability.csv", lambda: p.void_ratio("tailings-permeability.csv")),
    (
        f"{LOAM} {SILT} --to hydrus --ksat 1e-5m/s,1e-8m/s --rows 40",
        lambda: p.export([p.Curve(LOAM), SILT], "hydrus", ksat=["1e-5m/s", (1e-8, "m/s")], rows=40),
    ),
    (
        f"{LOAM} --ksat 1e-6m/s --height 1m --top rain:2e-6m/s --at 1h,6h --until 6h --cells 50",
        lambda: p.seepage(
            LOAM, ksat="1e-6m/s", height="1m", top="rain:2e-6m/s", at=[1, 6], unit="h", until="6h", cells=50
        ),
    ),
    (
        f"{LOAM} --column cover.toml --ksat 1e-6m/s --show summary --cells 60",
        lambda: p.seepage(LOAM, column="cover.toml", ksat="1e-6m/s", cells=60),
    ),
    ("silt.csv --leave-out 5,9", lambda: p.fit("silt.csv", leave_out=[5, 9])),
    (
        "silt.csv silt-grading.csv clay.csv clay-shrinkage.csv site.ags --specific-gravity 2.7 --predicted",
        lambda: p.report(
            ["silt.csv", "silt-grading.csv", "clay.csv", "clay-shrinkage.csv", "site.ags"],
            specific_gravity=2.7,
            predicted=True,
        ),
    ),
    ("clay-shrinkage.csv --columns 2", lambda: p.stats("clay-shrinkage.csv", 2)),
    ("clay-oedometer.csv --x 1 --y 2 --log-x", lambda: p.regression("clay-oedometer.csv", 1, 2, log_x=True)),
]
JOBS = [name for name in p.__all__ if name.islower() and name not in ("dry_run", "estimate")]


def without_messages(text):
    """The rows of some CSV. Messages spell options differently in Python."""
    rows = list(csv.DictReader(io.StringIO(text)))
    for row in rows:
        row.update({key: bool(row[key]) for key in ("warnings",) if key in row})
        row.update({key: row[key].split(":")[0] for key in ("status",) if key in row})
    return rows


@pytest.mark.parametrize(("arguments", "call"), CALLS, ids=[arguments[:40] for arguments, _ in CALLS])
def test_a_job_gives_the_commands_numbers(swcc, arguments, call):
    result = call()
    printed = swcc(f"{SUBCOMMANDS.get(result.job, result.job)} {arguments} --format csv")
    assert without_messages(result.to_csv()) == without_messages(printed)

    frame, expected = result.to_frame(), list(csv.DictReader(io.StringIO(printed)))
    assert list(frame.columns) == list(expected[0])
    for name in frame.select_dtypes("number"):
        numbers = [float(row[name] or "nan") for row in expected]
        assert frame[name].tolist() == pytest.approx(numbers, rel=1e-15, nan_ok=True), name
    assert json.loads(result.to_json())["format"] == 1
    assert len(repr(result)) < 120
    assert re.search("<table>|<pre>", result._repr_html_())
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_every_job_with_a_plot_has_a_report():
    without = {"classification", "export", "filter_paper", "ksat", "models", "tailings"}
    for result in (call() for _, call in CALLS):
        if result.job in without:
            with pytest.raises(p.RequestError, match="has no report"):
                result.to_html()
        else:
            assert "<svg" in result.to_html(), result.job


def test_every_job_is_compared():
    assert {call().job for _, call in CALLS} == set(JOBS)


def keywords(function):
    names = set(inspect.signature(function).parameters)
    further = typing.get_type_hints(function, include_extras=True)["options"]
    return names | set(typing.get_args(further)[0].__annotations__)


def test_every_flag_is_a_keyword(swcc):
    of_the_terminal = {"format", "verbose", "help", "plot", "report", "force", "output", "dry_run"}
    renamed = {"filter_paper", "log"}
    for subcommand in {SUBCOMMANDS.get(job, job) for job in JOBS}:
        flags = re.findall(r"^ +(?:-\w, )?--([a-z0-9-]+)", swcc(f"{subcommand} --help"), re.MULTILINE)
        jobs = [job for job in JOBS if SUBCOMMANDS.get(job, job) == subcommand]
        known = set().union(*(keywords(getattr(p, job)) for job in jobs))
        assert {flag.replace("-", "_") for flag in flags} - known - of_the_terminal - renamed == set(), subcommand


def test_a_result_feeds_the_next_job_as_its_file_does(swcc):
    clay = p.fit("clay.csv", shrinkage="clay-shrinkage.csv", specific_gravity=2.7, ksat="1e-9 m/s")
    clay.save("clay.json")
    printed = swcc("export clay.json --to seep-w")
    for curve in (clay, clay.curve, "clay.json", pickle.loads(pickle.dumps(clay.curve))):
        assert p.export(curve, "seep-w").text == printed


def test_an_attribute_is_of_the_row_that_counts():
    loam = p.ksat(sand="40%", clay="20%", dry_density="1.4g/cm3")
    assert loam.ksat_m_per_s == loam.rows[-1].ksat_m_per_s
    assert len(loam["ksat_m_per_s"]) == len(loam.rows) > 1
    both = p.fit(["silt.csv", "clay.csv"])
    assert both.rmse.tolist() == [row.rmse for row in both.rows if row.recommended]
