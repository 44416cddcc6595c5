//! An analysis as plots, tables and sections.

use swcc_aev::{ResidualMethod, residual_state};
use swcc_fit::{Fit, Point, Ranking};
use swcc_models::internal::{Gravity, rounded};
use swcc_models::{Model, Retention, Suction, SuctionUnit, Warning};

use crate::plots::{air_entry_series, curve_series, decades, measured_series, water_axis};
use crate::table::{figure, in_both_units};
use crate::{Analysis, Axis, Outcome, Plot, Section, Series, Table};

/// Besides the recommended curve, this many are drawn.
const OTHER_CURVES: usize = 3;

impl Analysis {
    /// The fits that are not recommended, best first.
    fn others(&self) -> impl Iterator<Item = (&Fit, &Outcome)> {
        let recommended = self.ranking().map(Ranking::recommended_index);
        self.fits().enumerate().filter(move |(i, _)| Some(*i) != recommended).map(|(_, other)| other)
    }

    /// The decades that hold the points and the air-entry value, with some room on both sides.
    fn range(&self) -> (Suction, Suction) {
        let (from, to) =
            self.data.suction_range().map_or((1.0, 100.0), |range| (range.0.kpa(), range.1.kpa()));
        let entry = self
            .recommended()
            .and_then(|(_, outcome)| outcome.air_entry.as_ref().ok())
            .map_or(from, |entry| entry.suction.kpa());
        let wettest = if self.data.points()[0].suction() == Suction::ZERO { from / 3.0 } else { from / 1.05 };
        decades(wettest.min(entry / 3.0), (3.0 * to).min(1e6).max(to))
    }

    /// The points, the recommended curve with its 95 % band and air-entry construction, and its closest rivals.
    pub fn plot(&self, title: &str, unit: SuctionUnit) -> Plot {
        let range = self.range();
        let plot = Plot::new(
            title,
            Axis::suction(unit).starting_at(range.0.kpa()).ending_at(range.1.kpa()),
            water_axis(self.data.basis()),
        )
        .with(measured_series("Measured", &self.data));
        let Some((best, outcome)) = self.recommended() else { return plot };
        let model = best.curve().model();
        let label =
            if self.fits().count() > 1 { format!("{model} (recommended)") } else { model.to_string() };
        let others = self.others().map(|(fit, _)| fit.curve()).take(OTHER_CURVES);
        let entry =
            outcome.air_entry.iter().flat_map(|entry| air_entry_series(best.curve(), entry, range, unit));
        plot.with(curve_series(&label, best.curve(), range).styled(0))
            .with(band(best, outcome, range))
            .with_all(
                others
                    .zip([2, 4, 3])
                    .map(|(curve, style)| curve_series(curve.model().name(), curve, range).styled(style)),
            )
            .with_all(entry)
    }

    /// The points and recommended curves of a few samples on one basis, in one plot.
    pub fn plot_together(title: &str, samples: &[(&str, &Self)], unit: SuctionUnit) -> Plot {
        let ranges = || samples.iter().map(|sample| sample.1.range());
        let range = decades(
            ranges().map(|r| r.0.kpa()).fold(1e6, f64::min),
            ranges().map(|r| r.1.kpa()).fold(0.0, f64::max),
        );
        let mut plot = Plot::new(
            title,
            Axis::suction(unit),
            water_axis(samples.first().map(|sample| sample.1.data.basis()).unwrap_or_default()),
        );
        for (style, (name, analysis)) in samples.iter().enumerate() {
            plot = plot.with(measured_series(name, &analysis.data).styled(style));
            if let Some((fit, outcome)) = analysis.recommended() {
                let entry = outcome
                    .air_entry
                    .as_ref()
                    .map_or(String::new(), |entry| format!(", air entry {}", entry.suction));
                plot = plot.with(
                    curve_series(&format!("{}{entry}", fit.curve().model()), fit.curve(), range)
                        .styled(style),
                );
            }
        }
        plot
    }

    fn residual_plot(&self, fit: &Fit) -> Plot {
        let (from, to) = self.range();
        let residual = |p: &Point| {
            (
                p.suction().kpa(),
                p.water_content().fraction() - fit.curve().water_content(p.suction()).fraction(),
            )
        };
        let largest = self.data.points().iter().map(|point| residual(point).1.abs()).fold(1e-4, f64::max);
        let x = Axis::suction(SuctionUnit::Kilopascal).starting_at(from.kpa()).ending_at(to.kpa());
        Plot::new("", x, Axis::linear("Measured − fitted").starting_at(-largest).ending_at(largest))
            .low()
            .with(Series::line("", [(from.kpa(), 0.0), (to.kpa(), 0.0)]).styled(0))
            .with(Series::points("", self.data.points().iter().map(residual)))
    }

    /// The result, ranking, parameters and residuals of the sample. `notes` are further warnings to show.
    pub fn section(&self, title: &str, unit: SuctionUnit, notes: &[String]) -> Section {
        let (Some(ranking), Some((best, outcome))) = (self.ranking(), self.recommended()) else {
            let reasons =
                self.failures().iter().map(|(_, error)| error.to_string()).chain(notes.iter().cloned());
            return Section::new(title).warnings(reasons).plot(self.plot(title, unit));
        };
        let mut section = Section::new(title)
            .table(summary(ranking, outcome, unit))
            .doubts(notes, outcome.doubts(best))
            .plot(self.plot(title, unit));
        if best.curve().model() != Model::POINTS {
            section = section.heading("Parameters").table(parameters(best, outcome, unit));
        }
        section =
            section.code(best.curve().to_string()).heading("Ranking").table(self.ranking_table(ranking));
        for (model, error) in self.failures() {
            section = section.text(format!("{model} was not fitted: {error}."));
        }
        section.in_html_only(|html| {
            let mut table = Table::new(["other model", "warning"]);
            let mut notes = Vec::new();
            for (fit, outcome) in self.others() {
                for doubt in outcome.doubts(fit) {
                    match doubt.gravity() {
                        Gravity::Note => notes.push(doubt),
                        _ => table.push([fit.curve().model().to_string(), doubt.to_string()]),
                    }
                }
            }
            let html = html.notes(notes);
            let html = if table.rows.is_empty() { html } else { html.table(table) };
            html.heading("Residuals").plot(self.residual_plot(best))
        })
    }

    fn ranking_table(&self, ranking: &Ranking) -> Table {
        let mut table = Table::new(["model", "RMSE", "R2", "AICc", "weight", "air entry (kPa)", "note"]);
        for (i, (fit, outcome)) in self.fits().enumerate() {
            let goodness = fit.goodness();
            let notes = [
                (i == ranking.recommended_index() && ranking.fits().len() > 1, "recommended"),
                (!fit.is_determined(), "undetermined"),
            ];
            table.push([
                fit.curve().model().to_string(),
                format!("{:.5}", goodness.rmse),
                format!("{:.4}", goodness.r2),
                goodness.aicc.map_or(String::new(), |aicc| format!("{aicc:.1}")),
                ranking.weights()[i].map_or(String::new(), |weight| format!("{weight:.2}")),
                figure(outcome.air_entry.as_ref().ok().map(|entry| entry.suction.kpa())),
                notes.iter().filter(|note| note.0).map(|note| note.1).collect::<Vec<_>>().join(", "),
            ]);
        }
        table
    }
}

/// The 95 % band of the curve, kept within the heights that the plot would have without it.
fn band(fit: &Fit, outcome: &Outcome, (from, to): (Suction, Suction)) -> Series {
    let at = |suction: Suction| match &outcome.bootstrap {
        Some(bootstrap) => bootstrap.interval_of(|curve| Some(curve.water_content(suction).fraction())),
        None => fit.band(suction),
    };
    let top = 1.1 * fit.curve().saturated().fraction();
    let intervals: Vec<_> =
        from.log_spaced(to, 200).filter_map(|suction| Some((suction.kpa(), at(suction)?))).collect();
    let upper = intervals.iter().map(|(kpa, interval)| (*kpa, interval.upper.min(top)));
    Series::area(
        "95 % band",
        upper.chain(intervals.iter().rev().map(|(kpa, interval)| (*kpa, interval.lower))),
    )
    .styled(0)
}

fn summary(ranking: &Ranking, outcome: &Outcome, unit: SuctionUnit) -> Table {
    let fit = ranking.recommended();
    let mut table = Table::default();
    let goodness = fit.goodness();
    let label = if ranking.fits().len() > 1 { "Recommended" } else { "Model" };
    table.push([
        label,
        &format!("{}, RMSE {:.5} on {} points", fit.curve().model(), goodness.rmse, goodness.points),
    ]);
    if let Ok(entry) = &outcome.air_entry {
        let method = if outcome.bootstrap.is_some() { "bootstrap " } else { "" };
        let interval =
            outcome.air_entry_interval.map_or(String::new(), |kpa| match kpa.upper < 1e9 * kpa.lower {
                true => {
                    format!(", 95 % {method}interval {} to {} kPa", rounded(kpa.lower), rounded(kpa.upper))
                }
                false => ", with no useful interval".to_owned(),
            });
        table.push(["Air-entry value", &(in_both_units(entry.suction, unit) + &interval)]);
        if let Some(second) = &entry.second {
            table.push(["Second air entry", &in_both_units(second.suction, unit)]);
        }
    }
    if let Some(spread) = ranking.air_entry_spread().filter(|spread| spread.models > 1) {
        let (low, mean) = (rounded(spread.lowest.kpa()), spread.weighted_mean);
        table.push([
            "Across models",
            &format!(
                "{low} to {} over the {} that fit about as well, weighted mean {mean}",
                spread.highest, spread.models
            ),
        ]);
    }
    let driest = fit.measurements().suction_range().map_or(Suction::ZERO, |range| range.1);
    let residual =
        residual_state(fit.curve(), ResidualMethod::default()).map_or("none".to_owned(), |state| {
            let beyond = if state.suction > driest { " (beyond the measured points)" } else { "" };
            format!(
                "{}, water content {}{beyond}",
                in_both_units(state.suction, unit),
                rounded(state.water_content.fraction())
            )
        });
    table.push(["Residual state", &residual]);
    table
}

fn parameters(fit: &Fit, outcome: &Outcome, unit: SuctionUnit) -> Table {
    let own = unit.kpa().filter(|_| unit != SuctionUnit::Kilopascal);
    let headings = ["name", "value", "unit", "std. error", "95 % from", "to", "most correlated"];
    let mut table = Table::new(headings.into_iter().chain(own.map(|_| "in the file's unit")));
    let estimates = outcome.estimates(fit);
    for estimate in &estimates {
        let (name, power) = (estimate.parameter.name(), estimate.parameter.suction_power());
        let others = estimates.iter().map(|other| other.parameter.name()).filter(|&other| other != name);
        let closest = others
            .filter_map(|other| Some((other, fit.correlation(name, other)?)))
            .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let row = [
            name.to_owned(),
            figure(estimate.value),
            estimate.parameter.unit().to_owned(),
            figure(estimate.standard_error),
            figure(estimate.interval.map(|interval| interval.lower)),
            figure(estimate.interval.map(|interval| interval.upper)),
            if estimate.free {
                closest.map_or(String::new(), |(other, r)| format!("{other} ({r:+.2})"))
            } else {
                "(held)".to_owned()
            },
        ];
        let converted = own.map(|size| match power {
            0 => String::new(),
            _ => format!(
                "{} {}{unit}",
                figure(estimate.value / size.powi(power)),
                if power < 0 { "1/" } else { "" }
            ),
        });
        table.push(row.into_iter().chain(converted));
    }
    table
}

/// One row for each sample of a batch, with its recommended fit or the reason that it has none.
pub fn index_table<'a>(
    samples: impl IntoIterator<Item = (&'a str, Result<&'a Analysis, String>)>,
    unit: SuctionUnit,
) -> Table {
    let own = (unit != SuctionUnit::Kilopascal).then(|| format!("air entry ({unit})"));
    let headings = ["sample", "points", "model", "RMSE", "air entry (kPa)"].map(str::to_owned);
    let mut table = Table::new(headings.into_iter().chain(own.clone()).chain(["note".to_owned()]));
    for (name, analysis) in samples {
        let best = analysis.as_ref().ok().and_then(|analysis| analysis.recommended());
        let entry = best.and_then(|(_, outcome)| outcome.air_entry.as_ref().ok()).map(|entry| entry.suction);
        let note = match (best, &analysis) {
            (Some((fit, _)), _) if !fit.is_determined() => "undetermined".to_owned(),
            (Some((fit, outcome)), _) => if outcome.doubts(fit).all(|doubt| doubt.gravity() == Gravity::Note)
            {
                ""
            } else {
                "has warnings"
            }
            .to_owned(),
            (None, Ok(analysis)) => {
                analysis.failures().first().map_or(String::new(), |(_, error)| error.to_string())
            }
            (None, Err(reason)) => reason.clone(),
        };
        let row = [
            name.to_owned(),
            analysis.as_ref().map_or(String::new(), |analysis| analysis.data.points().len().to_string()),
            best.map_or(String::new(), |(fit, _)| fit.curve().model().to_string()),
            best.map_or(String::new(), |(fit, _)| format!("{:.5}", fit.goodness().rmse)),
            figure(entry.map(Suction::kpa)),
        ];
        table.push(
            row.into_iter()
                .chain(own.as_ref().map(|_| figure(entry.map(|at| at.in_unit(unit)))))
                .chain([note]),
        );
    }
    table
}

/// The equations of some models with their sources, and how a fit's results are found.
pub fn equations_section(models: impl IntoIterator<Item = Model>) -> Section {
    let mut table = Table::new(["model", "equation", "source"]);
    let mut notes = Vec::new();
    for model in models {
        table.push([model.name(), model.formula(), model.source()]);
        notes.extend(
            model.reconstructed().map(|detail| Warning::Reconstructed { model: model.name(), detail }),
        );
    }
    Section::new("Equations and methods")
        .notes(notes)
        .text("psi is the suction in kPa and theta the water content. Se = (theta − theta_r) / (theta_s − theta_r).")
        .table(table)
        .text("Each model is fitted by least squares in water content. The weight of a model is its Akaike weight, from AICc. Of the models that fit about equally well, the one that the data determine best is recommended.")
        .text("The air-entry value is where the tangent at the inflection, on the logarithmic suction axis, meets the saturated water content (Soltani et al. 2021, equation 5). The residual state is where that tangent meets a line from the dry tail to zero water content at 1e6 kPa (SVSOILS theory manual, 5.1.11).")
        .text("Intervals and the band come from the linearised fit and Student's t, unless they are marked as bootstrap. They allow for the scatter of the points about one model, not for the choice of model or for a bias in the test.")
}
