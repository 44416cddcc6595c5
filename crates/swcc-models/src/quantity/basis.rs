//! The bases of a water content.

use std::fmt;

/// What the amount of water is divided by.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Basis {
    /// Volume of water over total volume.
    #[default]
    Volumetric,
    /// Mass of water over mass of solids.
    Gravimetric,
    /// Volume of water over volume of voids.
    Saturation,
}

impl Basis {
    /// The name used in curve text and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Volumetric => "volumetric",
            Self::Gravimetric => "gravimetric",
            Self::Saturation => "saturation",
        }
    }

    /// The quantity in words, for an axis or a heading.
    pub fn label(self) -> &'static str {
        match self {
            Self::Volumetric => "Volumetric water content",
            Self::Gravimetric => "Gravimetric water content",
            Self::Saturation => "Degree of saturation",
        }
    }

    /// The largest fraction that a curve may hold: 1, or by mass 100, which no peat or slurry reaches.
    pub fn maximum(self) -> f64 {
        if self == Self::Gravimetric { 100.0 } else { 1.0 }
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
