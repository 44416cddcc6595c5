//! The hyperbolic shrinkage curve of M. D. Fredlund (2000): SVSOILS theory manual, 4.6.

use std::fmt;
use std::str::FromStr;

use swcc_models::internal::{Exact, named_values, require, require_basis};
use swcc_models::{Basis, Parameter, WaterContent};

use crate::fitted::{Unknown, fit};
use crate::quantity::void_ratio;
use crate::{Error, Fitted, SpecificGravity, Warning};

/// The range of the sharpness c in a fit.
pub(crate) const SHARPNESS: (f64, f64) = (1.0, 200.0);

const PARAMETERS: [Parameter; 3] = [
    Parameter::number("a", "void ratio when dry", 0.01, 100.0).valid(1e-3, 1e3),
    Parameter::fraction("b", "shrinkage limit").valid(1e-5, 1e3),
    Parameter::number("c", "sharpness of the bend", SHARPNESS.0, SHARPNESS.1).valid(1.0, 1e4),
];

/// e = a ((w/b)^c + 1)^(1/c), equation \[124\]. As text: `hyperbolic:a=0.386,b=0.14,c=5.04`.
///
/// This is a reconstruction, which agrees with all that the manual says of the curve.
///
/// ```
/// use swcc_models::{Basis, WaterContent};
///
/// let shrinkage = swcc_volume::Shrinkage::new(0.4, 0.15, 2.0)?;
/// // At w = b the void ratio is a 2^(1/c).
/// let e = shrinkage.void_ratio(WaterContent::from_percent(15.0, Basis::Gravimetric)?)?;
/// assert!((e - 0.4 * 2f64.sqrt()).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shrinkage {
    a: f64,
    b: f64,
    c: f64,
}

pub(crate) fn by_mass(water: WaterContent) -> Result<f64, swcc_models::Error> {
    require_basis(water.basis(), Basis::Gravimetric)?;
    Ok(water.fraction())
}

impl Shrinkage {
    /// The sharpness that an estimate assumes. It is this project's choice.
    pub const ASSUMED_SHARPNESS: f64 = 10.0;

    /// From the dry void ratio a, the gravimetric water content b as a fraction, and the sharpness c.
    ///
    /// # Errors
    ///
    /// Unless a is from 0.001 to 1000, b from 1e-5 to 1000, and c from 1 to 10,000.
    pub fn new(a: f64, b: f64, c: f64) -> Result<Self, Error> {
        Ok(Self { a: PARAMETERS[0].check(a)?, b: PARAMETERS[1].check(b)?, c: PARAMETERS[2].check(c)? })
    }

    /// The curve of a soil that starts saturated and has this shrinkage limit.
    ///
    /// # Errors
    ///
    /// Unless the limit is gravimetric, above 0 and at most 2, and the sharpness is from 1 to 10,000.
    pub fn estimate(
        shrinkage_limit: WaterContent,
        specific_gravity: SpecificGravity,
        sharpness: f64,
    ) -> Result<Self, Error> {
        let limit = by_mass(shrinkage_limit)?;
        let b = require(
            "shrinkage limit",
            limit,
            limit > 0.0 && limit <= 2.0,
            "above 0 and at most 2 (write a percentage as 14%)",
        )?;
        Self::new(b * specific_gravity.0, b, sharpness)
    }

    /// Casagrande's estimate of the shrinkage limit: on the plasticity chart, the line from the point where the
    /// A-line and the U-line meet through the soil's point reaches zero plasticity at that limit.
    ///
    /// # Errors
    ///
    /// Unless both limits are gravimetric, the liquid one is above the plastic one and at most 9, and the
    /// estimate is above zero.
    pub fn limit_from_plasticity(
        liquid_limit: WaterContent,
        plastic_limit: WaterContent,
    ) -> Result<WaterContent, Error> {
        let (liquid, plastic) = (by_mass(liquid_limit)?, by_mass(plastic_limit)?);
        require(
            "liquid limit",
            liquid,
            liquid > plastic && liquid <= 9.0,
            "above the plastic limit and at most 9 (write a percentage as 60%)",
        )?;
        let limit = 0.464 * (liquid + 0.435) / (liquid - plastic + 0.464) - 0.435;
        require(
            "the estimated shrinkage limit",
            limit,
            limit > 0.0,
            "above 0; these limits plot far above the U-line, so check them",
        )?;
        Ok(WaterContent::clamped(limit, Basis::Gravimetric))
    }

    /// Fits gravimetric water contents and void ratios. With a specific gravity, the wet end of the curve is
    /// kept from passing full saturation.
    ///
    /// # Errors
    ///
    /// If a point is not gravimetric or is out of range, there are too few, or the void ratio does not fall
    /// as the soil dries.
    pub fn fit(
        points: &[(WaterContent, f64)],
        specific_gravity: Option<SpecificGravity>,
    ) -> Result<Fitted<Self>, Error> {
        let points = points
            .iter()
            .map(|&(w, e)| Ok((by_mass(w)?, void_ratio(e)?)))
            .collect::<Result<Vec<_>, Error>>()?;
        let by_water = |a: &&(f64, f64), b: &&(f64, f64)| a.0.total_cmp(&b.0);
        let (Some(dry), Some(wet)) = (points.iter().min_by(by_water), points.iter().max_by(by_water)) else {
            return Err(swcc_fit::Error::NoPoints.into());
        };
        if wet.1 <= dry.1 && wet.0 > dry.0 {
            return Err(Error::Unsuitable {
                reason: "the void ratio does not fall as the soil dries, so there is no shrinkage to fit; check the columns",
            });
        }
        let most = specific_gravity.map_or(1.0, |gs| 1.0 / gs.0);
        if wet.0 / wet.1 > 1.1 * most {
            return Err(Error::Unsuitable {
                reason: "the wettest point holds more water than it has voids; check the specific gravity and the units",
            });
        }
        let unknowns = [
            Unknown::new("a", PARAMETERS[0].bounds(), &[dry.1]),
            // b/a is S/Gs at the wet end.
            Unknown {
                may_reach_upper: true,
                ..Unknown::new("b", (0.01, most), &[wet.0 / wet.1, 0.7 * wet.0 / wet.1])
            },
            Unknown::new("c", PARAMETERS[2].bounds(), &[2.0, 6.0, 25.0]),
        ];
        let curve = |p: &[f64]| Self { a: p[0], b: p[0] * p[1], c: p[2] };
        let Fitted { curve: p, goodness, warnings } =
            fit("the shrinkage curve", &points, &unknowns, |p, w| curve(p).at(w))?;
        Ok(Fitted { curve: curve(&p), goodness, warnings })
    }

    pub(crate) fn at(self, w: f64) -> f64 {
        let x = w / self.b;
        // The larger term is taken out, so that no power overflows.
        self.a * x.max(1.0) * (x.min(x.recip()).powf(self.c).ln_1p() / self.c).exp()
    }

    /// d ln e / d ln w, which rises from 0 when dry to 1 when saturated.
    pub(crate) fn elasticity(self, w: f64) -> f64 {
        1.0 / (1.0 + (self.b / w).powf(self.c))
    }

    /// The void ratio at a gravimetric water content.
    ///
    /// # Errors
    ///
    /// If the water content is not gravimetric.
    pub fn void_ratio(self, water: WaterContent) -> Result<f64, Error> {
        Ok(self.at(by_mass(water)?))
    }

    /// The gravimetric water content at a void ratio that is no less than the dry one.
    ///
    /// # Errors
    ///
    /// If the void ratio is below the dry one, or above 1000.
    pub fn water_content(self, void_ratio: f64) -> Result<WaterContent, Error> {
        require(
            "void ratio",
            void_ratio,
            void_ratio >= self.a && void_ratio <= 1e3,
            &format!("from the dry void ratio, {}, to 1000", Exact(self.a)),
        )?;
        let w = self.b * void_ratio / self.a * (1.0 - (self.a / void_ratio).powf(self.c)).powf(1.0 / self.c);
        Ok(WaterContent::clamped(w, Basis::Gravimetric))
    }

    /// The void ratio of the dry soil, a.
    pub fn dry_void_ratio(self) -> f64 {
        self.a
    }

    /// The water content at which the wet line meets the dry void ratio, b.
    pub fn shrinkage_limit(self) -> WaterContent {
        WaterContent::clamped(self.b, Basis::Gravimetric)
    }

    /// The sharpness of the bend, c.
    pub fn sharpness(self) -> f64 {
        self.c
    }

    /// The saturation, as a fraction, along the wet line: Gs b / a.
    pub fn initial_saturation(self, specific_gravity: SpecificGravity) -> f64 {
        specific_gravity.0 * self.b / self.a
    }

    /// The curve of the same soil from a saturated start, for which b = a / Gs: sections 4.6.2 and 4.7.1.
    #[must_use]
    pub fn saturated(self, specific_gravity: SpecificGravity) -> Self {
        Self { b: self.a / specific_gravity.0, ..self }
    }

    /// The doubts about the equation.
    pub fn warnings(self) -> Vec<Warning> {
        vec![Warning::Reconstructed { what: "the hyperbolic shrinkage curve" }]
    }
}

impl FromStr for Shrinkage {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let expected = "a shrinkage curve such as hyperbolic:a=0.386,b=0.14,c=5.04";
        let list = text
            .strip_prefix("hyperbolic:")
            .ok_or_else(|| swcc_models::Error::Syntax { text: text.to_owned(), expected })?;
        let values = named_values("hyperbolic", &PARAMETERS, list)?;
        Self::new(values[0], values[1], values[2])
    }
}

impl fmt::Display for Shrinkage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "hyperbolic:a={},b={},c={}", Exact(self.a), Exact(self.b), Exact(self.c))
    }
}
