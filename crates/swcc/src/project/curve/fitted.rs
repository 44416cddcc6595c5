//! A curve fitted to a sample's retention test, allowing for its shrinkage test if it can.

use swcc_fit::Measurements;
use swcc_io::Reading;
use swcc_models::Basis;
use swcc_models::internal::Gravity;
use swcc_volume::SpecificGravity;

use super::{Origin, Retention};
use crate::error::{Error, no_result};
use crate::inputs::{Constraints, Files};
use crate::jobs::fit;
use crate::log::Log;
use crate::notice::Notice;
use crate::project::part::Quiet;
use crate::project::sample::Held;
use crate::project::table::Test;
use crate::project::{Choices, Content, Part, Sample};
use crate::spelling::Spelling;

/// The points to fit and how they were read, with the specific gravity if the soil's shrinkage is allowed for.
type Points<'a> = (swcc_io::Sample<Measurements>, &'a Reading, Option<SpecificGravity>);

impl Sample {
    /// The test as that of a soil that shrinks, or why it cannot be taken so.
    fn as_shrinking<'a>(&self, held: &Held<'a>, choices: &Choices) -> Result<Points<'a>, Error> {
        let file = held.table.by_mass()?;
        let own = file.samples.iter().find(|own| own.name == held.sample.name);
        let by_mass =
            own.filter(|own| own.data.as_ref().is_ok_and(|data| data.basis() == Basis::Gravimetric));
        let mut sample = by_mass.cloned().ok_or_else(|| no_result("it needs water contents by mass"))?;
        let lacking = || no_result("give `specific_gravity`").settled_by("specific_gravity");
        let gravity = self.specific_gravity(choices).ok_or_else(lacking)?;
        self.shrinkage_curve(Some(gravity))?;
        let of_shrinkage = self.held(Content::Shrinkage).and_then(|held| held.reading());
        sample.warnings.extend(of_shrinkage.into_iter().flat_map(|reading| reading.warnings.clone()));
        Ok((sample, &file.reading, Some(gravity)))
    }

    pub(super) fn fitted(
        &self,
        held: &Held,
        choices: &Choices,
        spelling: Spelling,
    ) -> Result<Retention, Error> {
        let (Test::Retention(data), Some(reading)) = (held.test()?, held.reading()) else {
            return Err(no_result("the sample has no retention test"));
        };
        let as_read = (held.sample.clone().and_then(|_| Ok(data.clone())), reading, None);
        let shrinking = self.has(Content::Shrinkage).then(|| self.as_shrinking(held, choices));
        let unused = shrinking.as_ref().and_then(|own| own.as_ref().err()).map(|why| {
            let message = format!(
                "the shrinkage test is not allowed for, so the air-entry value may be far too low: {why}"
            );
            Notice::new("shrinkage-not-used", Gravity::Grave, message).settled_by(why.option.as_deref())
        });
        let (mut sample, reading, gravity) = shrinking.and_then(Result::ok).unwrap_or(as_read);
        sample.name.clone_from(&self.name);

        let host = Quiet(spelling);
        let mut log = host.log(Some(reading), []);
        log.raise(unused.clone());
        let basis = if gravity.is_some() { Basis::Saturation } else { data.basis() };
        let mut constraints = choices.constraints.clone();
        if let Some(other) =
            choices.held_on.filter(|&other| other != basis && constraints.names().next().is_some())
        {
            let message = format!(
                "the values that were held are not used: they were of a {other} curve, and this is a {basis} one"
            );
            log.raise([Notice::new("unused-option", Gravity::Serious, message)]);
            constraints = Constraints::new();
        }
        let request = fit::Request::new(Files::default())
            .model(choices.model.clone())
            .least_squares(choices.least_squares)
            .informed(choices.informed)
            .constraints(constraints)
            .leave_out(choices.leave_out.clone())
            .plot(true);
        let tests = |gravity, _: &mut Log| Ok(vec![(None, self.shrinkage_curve(Some(gravity)))]);
        let shrinkage = gravity.map(|gravity| (&tests as fit::ShrinkageTests, gravity));
        let test = fit::Test { sample: &sample, reading, unit: held.table.suction_unit, shrinkage };
        let fit::Alone { results, facts, parameters, more, comparison, models } =
            request.of_one(&test, &mut log).map_err(|error| log.explained(error))?;
        let (mut part, results) = Part::with_output(log, Ok(results))?;
        // The warning about the unused test has said it better.
        part.notices.to_mut().retain(|notice| unused.is_none() || notice.code != "by-mass");
        for notice in part.notices.to_mut().iter_mut().filter(|notice| notice.code == "by-mass") {
            notice.message.truncate(notice.message.find(" (see").unwrap_or(notice.message.len()));
        }
        let found = Retention::of(Part { facts, parameters, more, ..part }, Origin::Fitted)?;
        Ok(Retention { fits: results.rows, comparison, models, ..found })
    }
}
