//! The properties of oil sands tailings, after Scott (2003): SVSOILS theory manual, chapter 3.

use crate::property::{Sum, properties, sum};

// The parts: the volumes of voids and water, then the mass and the volume of bitumen, fines and sand.
const VV: usize = 0;
const VW: usize = 1;
const MB: usize = 2;
const MF: usize = 3;
const MSD: usize = 4;
const VB: usize = 5;
const VF: usize = 6;
const VSD: usize = 7;

const fn of(parts: &[usize]) -> Sum {
    sum(parts, &[])
}

const SOLID_MASS: Sum = of(&[MB, MF, MSD]);
const SOLID_VOLUME: Sum = of(&[VB, VF, VSD]);
const MASS: Sum = of(&[MB, MF, MSD, VW]);
const VOLUME: Sum = of(&[VB, VF, VSD, VV]);

properties! {
    /// The properties of oil sands tailings. Seven independent ones fix the rest, and fewer fix some.
    ///
    /// Solids are bitumen, fines and sand. Geotechnical contents are shares of the solids; mining contents are
    /// shares of the whole mass. The manual's table of conversions is lost, so they follow from its definitions.
    Tailings of 8 parts {
        /// b = Mb / Ms, equation \[38\].
        Bitumen: "bitumen" ["b", "bitumen content"], Share, of(&[MB]), SOLID_MASS;
        /// f = Mf / Ms, equation \[40\].
        Fines: "fines" ["f", "fines content"], Share, of(&[MF]), SOLID_MASS;
        /// sd = Msd / Ms, equation \[45\].
        Sand: "sand" ["sd", "sand content"], Share, of(&[MSD]), SOLID_MASS;
        /// fb = Mfb / Ms, equation \[41\].
        FinesBitumen: "fines bitumen" ["fb"], Share, of(&[MB, MF]), SOLID_MASS;
        /// s = Ms / M, equation \[49\].
        Solids: "solids" ["solids content"], Share, SOLID_MASS, MASS;
        /// w = Mw / Ms.
        GravimetricWaterContent: "gravimetric water content" ["w", "water content"], WaterContent, of(&[VW]), SOLID_MASS;
        /// bm = Mb / M, equation \[39\].
        MiningBitumen: "mining bitumen" ["bm"], Share, of(&[MB]), MASS;
        /// fm = Mf / M, equation \[42\].
        MiningFines: "mining fines" ["fm"], Share, of(&[MF]), MASS;
        /// sdm = Msd / M, equation \[46\].
        MiningSand: "mining sand" ["sdm"], Share, of(&[MSD]), MASS;
        /// Mfb / M, which is what the manual prints as the fines-water ratio in equation \[43\].
        MiningFinesBitumen: "mining fines bitumen" ["fbm"], Share, of(&[MB, MF]), MASS;
        /// sm = Mm / M, the minerals alone, equation \[50\].
        MiningSolids: "mining solids" ["sm"], Share, of(&[MF, MSD]), MASS;
        /// wm = Mw / M, equation \[51\].
        MiningWater: "mining water" ["wm"], Share, of(&[VW]), MASS;
        /// SFR = Msd / Mfb, equation \[47\].
        SandFinesRatio: "sand fines ratio" ["sfr"], Ratio, of(&[MSD]), of(&[MB, MF]);
        /// FWR = Mfb / (Mfb + Mw). Equation \[43\] divides by the whole mass, which is taken to be a misprint.
        FinesWaterRatio: "fines water ratio" ["fwr"], Share, of(&[MB, MF]), of(&[MB, MF, VW]);
        /// Gb, equations \[56\] and \[62\]. Each specific gravity is also the density in g/cm3.
        BitumenSpecificGravity: "bitumen specific gravity" ["gb"], Gravity, of(&[MB]), of(&[VB]);
        /// Gf, equations \[57\] and \[63\].
        FinesSpecificGravity: "fines specific gravity" ["gf"], Gravity, of(&[MF]), of(&[VF]);
        /// Gsd, equations \[60\] and \[65\].
        SandSpecificGravity: "sand specific gravity" ["gsd"], Gravity, of(&[MSD]), of(&[VSD]);
        /// Gfb, equations \[58\] and \[64\].
        FinesBitumenSpecificGravity: "fines bitumen specific gravity" ["gfb"], Gravity, of(&[MB, MF]), of(&[VB, VF]);
        /// Gm, equation \[59\].
        MineralSpecificGravity: "mineral specific gravity" ["gm"], Gravity, of(&[MF, MSD]), of(&[VF, VSD]);
        /// Gs, equation \[61\].
        SpecificGravity: "specific gravity" ["gs"], Gravity, SOLID_MASS, SOLID_VOLUME;
        /// S = Vw / Vv.
        Saturation: "saturation" ["sr", "degree of saturation"], Saturation, of(&[VW]), of(&[VV]);
        /// A = Va / V, equation \[44\].
        GasContent: "gas content" ["a", "air content"], Air, sum(&[VV], &[VW]), VOLUME;
        /// e = Vv / Vs.
        VoidRatio: "void ratio" ["e"], VoidRatio, of(&[VV]), SOLID_VOLUME;
        /// n = Vv / V.
        Porosity: "porosity" ["n"], StrictShare, of(&[VV]), VOLUME;
        /// ef = Vv / Vf, equation \[52\].
        FinesVoidRatio: "fines void ratio" ["ef"], VoidRatio, of(&[VV]), of(&[VF]);
        /// efb = Vv / Vfb, equation \[53\].
        FinesBitumenVoidRatio: "fines bitumen void ratio" ["efb"], VoidRatio, of(&[VV]), of(&[VB, VF]);
        /// esd = Vv / Vsd, equation \[54\].
        SandVoidRatio: "sand void ratio" ["esd"], VoidRatio, of(&[VV]), of(&[VSD]);
        /// (Vv + Vfb) / Vsd, which counts fines and bitumen as voids of the sand skeleton.
        SandSkeletonVoidRatio: "sand skeleton void ratio" [], VoidRatio, of(&[VV, VB, VF]), of(&[VSD]);
        /// phi_c = Vs / V, equation \[55\].
        SolidVolumeConcentration: "solid volume concentration" [], StrictShare, SOLID_VOLUME, VOLUME;
        /// eta = Ms / V, the solids concentration of equation \[48\].
        DryDensity: "dry density" ["solids concentration", "dry unit weight"], Density, SOLID_MASS, VOLUME;
        /// M / V.
        TotalDensity: "total density" ["bulk density", "density", "unit weight"], Density, MASS, VOLUME;
    }
}
