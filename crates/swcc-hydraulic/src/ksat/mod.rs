//! The saturated permeability estimated from a grading or texture: SVSOILS theory manual, 5.2.

#[doc(hidden)]
mod band;
#[doc(hidden)]
mod caveat;
mod granular;
#[doc(hidden)]
mod kind;
mod measured;
mod options;
mod textural;

use std::fmt;
use std::str::FromStr;

pub use band::{Bands, Scatter};
pub use caveat::Caveat;
pub use kind::SoilKind;
pub(crate) use options::GRAVITY;
pub use options::{GrainShape, KsatOptions};
use swcc_models::Permeability;
use swcc_models::internal::suggestion;
use swcc_ptf::internal::Properties;
use swcc_ptf::{Soil, Warning};

use self::MainInput::{Curve, Diameter, Grading, Texture};
use crate::Error;

/// An estimator of the saturated permeability. Parse a name to get one.
///
/// ```
/// use swcc_hydraulic::KsatMethod;
/// use swcc_ptf::{Input, Soil};
///
/// let sand = Soil::default().with(Input::D10, swcc_models::Length::from_millimetres(0.2)?)?;
/// let estimate = "hazen-simple".parse::<KsatMethod>()?.estimate(&sand, &Default::default())?;
/// // Hazen's k = 0.01 D10^2.
/// assert!((estimate.ksat.metres_per_second() - 4e-4).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct KsatMethod {
    name: &'static str,
    source: &'static str,
    /// Another form of the method before it, which the summary does not count again.
    variant: bool,
    input: MainInput,
    run: Formula,
}

/// k in m/s, which is NaN if the soil lacks an input.
type Formula = fn(&mut Properties, &KsatOptions) -> f64;

/// What a method chiefly works from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum MainInput {
    /// D10 or D20 of a sand.
    Diameter,
    /// The whole grading of a sand.
    Grading,
    Texture,
    /// The retention curve, which is estimated if none is given.
    Curve,
}

const fn method(name: &'static str, source: &'static str, input: MainInput, run: Formula) -> KsatMethod {
    KsatMethod { name, source, variant: false, input, run }
}

const fn variant(method: KsatMethod) -> KsatMethod {
    KsatMethod { variant: true, ..method }
}

const HAZEN_SIMPLE: KsatMethod =
    variant(method("hazen-simple", "Hazen (1911)", Diameter, granular::hazen_simple));

const ALL: &[KsatMethod] = &[
    method("hazen", "Hazen (1892)", Diameter, granular::hazen),
    HAZEN_SIMPLE,
    variant(method("hazen-lange", "Hazen with Lange's coefficient", Diameter, granular::hazen_lange)),
    method("kozeny-carman", "Ahuja et al. (1989)", Curve, textural::ahuja),
    method("beyer", "Beyer (1964)", Diameter, granular::beyer),
    method("kruger", "Kruger (1918)", Grading, granular::kruger),
    method("zamarin", "Zamarin (1928)", Grading, granular::zamarin),
    method("slichter", "Slichter (1899)", Diameter, granular::slichter),
    method("terzaghi", "Terzaghi (1925)", Diameter, granular::terzaghi),
    method("kozeny", "Kozeny (1927)", Grading, granular::kozeny),
    variant(method("kozeny-d10", "Kozeny (1927), with D10", Diameter, granular::kozeny_d10)),
    method("usbr", "US Bureau of Reclamation", Diameter, granular::usbr),
    method("rawls-brakensiek", "Rawls and Brakensiek (1985)", Texture, textural::rawls_brakensiek),
    method("rawls-brakensiek-logsdon", "Rawls, Brakensiek and Logsdon (1993)", Curve, textural::logsdon),
    method("navfac", "NAVFAC DM7 (1974), as fitted by Chapuis", Diameter, granular::navfac),
    method("chapuis", "Chapuis (2004)", Diameter, granular::chapuis),
    method("fair-hatch", "Fair and Hatch (1933)", Grading, granular::fair_hatch),
    KsatMethod::RESERVE,
];

/// An estimated saturated permeability.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct KsatEstimate {
    /// The method that gave it.
    pub method: KsatMethod,
    /// The estimate.
    pub ksat: Permeability,
    /// The doubts about it.
    pub warnings: Vec<Warning>,
}

/// The estimates that are within their methods' ranges, taken together. Each method counts once, and `cosby`,
/// which is blind to density, only where there is no other.
///
/// The mean steps where a method's range ends. The three that rest on Rawls and Brakensiek's regressions end at 70 %
/// of sand, and `cosby` takes over: several times lower in a loose soil, and several times higher in a dense one.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct KsatSummary {
    /// How many there are.
    pub count: usize,
    /// Their geometric mean.
    pub geometric_mean: Permeability,
    /// The lowest.
    pub lowest: Permeability,
    /// The highest.
    pub highest: Permeability,
}

impl KsatMethod {
    /// The method for soils that no other is for, as are most silty sands.
    #[doc(hidden)]
    pub const RESERVE: Self = method("cosby", "Cosby et al. (1984)", Texture, textural::cosby);

    /// Every method.
    pub fn all() -> &'static [Self] {
        ALL
    }

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whose method it is.
    pub fn source(self) -> &'static str {
        self.source
    }

    /// Whether it is one of the formulas for sands.
    #[doc(hidden)]
    pub fn is_for_sands(self) -> bool {
        matches!(self.input, Diameter | Grading)
    }

    /// Whether its error is that from a given curve; or nothing, if its error on other soils does not carry over.
    /// That of a formula on the whole grading comes from the trace of clay in natural sands, which a washed one lacks.
    #[doc(hidden)]
    pub fn error_basis(self, options: &KsatOptions) -> Option<bool> {
        let has_own_constant = self == HAZEN_SIMPLE && options.hazen != KsatOptions::default().hazen;
        (self.input != Grading && !has_own_constant).then_some(self.input == Curve && options.curve.is_some())
    }

    /// Estimates the permeability, or says what the method lacks or why it does not apply.
    ///
    /// # Errors
    ///
    /// [`Error::Soil`] if the soil lacks an input, or the formula gives no physical permeability for it.
    pub fn estimate(self, soil: &Soil, options: &KsatOptions) -> Result<KsatEstimate, Error> {
        let soil = soil.with_clay_point();
        let mut properties = Properties::of(&soil);
        let k = (self.run)(&mut properties, options);
        properties.ready()?;
        let unphysical = |_| {
            swcc_ptf::Error::Inapplicable(
                "the soil is so far outside its range that the formula gives no physical permeability"
                    .to_owned(),
            )
        };
        Ok(KsatEstimate {
            method: self,
            ksat: Permeability::from_metres_per_second(k).map_err(unphysical)?,
            warnings: properties.warnings,
        })
    }
}

impl KsatEstimate {
    /// Whether the soil is within the method's range, as far as that could be checked.
    pub fn is_in_range(&self) -> bool {
        !self.warnings.iter().any(|warning| matches!(warning, Warning::OutsideRange { .. }))
    }
}

/// The estimates that a summary is of.
fn counted<'a>(estimates: impl IntoIterator<Item = &'a KsatEstimate>) -> Vec<&'a KsatEstimate> {
    let family = |estimate: &KsatEstimate| {
        let before = ALL.iter().take_while(|&&method| method != estimate.method);
        before.filter(|method| !method.variant).count() - usize::from(estimate.method.variant)
    };
    let mut counted: Vec<&KsatEstimate> = Vec::new();
    for estimate in estimates.into_iter().filter(|estimate| estimate.is_in_range()) {
        if counted.iter().all(|other| family(other) != family(estimate)) {
            counted.push(estimate);
        }
    }
    if counted.len() > 1 {
        counted.retain(|estimate| estimate.method != KsatMethod::RESERVE);
    }
    counted
}

impl KsatSummary {
    /// Sums up the estimates that are in range, if any is.
    pub fn of<'a>(estimates: impl IntoIterator<Item = &'a KsatEstimate>) -> Option<Self> {
        let values: Vec<f64> =
            counted(estimates).iter().map(|estimate| estimate.ksat.metres_per_second()).collect();
        let mean = (values.iter().map(|k| k.ln()).sum::<f64>() / values.len() as f64).exp();
        let ends = [values.iter().copied().reduce(f64::min)?, values.iter().copied().reduce(f64::max)?];
        let [geometric_mean, lowest, highest] =
            [mean, ends[0], ends[1]].map(Permeability::clamped_metres_per_second);
        Some(Self { count: values.len(), geometric_mean, lowest, highest })
    }
}

impl PartialEq for KsatMethod {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for KsatMethod {}

impl fmt::Debug for KsatMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "KsatMethod({self})")
    }
}

impl fmt::Display for KsatMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl FromStr for KsatMethod {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.trim().to_lowercase().replace("ahuja", "kozeny-carman");
        let hint = suggestion(&name, ALL.iter().map(|method| method.name));
        let unknown = swcc_models::Error::UnknownName { kind: "method", name: text.to_owned(), hint };
        Ok(*ALL.iter().find(|method| method.name == name).ok_or(unknown)?)
    }
}
