//! An analysis as text and tables.

use swcc_aev::{ResidualMethod, residual_state};
use swcc_fit::{InformedFit, Ranking};
use swcc_models::internal::{Gravity, Rounded, rounded};
use swcc_models::{Model, Retention, Suction, SuctionUnit, Warning};

use crate::analysis::Analysis;
use crate::candidate::Candidate;
use crate::document::Section;
use crate::table::{Table, figure, in_both_units};

impl Analysis {
    /// The result, ranking, parameters and residuals of the sample. `notes` are further warnings to show.
    pub fn section(&self, title: &str, unit: SuctionUnit, notes: &[String]) -> Section {
        let Some(leader) = self.leader() else {
            let reasons =
                self.failures().iter().map(|(_, error)| error.to_string()).chain(notes.iter().cloned());
            return Section::new(title).warnings(reasons).plot(self.plot(title, unit));
        };
        let mut section = Section::new(title).table(self.summary(leader, unit));
        if let Candidate::Informed(fit) = leader {
            section = section.text(reasons(
                fit,
                self.fits().count() + self.failures().len() > 1 || fit.evidence().len() > 1,
                self.is_described,
            ));
        }
        section = section.doubts(notes, leader.doubts().into_iter()).plot(self.plot(title, unit));
        if leader.curve().model() != Model::POINTS {
            section = section.heading("Parameters").table(parameter_table(leader, unit));
        }
        section = section.code(leader.curve().to_string());
        if let Some(table) = self.left_out_table(leader) {
            section = section.heading("Points left out").table(table);
        }
        if self.ranking().is_some() || !self.failures().is_empty() {
            section =
                section.heading(if self.informed().is_some() { "Least-squares fits" } else { "Ranking" });
        }
        if let Some(ranking) = self.ranking() {
            section = section.table(self.ranking_table(ranking));
        }
        if let Some(count) = self.effective_points {
            let points = self.data.points().len();
            section = section.text(format!(
                "The errors of neighbouring points run together, so for AICc, weights and intervals the {points} count as {count}."
            ));
        }
        for (model, error) in self.failures() {
            section = section.text(format!("{model} was not fitted: {error}."));
        }
        section.in_html_only(|mut html| {
            if let Some(classical) = self.classical().filter(|_| self.informed().is_some()) {
                html =
                    html.heading("The classical Fredlund-Xing fit").table(parameter_table(classical, unit));
                html = html.code(classical.curve().to_string());
            }
            let mut table = Table::new(["least-squares fit", "warning"]);
            for other in self.others() {
                for doubt in other.doubts() {
                    if doubt.gravity() != Gravity::Note {
                        table.push([other.name().to_owned(), doubt.to_string()]);
                    }
                }
            }
            let html = if table.rows.is_empty() {
                html
            } else {
                html.heading("Doubts about the other fits").table(table)
            };
            html.heading("Residuals").plot(self.residual_plot(leader.curve()))
        })
    }

    /// The main results of the recommended fit, and the points that it does not use.
    #[doc(hidden)]
    pub fn brief(&self, unit: SuctionUnit) -> Option<(Table, Section)> {
        let leader = self.leader()?;
        let mut section = Section::new("");
        if let Some(table) = self.left_out_table(leader) {
            section = section.heading("Points left out").table(table);
        }
        Some((self.summary(leader, unit), section))
    }

    /// The least-squares fits in order of rank.
    #[doc(hidden)]
    pub fn comparison(&self) -> Option<Table> {
        self.ranking().map(|ranking| self.ranking_table(ranking))
    }

    fn left_out_table(&self, leader: Candidate) -> Option<Table> {
        let mut table = Table::new(["row", "suction (kPa)", "measured", "on the curve", "left out"]);
        let by_choice = self.set_aside.iter().map(|point| (point, "by choice"));
        for (point, why) in
            by_choice.chain(leader.left_out().iter().map(|point| (point, "by the fit, as far off")))
        {
            table.push([
                point.row().map_or(String::new(), |row| row.to_string()),
                figure(point.suction().kpa()),
                figure(point.water_content().fraction()),
                figure(leader.curve().water_content(point.suction()).fraction()),
                why.to_owned(),
            ]);
        }
        (!table.is_empty()).then_some(table)
    }

    fn summary(&self, leader: Candidate, unit: SuctionUnit) -> Table {
        let mut table = Table::default();
        let model = leader.curve().model();
        let (label, name) = match leader {
            Candidate::Informed(_) => ("Recommended", format!("informed {model}")),
            _ => (if self.fits().count() > 1 { "Recommended" } else { "Model" }, model.to_string()),
        };
        table.push([
            label,
            &match leader.goodness().points {
                1 => format!("{name}, from one point"),
                points => format!("{name}, RMSE {:.5} on {points} points", leader.goodness().rmse),
            },
        ]);
        if let Some(entry) = leader.air_entry() {
            let method = if leader.is_bootstrapped() { "bootstrap " } else { "" };
            let interval = match leader.air_entry_interval() {
                Some(kpa) if kpa.upper < 1e9 * kpa.lower => {
                    format!(", 95 % {method}interval {} to {} kPa", rounded(kpa.lower), rounded(kpa.upper))
                }
                Some(_) => ", with no useful interval".to_owned(),
                None => String::new(),
            };
            table.push(["Air-entry value", &(in_both_units(entry.suction, unit) + &interval)]);
            table.push(["Saturation there", &format!("{:.0} %", 100.0 * entry.saturation)]);
            if let Some(second) =
                entry.second.as_ref().filter(|_| leader.is_determined() || self.informed().is_some())
            {
                let first = (100.0 * second.first_share).round();
                table.push(["Second air entry", &in_both_units(second.suction, unit)]);
                table.push([
                    "Water in each mode",
                    &format!("{first} % in the first, {} % in the second", 100.0 - first),
                ]);
            }
        }
        table.push(["Residual state", &self.residual_state(leader, unit)]);
        let spread = self.ranking().and_then(Ranking::air_entry_spread).filter(|spread| spread.models > 1);
        if let Candidate::Informed(fit) = leader {
            let share = 100.0 * fit.prior_share();
            table
                .push(["From other soils", &format!("{share:.0} % of what is known of the air-entry value")]);
            if let Some(classical) = self.classical() {
                let entry =
                    classical.air_entry().map_or("none".to_owned(), |entry| entry.suction.to_string());
                let rmse = classical.goodness().rmse;
                table.push([
                    "Classical fit",
                    &format!("fredlund-xing by least squares, RMSE {rmse:.5}, air entry {entry}"),
                ]);
            } else if self.fits().count() > 1 {
                table.push([
                    "Classical fit",
                    "none, as fredlund-xing is not among the models or lacks a held parameter",
                ]);
            }
        } else if let Some(spread) = spread {
            let range = format!("{} to {}", rounded(spread.lowest.kpa()), spread.highest);
            let mean = spread.weighted_mean;
            table.push([
                "Across models",
                &format!("{range} over the {} that fit about as well, weighted mean {mean}", spread.models),
            ]);
        }
        table
    }

    /// The residual state, if the points reach past it and the curve really bends there.
    fn residual_state(&self, fit: Candidate, unit: SuctionUnit) -> String {
        let driest = self.data.suction_range().map_or(Suction::ZERO, |range| range.1);
        match residual_state(fit.curve(), ResidualMethod::default()) {
            Ok(state) if state.suction > driest => format!("not reached; the points stop at {driest}"),
            Ok(_) if self.data.distinct_suctions() <= fit.goodness().free_parameters => {
                "too few points to say".to_owned()
            }
            Ok(state) if state.warnings.is_empty() => {
                format!(
                    "{}, water content {}",
                    in_both_units(state.suction, unit),
                    rounded(state.water_content.fraction())
                )
            }
            Ok(_) => "none that is clear; the curve hardly flattens".to_owned(),
            Err(_) => "none".to_owned(),
        }
    }

    fn ranking_table(&self, ranking: &Ranking) -> Table {
        let mut table = Table::new(["model", "RMSE", "R2", "AICc", "weight", "air entry (kPa)", "note"]);
        let has_choice = self.informed().is_none() && ranking.fits().len() > 1;
        for (i, (fit, outcome)) in self.fits().enumerate() {
            let notes = [
                (has_choice && i == ranking.recommended_index(), "recommended"),
                (!fit.is_determined(), "undetermined"),
            ];
            table.push([
                fit.curve().model().to_string(),
                format!("{:.5}", fit.goodness().rmse),
                format!("{:.4}", fit.goodness().r2),
                fit.ranked_aicc().map_or(String::new(), |aicc| format!("{aicc:.1}")),
                ranking.weights()[i].map_or(String::new(), |weight| format!("{weight:.2}")),
                figure(outcome.air_entry.as_ref().ok().map(|entry| entry.suction.kpa())),
                notes.iter().filter(|note| note.0).map(|note| note.1).collect::<Vec<_>>().join(", "),
            ]);
        }
        table
    }
}

/// Why the informed fit chose its curve, in two sentences.
fn reasons(fit: &InformedFit, had_choice: bool, is_described: bool) -> String {
    let model = fit.curve().model();
    let evidence = fit.evidence();
    let own = evidence.iter().find(|share| share.0 == model).map_or(0.0, |share| share.1);
    let others = evidence.iter().filter(|share| share.0 != model && share.1 >= 0.05).count();
    let choice = match others {
        0 if is_described && !had_choice => format!("Only {model} was tried"),
        _ if !had_choice => format!("Only {model} was tried, as the options leave no other equation"),
        _ if fit.air_entry().second.is_some() => {
            "The points show two distinct stages of drainage, so the curve has two modes".to_owned()
        }
        0 => format!(
            "Of the equations tried, {model} explains the points best, with {:.0} % of the evidence",
            100.0 * own
        ),
        _ => format!(
            "{} equations explain the points about equally well, and {model} lies closest to what they agree on",
            others + 1
        ),
    };
    let (drift, equation) = match (fit.drift_probability() > 0.9, had_choice) {
        (true, true) => (", for errors that run together,", " and for the choice of equation"),
        (true, false) => (" and for errors that run together", ""),
        (false, true) => ("", " and for the choice of equation"),
        (false, false) => ("", ""),
    };
    let prior = if is_described { "the estimate from the soil's properties" } else { "measured field soils" };
    format!(
        "{choice}.\nWhere the points leave the curve open it follows {prior}, and its interval allows for scatter{drift}{equation}."
    )
}

/// The parameters of a fit with their intervals, and in the unit of the file too.
pub fn parameter_table(fit: Candidate, unit: SuctionUnit) -> Table {
    let own = unit.kpa().filter(|_| unit != SuctionUnit::Kilopascal);
    let headings = ["name", "value", "unit", "std. error", "95 % from", "to", "most correlated"];
    let mut table =
        Table::new(headings.into_iter().chain(own.map(|_| "in the file's unit"))).with_math(&[0, 6]);
    for estimate in fit.estimates() {
        let name = estimate.parameter.name();
        let closest = match fit.correlations(name).max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) {
            _ if !estimate.free => "(held)".to_owned(),
            Some((other, r)) => format!("{other} ({r:+.2})"),
            None => String::new(),
        };
        let row = [
            name.to_owned(),
            figure(estimate.value),
            estimate.parameter.unit().to_owned(),
            figure(estimate.standard_error),
            figure(estimate.interval.map(|interval| interval.lower)),
            figure(estimate.interval.map(|interval| interval.upper)),
            closest,
        ];
        let converted = own.map(|size| match estimate.parameter.suction_power() {
            0 => String::new(),
            power => format!(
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
    let headings =
        ["sample", "points", "model", "RMSE", "air entry (kPa)", "95 % from", "to"].map(str::to_owned);
    let mut table = Table::new(headings.into_iter().chain(own.clone()).chain(["note".to_owned()]));
    for (name, analysis) in samples {
        let leader = analysis.as_ref().ok().and_then(|analysis| analysis.leader());
        let entry = leader.and_then(Candidate::air_entry).map(|entry| entry.suction);
        let interval = leader.and_then(Candidate::air_entry_interval);
        let note = match (leader, &analysis) {
            (Some(leader), _) if !leader.is_determined() => "undetermined".to_owned(),
            (Some(leader), _) if leader.doubts().iter().any(|doubt| doubt.gravity() > Gravity::Note) => {
                "has warnings".to_owned()
            }
            (Some(_), _) => String::new(),
            (None, Ok(analysis)) => {
                analysis.failures().first().map_or(String::new(), |(_, error)| error.to_string())
            }
            (None, Err(reason)) => reason.clone(),
        };
        let model = |leader: Candidate| match leader {
            Candidate::Informed(fit) => format!("informed {}", fit.curve().model()),
            _ => leader.name().to_owned(),
        };
        let row = [
            name.to_owned(),
            analysis.as_ref().map_or(String::new(), |analysis| analysis.data.points().len().to_string()),
            leader.map_or(String::new(), model),
            leader.map_or(String::new(), |leader| format!("{:.5}", leader.goodness().rmse)),
            figure(entry.map(Suction::kpa)),
            interval.map_or(String::new(), |interval| Rounded(interval.lower, 3).to_string()),
            interval.map_or(String::new(), |interval| Rounded(interval.upper, 3).to_string()),
        ];
        table.push(
            row.into_iter()
                .chain(own.as_ref().map(|_| figure(entry.map(|at| at.in_unit(unit)))))
                .chain([note]),
        );
    }
    table
}

/// Adds the equations of some models with their sources, and what their symbols mean.
pub fn equation_table(section: Section, models: impl IntoIterator<Item = Model>) -> Section {
    let mut table = Table::new(["model", "equation", "source"]).with_math(&[1]);
    let mut notes = Vec::new();
    for model in models {
        table.push([model.name(), model.formula(), model.source()]);
        notes.extend(
            model.reconstructed().map(|detail| Warning::Reconstructed { model: model.name(), detail }),
        );
    }
    section
        .notes(notes)
        .math("$psi$ is the suction in kPa and $theta$ the water content. $Se = (theta - theta_r) / (theta_s - theta_r)$.")
        .table(table)
}

/// The equations of some models with their sources, and how a fit's results are found.
pub fn equations_section(models: impl IntoIterator<Item = Model>) -> Section {
    equation_table(Section::new("Equations and methods"), models)
        .text(AIR_ENTRY_METHOD)
        .text(LEAST_SQUARES_METHOD)
}

/// How the air-entry value and the residual state are constructed.
pub const AIR_ENTRY_METHOD: &str = "The air-entry value is where the tangent at the inflection, on the logarithmic suction axis, meets the saturated water content (Soltani et al. 2021, equation 5). If the soil has drained over 15 % by then, the tangent is drawn on that earlier drainage, which is our own rule. The residual state is where the steepest tangent meets a line from the dry tail to zero water content at 1e6 kPa (SVSOILS theory manual, 5.1.11).";

/// How a least-squares fit and its intervals are found.
pub const LEAST_SQUARES_METHOD: &str = "A least-squares fit minimises the squared errors in water content, and its weight is its Akaike weight, from AICc. Where one is recommended, it is the one that the data determine best of those that fit about equally well. Its intervals come from the linearised fit and Student's t, unless they are marked as bootstrap, and do not allow for the choice of model. No interval allows for a bias in the test.";

/// How the informed fit is found, and whose soils it has learned from.
pub const INFORMED_METHOD: &str = "The informed fit is Bayesian, and is this program's own method. Each equation has a prior for its parameters, learned from the field soils of UNSODA 2.0 (Nemes et al.), Hohenbrink et al. (2023) and the US National Cooperative Soil Survey. It is fitted with independent errors and with errors that run together, and the results are weighed by their evidence. The curve is the one closest to their consensus. The interval of the air-entry value and the band cover them all; those of the parameters hold for that one equation.";
