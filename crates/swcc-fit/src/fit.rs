//! One model fitted to one specimen.

use swcc_models::{Basis, Curve, Model, Suction};

use crate::data::Nodes;
use crate::diagnosis::{self, Warning};
use crate::solver::{Covariance, Solver};
use crate::space::Space;
use crate::statistics::{Goodness, aicc};
use crate::{Error, FitOptions, GraphicalReading, Interval, Measurements, Start, monotone, search};

/// A fitted curve with its measures of fit, its uncertainty and its doubts.
#[derive(Debug, Clone)]
pub struct Fit {
    pub(crate) curve: Curve,
    pub(crate) data: Measurements,
    pub(crate) space: Space,
    pub(crate) solver: Solver,
    pub(crate) goodness: Goodness,
    pub(crate) covariance: Option<Covariance>,
    pub(crate) air_entry: Option<Suction>,
    /// Whether a ranking holds its air entry against it.
    pub(crate) has_doubtful_air_entry: bool,
    /// How many points it counts.
    counted: usize,
    pub(crate) warnings: Vec<Warning>,
}

/// Fits `model` to `data` by weighted least squares in water content.
///
/// [`Model::POINTS`] gives the curve through the points, after averaging any that rise with suction.
///
/// # Errors
///
/// If the options do not suit the model, there are no more distinct suctions than free parameters, the water
/// content does not fall, or no curve within the bounds follows it.
///
/// ```
/// use swcc_fit::{FitOptions, Measurements, fit};
/// use swcc_models::{Basis, SuctionUnit};
///
/// // Points on van Genuchten's curve with alpha = 0.1/kPa and n = 2.
/// let kpa = [1.0, 5.0, 10.0, 30.0, 100.0];
/// let theta = kpa.map(|psi: f64| 0.4 / (0.1 * psi).hypot(1.0));
/// let data = Measurements::from_columns(&kpa, SuctionUnit::Kilopascal, &theta, Basis::Volumetric)?;
/// let result = fit(&data, "vg-mualem".parse()?, &FitOptions::default().fix("theta_r", 0.0))?;
/// assert!((result.curve().value("alpha").unwrap() - 0.1).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fit(data: &Measurements, model: Model, options: &FitOptions) -> Result<Fit, Error> {
    let space = Space::new(model, data.basis(), options)?;
    let mut free = space.free().count();
    if data.distinct_suctions() <= free {
        return Err(Error::TooFewPoints { what: model.name(), points: data.distinct_suctions(), free });
    }
    data.check_trend()?;

    let (curve, converged) = if model == Model::POINTS {
        free = data.points().len();
        (monotone::curve_through(data)?, true)
    } else {
        let start = match &options.start {
            Start::Global => None,
            Start::Graphical => Some(GraphicalReading::of(data)?.start_for(model)?),
            Start::From(curve) if curve.model() == model => Some(curve.clone()),
            Start::From(_) => return Err(Error::Start { reason: "the starting curve is of another model" }),
        };
        optimum(&space, data.nodes(), data.basis(), options.solver, start.as_ref())?
    };
    let goodness = data.goodness_of(&curve, free);
    let covariance = (model != Model::POINTS).then(|| covariance(&space, data, &curve, &goodness));
    let warnings = diagnosis::diagnose(&curve, &space, data, covariance.as_ref(), &goodness, converged);
    Ok(Fit {
        curve,
        data: data.clone(),
        space,
        solver: options.solver,
        goodness,
        covariance,
        air_entry: None,
        has_doubtful_air_entry: false,
        counted: goodness.points,
        warnings,
    })
}

/// The best curve, and whether the solver converged on it.
pub(crate) fn optimum(
    space: &Space,
    nodes: &Nodes,
    basis: Basis,
    solver: Solver,
    start: Option<&Curve>,
) -> Result<(Curve, bool), Error> {
    let model = space.model;
    let values = start.map(|curve| curve.parameters().map(|(_, value)| value).collect::<Vec<_>>());
    let start = values.as_ref().map(|values| model.kernel_shape(values));
    let (values, converged) = search::optimum(space, nodes, solver, start.as_deref())
        .ok_or(Error::NoSolution { what: model.name() })?;
    Ok((Curve::from_values(model, basis, &values)?, converged))
}

/// The covariance of the free parameters, each on its search axis.
fn covariance(space: &Space, data: &Measurements, curve: &Curve, goodness: &Goodness) -> Covariance {
    let nodes = data.nodes();
    let values: Vec<f64> = curve.parameters().map(|(_, value)| value).collect();
    let (mut se, mut gradient) = (vec![0.0; nodes.len()], vec![0.0; nodes.len() * values.len()]);
    space.model.linearise(&values, &nodes.at, &mut se, &mut gradient);
    let mut jacobian = Vec::with_capacity(nodes.len() * values.len());
    for (i, axis) in space.free() {
        let column = nodes.root_weight.iter().zip(&gradient[i * nodes.len()..]);
        jacobian.extend(column.map(|(root, slope)| root * axis.stretch(values[i]) * slope));
    }
    let free = goodness.free_parameters;
    Covariance::from_jacobian(&jacobian, free, goodness.sse, goodness.points - free)
}

impl Fit {
    /// The fitted curve.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The points that it was fitted to.
    pub fn measurements(&self) -> &Measurements {
        &self.data
    }

    /// SSE, RMSE, R2 and AICc.
    pub fn goodness(&self) -> &Goodness {
        &self.goodness
    }

    /// The doubts about the fit, each with its remedy.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether the data determine the curve: no warning says otherwise. A `theta_r` of zero alone does not.
    pub fn is_determined(&self) -> bool {
        !self.warnings.iter().any(|warning| warning.is_undetermined() && !warning.is_zero_residual())
    }

    /// Counts the points as this many in the intervals and in a ranking.
    #[doc(hidden)]
    #[must_use]
    pub fn counted_as(mut self, counted: usize) -> Self {
        if self.covariance.is_some() && counted > self.goodness.free_parameters {
            let mut goodness = self.goodness;
            goodness.points = counted;
            self.covariance = Some(covariance(&self.space, &self.data, &self.curve, &goodness));
            self.counted = counted;
        }
        self
    }

    /// The AICc of the points that it counts.
    #[doc(hidden)]
    pub fn ranked_aicc(&self) -> Option<f64> {
        if self.counted == self.goodness.points {
            return self.goodness.aicc;
        }
        aicc(self.counted, self.goodness.free_parameters, self.goodness.rmse.powi(2))
    }

    /// Records the curve's air-entry value, as found by `swcc-aev`, and warns if the data do not determine it.
    /// A [`Ranking`](crate::Ranking) then takes it into account.
    ///
    /// `interval` is its 95 % interval in kPa, from [`interval_of`](Self::interval_of).
    #[must_use]
    pub fn with_air_entry(self, air_entry: Suction, interval: Option<Interval>) -> Self {
        let is_outside =
            self.data.suction_range().is_some_and(|(from, to)| air_entry < from || air_entry > to);
        let has_doubtful_air_entry =
            is_outside || diagnosis::of_air_entry(&self.data, air_entry, interval).is_some();
        Self { has_doubtful_air_entry, ..self }.with_reported_air_entry(air_entry, interval)
    }

    /// Records another air-entry value and its warning, and leaves a ranking to judge the first. Scripts rely on which
    /// least-squares fit is recommended.
    #[doc(hidden)]
    #[must_use]
    pub fn with_reported_air_entry(mut self, air_entry: Suction, interval: Option<Interval>) -> Self {
        self.warnings.retain(|warning| !warning.is_of_air_entry());
        self.warnings.extend(diagnosis::of_air_entry(&self.data, air_entry, interval));
        Self { air_entry: Some(air_entry), ..self }
    }
}
