//! The shrinkage curve, fitted or estimated: `swcc volume shrinkage`.

use swcc_models::{Basis, WaterContent};
use swcc_report::plots;
use swcc_volume::{Shrinkage, SpecificGravity, Warning};

use crate::error::{Error, Status, no_result, wrong};
use crate::inputs::{ShrinkageCurve, Supplied, TableSettings, shrinkage_curves};
use crate::log::{Log, Named};
use crate::notice::{Notice, notices};
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

pub(crate) const SUBJECT: Subject = Subject {
    title: "Shrinkage curve",
    method: &[
        "The void ratio $e$ follows the water content by mass $w$ as $e = a ((w/b)^c + 1)^(1/c)$, after M. D. Fredlund (2000) in the SVSOILS theory manual. The equation is a reconstruction, which agrees with all that the manual says of it. A test is fitted by least squares in void ratio, and $b$ is the shrinkage limit.",
        "Without a test, the curve is the one that was given, or an estimate from the shrinkage limit or the Atterberg limits.",
    ],
};

request! {
    reported;
    /// Asks for a shrinkage curve, from one of `source`, `shrinkage_limit` and `liquid_limit`. Water contents are
    /// by mass, as fractions.
    Request() {
        /// A table of gravimetric water content and void ratio, or a curve.
        source: Option<Supplied<Shrinkage>>,
        /// How to read the table.
        table: TableSettings,
        /// The specific gravity of the solids.
        specific_gravity: Option<SpecificGravity>,
        /// Estimates the curve from the shrinkage limit.
        shrinkage_limit: Option<f64>,
        /// Estimates it from the liquid and plastic limits.
        liquid_limit: Option<f64>,
        /// The plastic limit.
        plastic_limit: Option<f64>,
        /// The sharpness of an estimated curve, by default [`Shrinkage::ASSUMED_SHARPNESS`].
        sharpness: Option<f64>,
        /// Moves the curve to a saturated start.
        saturated: bool,
        /// Tabulates the void ratio at these water contents.
        at: Vec<f64>,
        /// Draws each curve.
        plot: bool,
    }
}

row! {
    /// One sample's curve.
    Row {
        sample: Option<String> => "Sample",
        status: Status => "Status",
        dry_void_ratio: Option<f64> => "Dry void ratio",
        shrinkage_limit: Option<f64> => "Shrinkage limit",
        sharpness: Option<f64> => "Sharpness",
        initial_saturation: Option<f64> => "Initial saturation",
        rmse: Option<f64> => "RMSE",
        r2: Option<f64> => "R2",
        shrinkage_curve: Option<Shrinkage> => "Curve",
    }
}

row! {
    /// One curve at one water content.
    Point {
        gravimetric_water_content: f64 => "water content",
        void_ratio: f64 => "void ratio",
        sample: Option<String> => "sample",
    }
}

results! {
    /// The curves.
    Results {
        /// One row a sample.
        rows: Vec<Row>,
        /// The values that `at` asked for. They are printed in place of the rows.
        points: Option<Vec<Point>>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        match &self.points {
            Some(points) => Sheet::of("volume shrinkage", points),
            None => Sheet::of("volume shrinkage", &self.rows).listed(),
        }
    }
}

fn by_mass(fraction: f64) -> Result<WaterContent, Error> {
    WaterContent::from_fraction(fraction, Basis::Gravimetric).map_err(wrong)
}

fn curves(request: &Request, log: &mut Log) -> Result<Vec<Named<ShrinkageCurve>>, Error> {
    let limits = request.liquid_limit.zip(request.plastic_limit);
    let limit = match (&request.source, request.shrinkage_limit, limits) {
        (Some(source), None, None) => {
            let curves = shrinkage_curves(source, request.specific_gravity, &request.table.options()?, log)?;
            return log.tables_are_read().map(|()| curves);
        }
        (None, Some(limit), None) => by_mass(limit)?,
        (None, None, Some((liquid, plastic))) => {
            Shrinkage::limit_from_plasticity(by_mass(liquid)?, by_mass(plastic)?).map_err(wrong)?
        }
        _ => return Err(wrong("give one of a file or curve, `shrinkage_limit` and `liquid_limit`")),
    };
    let gs = request.specific_gravity.ok_or_else(|| wrong("an estimate needs `specific_gravity`"))?;
    let curve = Shrinkage::estimate(limit, gs, request.sharpness.unwrap_or(Shrinkage::ASSUMED_SHARPNESS));
    Ok(vec![(
        None,
        Ok(ShrinkageCurve::unfitted(curve.map_err(wrong)?, vec![Notice::of(&Warning::Estimated)])),
    )])
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, liquid_limit needs plastic_limit, plastic_limit needs liquid_limit);
    check!(request, sharpness excludes source, saturated needs specific_gravity);
    let gs = request.specific_gravity;
    let mut rows: Vec<Row> = Vec::new();
    let mut points = Vec::new();
    for (sample, found) in curves(request, log)? {
        log.count(sample.as_deref(), found.as_ref().err());
        let row = fill!(Row { sample: sample.clone(), status: Status::of(&found) });
        let Ok(found) = found else {
            rows.push(row);
            continue;
        };
        let curve = gs.filter(|_| request.saturated).map_or(found.curve, |gs| found.curve.saturated(gs));
        log.raise(found.doubts.into_iter().map(|doubt| doubt.in_sample(sample.as_deref())));
        if rows.iter().all(|row| row.shrinkage_curve.is_none()) {
            log.raise(notices(&curve.warnings()));
        }
        log.draw(request.plot, || {
            plots::shrinkage(sample.as_deref().unwrap_or("Shrinkage"), curve, &found.points, gs)
        });
        for &w in &request.at {
            let void_ratio = curve.void_ratio(by_mass(w)?).map_err(no_result)?;
            points.push(Point { gravimetric_water_content: w, void_ratio, sample: sample.clone() });
        }
        rows.push(fill!(Row {
            dry_void_ratio: curve.dry_void_ratio(),
            shrinkage_limit: curve.shrinkage_limit().fraction(),
            sharpness: curve.sharpness(),
            initial_saturation: gs.map(|gs| curve.initial_saturation(gs)),
            rmse: found.goodness.map(|goodness| goodness.rmse),
            r2: found.goodness.map(|goodness| goodness.r2),
            shrinkage_curve: curve;
            ..row
        }));
    }
    Ok(Results { rows, points: (!request.at.is_empty()).then_some(points) })
}
