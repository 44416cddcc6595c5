//! What is worked out for each sample.

use swcc_aev::FieldCapacity;
use swcc_fit::{Measurements, Point};
use swcc_io::{Place, Reading, Sample};
use swcc_models::internal::Gravity;
use swcc_models::{Suction, WaterContent};
use swcc_report::internal::Candidate;
use swcc_report::{Analysis, Plan};

use super::described::Described;
use super::left_out::Sorted;
use super::shrinking::{ByMass, Shrinking};
use crate::error::{Error, no_result};
use crate::inputs::by_mass_warning;
use crate::notice::{Notice, notices};
use crate::plant_water::PlantWater;

/// If at most this many models were named, the user hears the doubts about each.
const FEW_MODELS: usize = 4;

/// What to do with every sample.
pub enum Procedure {
    Rigid(Plan),
    Described(Box<Described>),
    Shrinking(Box<Shrinking>),
}

/// One sample with what became of it.
pub struct FittedSample<'a> {
    pub name: String,
    /// For a soil that shrinks, this is of its saturation.
    pub analysis: Result<Analysis, Error>,
    pub by_mass: Option<ByMass<'a>>,
    /// The points on the basis of the analysis, if they are wanted or some are left out.
    pub points: Sorted,
    /// The doubts that hold whichever model is fitted.
    pub notices: Vec<Notice>,
    /// Why the sample has no curve at all.
    pub failure: Option<Error>,
}

impl Procedure {
    fn analyse<'a>(
        &'a self,
        name: &str,
        data: &Measurements,
        doubts: &mut Vec<Notice>,
    ) -> Result<(Analysis, Option<ByMass<'a>>), Error> {
        match self {
            Self::Rigid(plan) => {
                doubts.extend(by_mass_warning(data.basis()));
                Ok((Analysis::new(data, plan), None))
            }
            Self::Described(soils) => Ok((soils.analyse(name, data, doubts)?, None)),
            Self::Shrinking(shrinking) => {
                let (analysis, by_mass) = shrinking.analyse(name, data, doubts)?;
                Ok((analysis, Some(by_mass)))
            }
        }
    }

    /// How each file of shrinkage tests was read.
    pub fn shrinkage_readings(&self) -> Vec<&Reading> {
        match self {
            Self::Rigid(_) | Self::Described(_) => Vec::new(),
            Self::Shrinking(shrinking) => shrinking.readings(),
        }
    }

    /// With `leave_out`, which may be empty, the sample keeps its points by name.
    pub fn apply(
        &self,
        sample: &Sample<Measurements>,
        place: &Place,
        leave_out: Option<&[String]>,
    ) -> FittedSample<'_> {
        let mut notices = notices(&sample.warnings);
        let mut points = Sorted::default();
        let analysed = sample.data.clone().map_err(Error::from).and_then(|data| {
            let Some(asked) = leave_out else { return self.analyse(&sample.name, &data, &mut notices) };
            points = Sorted::new(&data, asked);
            notices.extend(points.notice());
            let kept = points.kept()?;
            let (mut analysis, by_mass) = self.analyse(&sample.name, &kept, &mut notices)?;
            points.convert(|point| as_analysed(point, &kept, &analysis, by_mass.as_ref()));
            analysis.set_aside(points.left_out());
            Ok((analysis, by_mass))
        });
        let (analysis, by_mass) = match analysed {
            Ok((analysis, by_mass)) => (Ok(analysis), by_mass),
            Err(error) => (Err(error), None),
        };
        let failure = match &analysis {
            Ok(analysis) if analysis.leader().is_some() => None,
            Ok(analysis) => {
                analysis.failures().first().map(|(_, error)| no_result(format!("{place}: {error}")))
            }
            Err(error) => Some(error.clone()),
        };
        FittedSample { name: sample.name.clone(), analysis, by_mass, points, notices, failure }
    }
}

/// A point of a test, on the basis of its analysis.
fn as_analysed(point: Point, read: &Measurements, analysis: &Analysis, by_mass: Option<&ByMass>) -> Point {
    if let Some(ByMass { shrinkage, specific_gravity, .. }) = by_mass {
        let alone = Measurements::new([point]).ok();
        let saturation = alone.and_then(|alone| shrinkage.curve.saturations(&alone, *specific_gravity).ok());
        return saturation.map_or(point, |saturation| saturation.0.points()[0]);
    }
    // A soil that keeps its volume has one factor between any two bases.
    let total =
        |data: &Measurements| data.points().iter().map(|own| own.water_content().fraction()).sum::<f64>();
    let analysed = analysis.measurements();
    if analysed.basis() == read.basis() {
        return point;
    }
    let fraction = point.water_content().fraction() * total(analysed) / total(read);
    point.with_water_content(WaterContent::clamped(fraction, analysed.basis()))
}

pub fn air_entry_of(analysis: &Analysis) -> Option<Suction> {
    Some(analysis.leader()?.air_entry()?.suction)
}

impl FittedSample<'_> {
    /// The air-entry value that the water contents by mass would suggest.
    pub fn apparent_air_entry(&self) -> Option<Suction> {
        air_entry_of(&self.by_mass.as_ref()?.analysis)
    }

    /// The available water by one of its fits or, for a soil that shrinks, by its curve by volume.
    pub fn plant_water(&self, fit: Candidate, at: FieldCapacity) -> PlantWater {
        let shrinking = self.by_mass.as_ref().and_then(|by_mass| by_mass.soil.as_ref());
        PlantWater::of(fit.curve(), shrinking, at, self.measured_range())
    }

    pub fn measured_range(&self) -> Option<(Suction, Suction)> {
        self.analysis.as_ref().ok()?.measurements().suction_range()
    }

    /// The doubts about the sample and its recommended fit and, if a few models were named, about each of them.
    pub fn doubts(&self, models_are_named: bool) -> Vec<Notice> {
        let mut doubts = self.notices.clone();
        let Some(analysis) = self.analysis.as_ref().ok().filter(|_| self.failure.is_none()) else {
            return doubts;
        };
        let are_few =
            models_are_named && analysis.informed().is_none() && analysis.fits().count() <= FEW_MODELS;
        let named = analysis.fits().map(|(fit, outcome)| Candidate::LeastSquares(fit, outcome));
        for fit in if are_few { named.collect() } else { Vec::from_iter(analysis.leader()) } {
            let own = notices(fit.doubts()).into_iter();
            doubts.extend(
                own.map(
                    |notice| if analysis.informed().is_some() { notice } else { notice.about(fit.name()) },
                ),
            );
        }
        for (model, error) in analysis.failures().iter().filter(|_| are_few) {
            doubts.push(Notice::new(
                "not-fitted",
                Gravity::Serious,
                format!("{model} was not fitted: {error}"),
            ));
        }
        doubts
    }
}
