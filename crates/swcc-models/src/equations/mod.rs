//! The built-in equations. To add one, write its file and name it in the list below.

use std::str::FromStr;

use crate::suggest::suggestion;
use crate::{Error, Model};

macro_rules! equations {
    ($($file:ident: $($equation:ident),+;)+) => {
        $(mod $file;)+
        // As a constant, this would have every equation compiled again in each crate that uses it.
        static ALL: &[Model] = &[$($(Model::new($file::$equation),)+)+];
    };
}

equations! {
    fredlund_xing: FredlundXing, FredlundXingResidual;
    van_genuchten: VanGenuchten, VgMualem, VgBurdine;
    brooks_corey: BrooksCorey;
    kosugi: Kosugi;
    durner: Durner;
    gardner: Gardner;
    brutsaert: Brutsaert;
    tani: Tani;
    exponential: Exponential;
    fermi: Fermi;
    russo: Russo;
    campbell: Campbell;
    boltzmann: Boltzmann;
    clapp_hornberger: ClappHornberger;
    stretched_exponential: StretchedExponential;
    pore_law: PoreUniform, PoreInverseSquare, PorePower;
    normal: Normal;
    gamma: Gamma;
    beta: Beta;
    pereira_fredlund: PereiraFredlund;
    fredlund_pham: FredlundPham;
    fredlund_bimodal: FredlundBimodal;
    gitirana_fredlund: OneBend, TwoBends, Bimodal;
    dual_kosugi: DualKosugi;
    dual_brooks_corey: DualBrooksCorey;
    dual_vg_burdine: DualVgBurdine;
    triple_vg: TripleVg;
    common_scale: VgBrooksCorey, KosugiBrooksCorey;
    pdi: Pdi, PdiKosugi, PdiDurner, PdiVanGenuchten, PdiFredlundXing,
        Pdi2014, Pdi2014Kosugi, Pdi2014Durner, Pdi2014VanGenuchten, Pdi2014FredlundXing;
    brunswick: Brunswick;
}

/// The standing of the weighted sums of modes.
const AFTER_UNSATFIT: &str = "it follows the program unsatfit, and was not compared with the paper";

impl Model {
    /// Every built-in equation. [`Model::POINTS`] is not among them.
    pub fn all() -> &'static [Self] {
        ALL
    }
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.trim().to_lowercase().replace('_', "-");
        let known = || Self::all().iter().copied().chain([Self::POINTS]);
        known().find(|model| model.name() == name || model.facts.aliases.contains(&name.as_str())).ok_or_else(
            || Error::UnknownName {
                kind: "model",
                name: text.to_owned(),
                hint: suggestion(&name, known().map(Self::name)),
            },
        )
    }
}
