//! The methods that give a permeability function.

use std::fmt;

use swcc_models::{Basis, Curve, Retention};

use crate::Options;

macro_rules! methods {
    ($($(#[$doc:meta])* $method:ident: $name:literal, $source:literal;)+) => {
        /// A way to find the relative permeability kr = k/ksat. Theta is theta/theta_s, and Se the effective saturation.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            $($(#[$doc])* $method,)+
        }

        impl Method {
            /// Every method.
            pub fn all() -> &'static [Self] {
                &[$(Self::$method),+]
            }

            /// The name used on the command line.
            pub fn name(self) -> &'static str {
                [$($name),+][self as usize]
            }

            /// Where the method was published.
            pub fn source(self) -> &'static str {
                [$($source),+][self as usize]
            }
        }
    };
}

methods! {
    /// The integral of the manual's equation \[239\], for any curve.
    FredlundXingHuang: "fredlund-xing-huang", "Fredlund, Xing and Huang (1994)";
    /// The sum over equal steps of water content, equation \[237\], for any curve.
    Kunze: "kunze", "Kunze, Uehara and Graham (1968)";
    /// kr = Theta^p, with p = 2b + 3: equation \[244\].
    Campbell: "campbell", "Campbell (1974)";
    /// kr = (1 - kmin) Theta^p + kmin: equation \[259\].
    ModifiedCampbell: "modified-campbell", "M. Fredlund (1996)";
    /// kr = Se^l (1 - (1 - Se^(1/m))^m)^2, for a `vg-mualem` curve.
    VgMualem: "vg-mualem", "van Genuchten (1980)";
    /// kr = Se^l (1 - (1 - Se^(1/m))^m), for a `vg-burdine` curve.
    VgBurdine: "vg-burdine", "van Genuchten (1980)";
    /// kr = Se^(l + 1 + 2/lambda) with l = 2, equation \[249\], for a `brooks-corey` curve.
    BrooksCorey: "brooks-corey", "Brooks and Corey (1964)";
    /// kr = Se^(l + 2 + 2/lambda), equation \[264\], for a `brooks-corey` curve.
    MualemBrooksCorey: "mualem-brooks-corey", "Mualem (1976)";
    /// kr = ln(e + (psi/a)^n)^(-m p), for either Fredlund-Xing curve.
    LeongRahardjo: "leong-rahardjo", "Leong and Rahardjo (1997)";
    /// Mualem's integral by quadrature, for any curve on which it is finite.
    Mualem: "mualem", "Mualem (1976)";
    /// Burdine's integral by quadrature, for any curve on which it is finite.
    Burdine: "burdine", "Burdine (1953)";
    /// kr = 1 / (1 + a h^n), with h the suction in metres of water. It takes nothing from the curve.
    Gardner: "gardner", "Gardner (1958)";
    /// kr = Se, which on an `exponential` curve is the soil that has analytical solutions.
    Exponential: "exponential", "Gardner (1958)";
    /// kr = Se^l W^r, where W is the integral of psi^-q over Se, for any curve on which it is finite. Mualem's has
    /// q = 1 and r = 2, and Burdine's q = 2 and r = 1.
    GeneralMualem: "general-mualem", "Seki, Toride and van Genuchten (2022)";
    /// Flow in capillaries and in films, for a `pdi` curve. Given neither a ksat nor the share of the films, it
    /// predicts both with the published constants: see [`PermeabilityFunction::ksat`](crate::PermeabilityFunction::ksat).
    Pdi: "pdi", "Peters (2013); Peters et al. (2021, 2023)";
    /// Flow in capillaries and in films, for a `brunswick` curve.
    Brunswick: "brunswick", "Weber et al. (2019)";
    /// Flow in capillaries and in films for any volumetric curve, calibrated on field soils. It needs no ksat, and has a
    /// [`band`](crate::PermeabilityFunction::band).
    Predicted: "predicted", "this program's own calibration of the approach of Peters et al. (2023)";
}

impl Method {
    /// Its equation in plain text.
    #[doc(hidden)]
    pub fn formula(self) -> &'static str {
        match self {
            Self::FredlundXingHuang => {
                "k_r = int(ln psi, ln 1e6, (theta(e^y) - theta(psi)) / e^y theta′(e^y) d y) \
                 / int(ln psi_aev, ln 1e6, (theta(e^y) - theta_s) / e^y theta′(e^y) d y) Theta^q"
            }
            Self::Kunze => {
                "k_r(theta_i) = sum(j = i, M, (2 j + 1 - 2 i) psi_j^-2) / sum(j = 1, M, (2 j - 1) psi_j^-2)"
            }
            Self::Campbell => "k_r = Theta^p",
            Self::ModifiedCampbell => "k_r = (1 - k_min) Theta^p + k_min",
            Self::VgMualem => "k_r = Se^l (1 - (1 - Se^(1/m))^m)^2",
            Self::VgBurdine => "k_r = Se^l (1 - (1 - Se^(1/m))^m)",
            Self::BrooksCorey => "k_r = Se^(l + 1 + 2/lambda)",
            Self::MualemBrooksCorey => "k_r = Se^(l + 2 + 2/lambda)",
            Self::LeongRahardjo => "k_r = ln(e + (psi/a)^n)^(-m p)",
            Self::Mualem => "k_r = Se^l (int(0, Se, psi^-1 d S) / int(0, 1, psi^-1 d S))^2",
            Self::Burdine => "k_r = int(0, Se, psi^-2 d S) / int(0, 1, psi^-2 d S) Se^l",
            Self::Gardner => "k_r = 1 / (1 + a h^n), with h in metres",
            Self::Exponential => "k_r = Se",
            Self::GeneralMualem => "k_r = Se^l (int(0, Se, psi^-q d S) / int(0, 1, psi^-q d S))^r",
            Self::Pdi | Self::Brunswick => {
                "k_r = (1 - omega) Sc^l (J / J_0)^2 + omega (h0/h_a)^(-1.5 (1 - Snc)), J = int(0, Sc, h^-1 d S)"
            }
            Self::Predicted => {
                "k = A F J^2 + B (theta_15 + 0.02) (h + h_f)^-1.5, J = int(0, theta, 1 / max(h, 0.06) d theta), \
                 F = 1 - theta_15/theta_s. Here h is in metres, A and B are calibrated, theta_15 is the water content at \
                 the wilting point and h_f where films thin. Measured points turn k into f k_0 (k/k_0)^p, with k_0 = 3e-10"
            }
        }
    }

    /// The method that usually goes with a curve: its own function if it has one, Mualem's integral for the
    /// curves made for it, and otherwise that of Fredlund, Xing and Huang, which is finite on any curve.
    pub fn default_for(curve: &Curve) -> Self {
        match curve.model().name() {
            "vg-mualem" => Self::VgMualem,
            "vg-burdine" => Self::VgBurdine,
            "brooks-corey" => Self::BrooksCorey,
            "campbell" => Self::Campbell,
            "exponential" => Self::Exponential,
            "kosugi" | "durner" | "dual-kosugi" | "dual-brooks-corey" | "triple-vg" => Self::Mualem,
            "vg-brooks-corey" | "kosugi-brooks-corey" => Self::Mualem,
            "dual-vg-burdine" => Self::Burdine,
            "brunswick" => Self::Brunswick,
            _ if curve.basis() == Basis::Volumetric && curve.parts().is_some() => Self::Pdi,
            "van-genuchten" if curve.value("n").is_some_and(|n| n >= 1.3) => Self::Mualem,
            _ => Self::FredlundXingHuang,
        }
    }

    /// The power of the pore radius in Mualem's or Burdine's model, if the method is a form of either.
    pub(crate) fn radius_power(self) -> Option<f64> {
        match self {
            Self::VgMualem | Self::MualemBrooksCorey | Self::Mualem => Some(1.0),
            Self::GeneralMualem | Self::Pdi | Self::Brunswick => Some(1.0),
            Self::VgBurdine | Self::BrooksCorey | Self::Burdine => Some(2.0),
            _ => None,
        }
    }

    /// q and r: the powers of the pore radius and of the integral.
    pub(crate) fn powers(self, options: &Options) -> Option<[f64; 2]> {
        let usual = self.radius_power()?;
        Some([options.radius_power.unwrap_or(usual), options.exponent.unwrap_or(2.0 / usual)])
    }

    /// The published tortuosity exponent, if the method has one.
    pub(crate) fn usual_tortuosity(self) -> Option<f64> {
        let capillary = self.radius_power().map(|power| if power == 1.0 { 0.5 } else { 2.0 });
        capillary.or((self == Self::FredlundXingHuang).then_some(0.0))
    }

    /// The tortuosity exponent below which k would rise as the soil dries.
    pub(crate) fn least_tortuosity(self, curve: Option<&Curve>, options: &Options) -> f64 {
        let Some([power, outer]) = self.powers(options) else { return 0.0 };
        // The integral falls at least as fast as Se, and on these curves as Se to a known power.
        let value = |name| curve.and_then(|curve| curve.value(name));
        let rate = match (curve.map(|curve| curve.model().name()), value("n"), value("lambda")) {
            (Some("vg-mualem"), Some(n), _) if power == 1.0 => n / (n - 1.0),
            (Some("vg-burdine"), Some(n), _) if power == 2.0 => n / (n - 2.0),
            (Some("brooks-corey"), _, Some(lambda)) => 1.0 + power / lambda,
            _ => 1.0,
        };
        -rate * outer
    }

    pub(crate) fn has_exponent(self) -> bool {
        matches!(self, Self::Campbell | Self::ModifiedCampbell | Self::LeongRahardjo | Self::GeneralMualem)
    }

    pub(crate) fn has_films(self) -> bool {
        matches!(self, Self::Pdi | Self::Brunswick)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
