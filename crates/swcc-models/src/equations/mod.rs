//! The built-in equations. To add one, write its file and name it in the list below.

use crate::Model;

macro_rules! equations {
    ($($file:ident: $($equation:ident),+;)+) => {
        $(mod $file;)+
        pub(crate) const ALL: &[Model] = &[$($(Model::new($file::$equation),)+)+];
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
}
