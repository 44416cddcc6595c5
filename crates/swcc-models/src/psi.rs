//! Suction as equations take it.

use crate::dual::Jet;
use crate::lanes::Float;
use crate::{Real, Suction, vectorised};

/// The suction at which an equation is evaluated, with its logarithm already taken.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Psi<T> {
    /// The suction in kPa.
    pub kpa: T,
    /// Its natural logarithm. At zero suction this is -1e30 rather than minus infinity, so that any power of
    /// the suction and all its derivatives come out as zero with no special case.
    pub ln: T,
}

impl From<Suction> for Psi<f64> {
    fn from(suction: Suction) -> Self {
        let kpa = suction.kpa().min(Self::LARGEST_KPA);
        Self { kpa, ln: if kpa > 0.0 { kpa.ln() } else { Self::LN_OF_ZERO } }
    }
}

impl<T: Real> Psi<T> {
    /// The suction whose logarithm, in kPa, this is.
    pub(crate) fn at_ln(ln: T) -> Self {
        Self { kpa: ln.exp(), ln }
    }
}

impl Psi<Jet> {
    /// The suction as the variable of a slope and a curvature on the log axis.
    pub(crate) fn on_log_axis(ln_kpa: f64) -> Self {
        let ln = ln_kpa.max(Psi::LN_OF_ZERO).min(Psi::LARGEST_KPA.ln());
        Self::at_ln(Jet { value: ln, d: [1.0, 0.0] })
    }
}

impl Psi<f64> {
    /// Curves are level beyond this suction, which keeps the square of any scaled suction finite.
    pub(crate) const LARGEST_KPA: f64 = 1e100;
    pub(crate) const ZERO: Self = Self { kpa: 0.0, ln: Self::LN_OF_ZERO };
    const LN_OF_ZERO: f64 = -1e30;
}

vectorised! {
    widest;
    /// [`Psi::from`] for many suctions.
    pub(crate) fn convert_all(suctions: &[Suction], at: &mut [Psi<f64>]) {
        for (at, suction) in at.iter_mut().zip(suctions) {
            let kpa = suction.kpa().min(Psi::LARGEST_KPA);
            let ln = kpa.max(f64::MIN_POSITIVE).straight_ln();
            *at = Psi { kpa, ln: if kpa > 0.0 { ln } else { Psi::LN_OF_ZERO } };
        }
    }
}
