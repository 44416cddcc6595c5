//! The rows of each kind of output.

use swcc_models::{Curve, Time};
use swcc_report::Section;
use swcc_seepage::{Comparison, Profile, Run, Step};

use super::Show;
use super::solve::{Answer, Answered, Questions};
use crate::error::Status;
use crate::output::{Cell, Sheet, Tabular};
use crate::spelling::Spelling;

/// A table for people shows about this many steps or depths.
const TABLE_ROWS: usize = 25;

row! {
    /// One curve's run.
    Summary {
        time_50_s: Option<f64> => "Omega 0.5",
        time_90_s: Option<f64> => "Omega 0.9",
        time_s: Option<f64> => "End",
        omega: Option<f64> => "Last omega",
        mass_balance_error: Option<f64> => "Mass error",
        head_mse_m2: Option<f64> => "Head MSE (m2)",
        omega_mse: Option<f64> => "Omega MSE",
        conservative: Option<String> => "Conservative",
        method: Option<String> => "Permeability",
        /// The count of time steps.
        steps: Option<usize>,
        /// The curve, by volume. A soil that shrinks has no such equation.
        curve: Option<Curve>,
        label: String => "Curve",
        status: Status => "Status",
        /// The water that has entered through the top by the end, less any that has left there.
        infiltration_m: Option<f64> => "Infiltration (m)",
        /// The rain that has run off by the end.
        runoff_m: Option<f64> => "Runoff (m)",
        /// The water that has left through the base by the end, less any that has risen there.
        percolation_m: Option<f64> => "Percolation (m)",
        /// When the flow down through the base first reached 5 % of that of the steady state, if it did by the end.
        breakthrough_s: Option<f64> => "Breakthrough",
    }
}

row! {
    /// One curve's run at one time.
    History {
        time_s: Option<f64> => "Time",
        omega: Option<f64> => "Omega",
        mass_balance_error: Option<f64> => "Mass error",
        inflow_m: Option<f64> => "In at top (m)",
        outflow_m: Option<f64> => "Out at base (m)",
        pond_m: Option<f64> => "Pond (m)",
        runoff_m: Option<f64> => "Runoff (m)",
        label: String => "Curve",
        status: Status => "Status",
    }
}

row! {
    /// One curve's column at one depth, either at a time or in the steady state with its flux.
    Depth {
        time_s: Option<f64> => "Time",
        flux_m_per_s: Option<f64> => "Flux (m/s)",
        depth_m: Option<f64> => "Depth (m)",
        pressure_head_m: Option<f64> => "Pressure head (m)",
        total_head_m: Option<f64> => "Total head (m)",
        water_content: Option<f64> => "Water content",
        saturation: Option<f64> => "Saturation",
        /// The thickness of soil that the node stands for.
        thickness_m: Option<f64>,
        label: String => "Curve",
        status: Status => "Status",
    }
}

results! {
    /// The runs. A curve without a result has one row, with its reason.
    Results {
        /// Which rows are printed.
        show: Show,
        /// One row a curve, whatever is shown.
        summary: Vec<Summary>,
        /// The history, if it is shown.
        history: Vec<History>,
        /// The profiles or the steady state, if they are shown.
        profiles: Vec<Depth>,
        /// Whether the history has every step, not just the times that were asked for.
        #[doc(hidden)]
        has_every_step: bool,
    }
}

/// The first item at or after each of a few even stations, and the last.
fn thinned<T>(items: &[T], place: impl Fn(&T) -> Option<f64>) -> Vec<&T> {
    let place = |item: &T| place(item).unwrap_or(0.0);
    let span = items.last().map_or(0.0, place);
    let first_at =
        |i: usize| items.partition_point(|item| place(item) < span * (i as f64 / TABLE_ROWS as f64));
    let mut chosen: Vec<usize> = (0..=TABLE_ROWS).map(first_at).collect();
    chosen.dedup();
    chosen.into_iter().filter_map(|i| items.get(i)).collect()
}

impl Results {
    fn depths<'a>(&self, rows: impl IntoIterator<Item = &'a Depth, IntoIter: 'a>) -> Sheet<'a> {
        Sheet::of("seepage", rows).without(if self.show == Show::Steady { "time_s" } else { "flux_m_per_s" })
    }

    fn thinned_history(&self) -> Sheet<'_> {
        let runs = self.history.chunk_by(|a, b| a.label == b.label);
        let thin = |run| {
            if self.has_every_step { thinned(run, |row: &History| row.time_s) } else { Vec::from_iter(run) }
        };
        let mut sheet = Sheet::of("seepage", runs.flat_map(thin).collect::<Vec<_>>());
        if self.history.iter().all(|row| row.pond_m.is_none_or(|pond| pond == 0.0)) {
            sheet = sheet.without("pond_m");
        }
        if self.history.iter().all(|row| row.runoff_m.is_none_or(|runoff| runoff == 0.0)) {
            sheet = sheet.without("runoff_m");
        }
        sheet
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        match self.show {
            Show::Summary => Sheet::of("seepage", &self.summary),
            Show::History => Sheet::of("seepage", &self.history),
            Show::Profiles | Show::Steady => self.depths(&self.profiles),
        }
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let is_alone = self.summary.len() == 1;
        let mut sheet = match self.show {
            Show::Summary if is_alone => self.sheet().listed(),
            Show::Summary
                if self.summary.iter().all(|row| row.runoff_m.is_none_or(|runoff| runoff == 0.0)) =>
            {
                self.sheet().without("runoff_m")
            }
            Show::Summary => self.sheet(),
            Show::History => self.thinned_history(),
            Show::Profiles | Show::Steady => {
                let profiles = self.profiles.chunk_by(|a, b| (&a.label, a.time_s) == (&b.label, b.time_s));
                self.depths(profiles.flat_map(|profile| thinned(profile, |row| row.depth_m)))
            }
        };
        // Times have a unit of their own in a table.
        let keys: Vec<String> = sheet.columns.iter().map(|column| column.0.clone()).collect();
        sheet.rows = Box::new(sheet.rows.map(move |mut cells| {
            // Without an omega there may be no steady flow, and so no measure of breakthrough.
            let has_omega = keys.iter().zip(&cells).any(|(key, cell)| key == "omega" && *cell != Cell::Empty);
            for (key, cell) in keys.iter().zip(&mut cells) {
                let is_breakthrough = key == "breakthrough_s";
                match *cell {
                    Cell::Number(seconds) if is_breakthrough || key.starts_with("time") => {
                        *cell = Cell::Text(Time::clamped_seconds(seconds).to_string());
                    }
                    Cell::Empty if is_breakthrough && has_omega => {
                        *cell = Cell::Text("not by the end".to_owned())
                    }
                    _ => {}
                }
            }
            cells
        }));
        sheet.leading = "label";
        if is_alone { sheet.without("label") } else { sheet }.shown(section, spelling)
    }
}

fn depths(start: Depth, profile: &Profile) -> impl Iterator<Item = Depth> {
    profile.nodes().iter().map(move |node| {
        fill!(Depth {
            depth_m: node.depth.metres(),
            pressure_head_m: node.pressure_head.metres(),
            total_head_m: node.total_head.metres(),
            water_content: node.water_content.fraction(),
            saturation: node.saturation.value(),
            thickness_m: node.thickness.metres();
            ..start.clone()
        })
    })
}

fn history(label: &str, step: &Step) -> History {
    fill!(History {
        time_s: step.time.seconds(),
        omega: step.omega,
        mass_balance_error: step.mass_balance_error,
        inflow_m: step.inflow_metres,
        outflow_m: step.outflow_metres,
        pond_m: step.pond.metres(),
        runoff_m: step.runoff.metres(),
        label: label,
    })
}

fn summary(start: Summary, answer: &Answer, run: &Run, against: Option<(&Run, Time)>) -> Summary {
    let comparison = against.and_then(|(reference, at)| Comparison::new(reference, run, at).ok());
    let end = answer.steps().last();
    fill!(Summary {
        time_50_s: run.time_to(0.5).map(Time::seconds),
        time_90_s: run.time_to(0.9).map(Time::seconds),
        time_s: end.map(|step| step.time.seconds()),
        omega: end.and_then(|step| step.omega),
        mass_balance_error: run.mass_balance_error(),
        head_mse_m2: comparison.map(|comparison| comparison.head_mse_m2),
        omega_mse: comparison.and_then(|comparison| comparison.omega_mse),
        conservative: comparison.and_then(|comparison| Some(comparison.verdict?.to_string())),
        method: answer.method,
        infiltration_m: end.map(|step| step.inflow_metres),
        runoff_m: end.map(|step| step.runoff.metres()),
        percolation_m: end.map(|step| step.outflow_metres),
        breakthrough_s: run.breakthrough().filter(|&time| end.is_some_and(|end| time <= end.time)).map(Time::seconds),
        steps: answer.steps().len() - 1;
        ..start
    })
}

impl Results {
    pub(super) fn of(questions: &Questions, answers: &[Answered]) -> Self {
        let Questions { show, at, mse_at, .. } = *questions;
        let mut results = Self { show, has_every_step: at.is_empty(), ..Self::default() };
        let reference = answers.first().and_then(|(_, answer)| answer.as_ref().ok()?.run.as_ref());
        for (i, (case, answer)) in answers.iter().enumerate() {
            let label = case.label.as_str();
            let mut row = fill!(Summary { label: label, status: Status::of(answer) });
            let depth = fill!(Depth { label: label, status: Status::of(answer) });
            match (answer, show) {
                (_, Show::Summary) => {}
                (Err(error), Show::History) => {
                    results.history.push(fill!(History { label: label, status: error }))
                }
                (Err(_), _) => results.profiles.push(depth),
                (Ok(answer), Show::History) => {
                    let steps = if at.is_empty() {
                        answer.steps()
                    } else {
                        answer.run.as_ref().map_or(&[][..], Run::steps)
                    };
                    let steps = steps.iter().filter(|step| at.is_empty() || at.contains(&step.time));
                    results.history.extend(steps.map(|step| history(label, step)));
                }
                (Ok(Answer { steady: Some(steady), .. }), Show::Steady) => {
                    let start = fill!(Depth { flux_m_per_s: steady.flux.metres_per_second(); ..depth });
                    results.profiles.extend(depths(start, &steady.profile));
                }
                (Ok(answer), _) => {
                    for (time, profile) in &answer.profiles {
                        results.profiles.extend(depths(
                            fill!(Depth { time_s: time.seconds(); ..depth.clone() }),
                            profile,
                        ));
                    }
                }
            }
            if let Ok(answer @ Answer { run: Some(run), .. }) = answer {
                row = summary(row, answer, run, reference.zip(mse_at).filter(|_| i > 0));
                let rigid = case.soil.as_ref().filter(|soil| soil.shrinking.is_none());
                row.curve = rigid.map(|soil| soil.curve.clone());
                if i == 0 && mse_at.is_some() {
                    row.conservative = Some("reference".to_owned());
                }
            }
            results.summary.push(row);
        }
        results
    }
}
