//! The fit of one sample whose points are at hand, as a project has them.

use swcc_fit::Measurements;
use swcc_io::{Reading, Sample};
use swcc_models::{Model, SuctionUnit};
use swcc_report::internal::parameter_table;
use swcc_report::{Section, Table, plots};
use swcc_volume::SpecificGravity;

use super::sample::Procedure;
use super::shrinking::{ShrinkageTests, Shrinking};
use super::{Request, Results, left_out, row, shrinking_section};
use crate::error::{Error, no_result};
use crate::log::Log;
use crate::notice::notices;
use crate::plant_water::field_capacity;

/// A retention test, and how it was read.
pub(crate) struct Test<'a> {
    pub sample: &'a Sample<Measurements>,
    pub reading: &'a Reading,
    pub unit: SuctionUnit,
    /// For a soil that shrinks.
    pub shrinkage: Option<(ShrinkageTests<'a>, SpecificGravity)>,
}

/// The fit, and what a report says of it.
pub(crate) struct Alone {
    pub results: Results,
    pub facts: Table,
    pub parameters: Option<Table>,
    /// The points that were left out, and the volume of a soil that shrinks.
    pub more: Section,
    /// The least-squares fits in order of rank.
    pub comparison: Option<Table>,
    /// The equations that its results rest on.
    pub models: Vec<Model>,
}

impl Request {
    /// The job for one test in place of the files. The first plot is that of the fit.
    pub(crate) fn of_one(&self, test: &Test, log: &mut Log) -> Result<Alone, Error> {
        let Test { sample, reading, unit, shrinkage } = *test;
        let models = self.models()?;
        let procedure = match shrinkage {
            Some(shrinkage) => Procedure::Shrinking(Box::new(Shrinking::new(self, &models, shrinkage, log)?)),
            None => self.procedure(log)?,
        };
        log.save(&notices(&reading.warnings));
        left_out::check(&self.leave_out, [sample.data.as_ref().map_err(Clone::clone)?].into_iter())?;
        let fitted = procedure.apply(sample, &reading.place, Some(&self.leave_out));
        log.show(fitted.doubts(!self.model.is_empty()));
        if let Some(error) = fitted.failure {
            return Err(error);
        }
        let analysis = fitted.analysis.as_ref().map_err(Clone::clone)?;
        let (leader, (facts, mut more)) = analysis
            .leader()
            .zip(analysis.brief(unit))
            .ok_or_else(|| no_result("no curve could be fitted"))?;
        let mut models = vec![leader.curve().model()];
        log.draw(self.plot, || analysis.plot(&sample.name, unit));
        if let Some(by_mass) = &fitted.by_mass {
            more = more.heading("Allowing for shrinkage").table(shrinking_section::table(analysis, by_mass));
            if let Some(soil) = by_mass.soil.as_ref().filter(|_| self.plot) {
                let title = format!("{}, by volume", sample.name);
                more =
                    more.plot(plots::curves(&title, &[("w Gs / (1 + e)", soil)], Some(&by_mass.by_volume)));
                models.push(soil.by_mass().model());
            }
        }
        Ok(Alone {
            results: Results {
                input: reading.to_string(),
                rows: row::rows(&fitted, field_capacity(self.field_capacity)?, true),
                ..Results::default()
            },
            facts,
            parameters: (leader.curve().model() != Model::POINTS).then(|| parameter_table(leader, unit)),
            more,
            comparison: analysis.comparison(),
            models,
        })
    }
}
