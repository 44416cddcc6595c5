//! The values that are read off a grading curve.

use swcc_grain::{EffectiveDiameter, GradingCurve, GradingEquation, Plasticity, ReadOff};
use swcc_models::{Fraction, Length};

use crate::declare::IntoSetting;
use crate::error::Status;
use crate::notice::Notices;

/// The diameters that every row has, by the percentage that passes them.
pub(super) const USUAL_PERCENTAGES: [f64; 6] = [10.0, 20.0, 30.0, 50.0, 60.0, 90.0];

row! {
    /// One grading. Shares are fractions.
    Row {
        sample: Option<String> => "Sample",
        status: Status => "Status",
        model: Option<String> => "Fit",
        rmse: Option<f64> => "  RMSE",
        grading_curve: Option<GradingEquation> => "  curve",
        /// The columns whose values lie beyond the measured sizes.
        extrapolated: Option<Vec<String>>,
        /// Every doubt.
        warnings: Notices,
        uscs: Option<String> => "USCS symbol",
        uscs_gravel: Option<f64> => "  gravel",
        uscs_sand: Option<f64> => "  sand",
        uscs_fines: Option<f64> => "  fines",
        uscs_silt_sized: Option<f64> => "    0.005 to 0.075 mm",
        uscs_clay_sized: Option<f64> => "    below 0.005 mm",
        texture: Option<String> => "USDA texture",
        usda_gravel: Option<f64> => "  gravel, of the whole",
        usda_sand: Option<f64> => "  sand",
        usda_silt: Option<f64> => "  silt",
        usda_clay: Option<f64> => "  clay",
        d10_mm: Option<f64> => "D10 (mm)",
        d20_mm: Option<f64> => "D20 (mm)",
        d30_mm: Option<f64> => "D30 (mm)",
        d50_mm: Option<f64> => "D50 (mm)",
        d60_mm: Option<f64> => "D60 (mm)",
        d90_mm: Option<f64> => "D90 (mm)",
        cu: Option<f64> => "Uniformity Cu",
        cc: Option<f64> => "Curvature Cc",
        kruger_diameter_mm: Option<f64> => "Effective diameter, Kruger (mm)",
        kozeny_diameter_mm: Option<f64> => "Effective diameter, Kozeny (mm)",
        zamarin_diameter_mm: Option<f64> => "Effective diameter, Zamarin (mm)",
        mode_phi: Option<f64> => "Mode (phi)",
        median_phi: Option<f64> => "Median (phi)",
        inman_mean_phi: Option<f64> => "Inman mean (phi)",
        graphic_mean_phi: Option<f64> => "Graphic mean (phi)",
        size_class: Option<String> => "  which is",
        quartile_deviation_phi: Option<f64> => "Quartile deviation (phi)",
        graphic_deviation_phi: Option<f64> => "Graphic standard deviation (phi)",
        inclusive_deviation_phi: Option<f64> => "Inclusive standard deviation (phi)",
        sorting_class: Option<String> => "  which is",
        quartile_skewness_phi: Option<f64> => "Quartile skewness (phi)",
        graphic_skewness: Option<f64> => "Graphic skewness",
        inclusive_skewness: Option<f64> => "Inclusive skewness",
        skewness_class: Option<String> => "  which is",
        graphic_kurtosis: Option<f64> => "Graphic kurtosis",
        kurtosis_class: Option<String> => "  which is",
    }
}

/// Reads values off a curve, and keeps track of those that are extrapolated.
pub(super) struct Reader<'a> {
    curve: &'a GradingCurve,
    /// Their columns.
    pub extrapolated: Vec<String>,
    /// What an engineer calls them, each once.
    topics: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(curve: &'a GradingCurve) -> Self {
        Self { curve, extrapolated: Vec::new(), topics: Vec::new() }
    }

    fn read<T>(&mut self, column: &str, topic: &str, reading: Option<&ReadOff<T>>) {
        if reading.is_some_and(|reading| reading.extrapolated) {
            self.extrapolated.push(column.to_owned());
            if !self.topics.iter().any(|known| known == topic) {
                self.topics.push(topic.to_owned());
            }
        }
    }

    fn diameter(&self, percent: f64) -> Option<ReadOff<Length>> {
        self.curve.diameter(Fraction::clamped(percent / 100.0))
    }

    pub fn row(&mut self, plasticity: Option<Plasticity>) -> Row {
        let mut row = Row::default();
        // Fills the columns that come from one reading.
        macro_rules! columns {
            ($topic:expr, $reading:expr, |$value:ident| $($column:ident: $cell:expr),+) => {
                let reading = $reading;
                if let Some(ReadOff { value: $value, .. }) = &reading {$(
                    row.$column = $cell.into_setting();
                    self.read(stringify!($column), $topic, reading.as_ref());
                )+}
            };
        }
        let uscs = self.curve.uscs(plasticity);
        columns!("the USCS symbol", uscs.clone(), |uscs| uscs: uscs.symbols.join(" or "),
            uscs_gravel: uscs.gravel.value(), uscs_sand: uscs.sand.value(), uscs_fines: uscs.fines.value());
        let fines = row.uscs_fines.unwrap_or(0.0);
        columns!("the clay-sized share", uscs.map(|uscs| uscs.value.clay_sized), |clay|
            uscs_silt_sized: (fines - clay.value()).max(0.0), uscs_clay_sized: clay.value());
        columns!("the USDA texture", self.curve.usda(), |usda| texture: usda.texture().name(),
            usda_gravel: usda.gravel.value(), usda_sand: usda.sand.value(), usda_silt: usda.silt.value(),
            usda_clay: usda.clay.value());
        columns!("D10", self.diameter(10.0), |size| d10_mm: size.millimetres());
        columns!("D20", self.diameter(20.0), |size| d20_mm: size.millimetres());
        columns!("D30", self.diameter(30.0), |size| d30_mm: size.millimetres());
        columns!("D50", self.diameter(50.0), |size| d50_mm: size.millimetres());
        columns!("D60", self.diameter(60.0), |size| d60_mm: size.millimetres());
        columns!("D90", self.diameter(90.0), |size| d90_mm: size.millimetres());
        columns!("Cu", self.curve.uniformity(), |cu| cu: *cu);
        columns!("Cc", self.curve.curvature(), |cc| cc: *cc);
        let (curve, topic) = (self.curve, "the effective diameters");
        let effective = |kind| Some(curve.effective_diameter(kind));
        columns!(topic, effective(EffectiveDiameter::Kruger), |size| kruger_diameter_mm: size.millimetres());
        columns!(topic, effective(EffectiveDiameter::Kozeny), |size| kozeny_diameter_mm: size.millimetres());
        columns!(topic, effective(EffectiveDiameter::Zamarin), |size| zamarin_diameter_mm: size.millimetres());

        // A statistic is extrapolated if the outermost percentiles that it rests on are.
        let statistics = curve.phi_statistics();
        let [median, quartiles, sixteenth, fifth] = [50.0, 25.0, 16.0, 5.0].map(|outermost| {
            let mut reading = statistics?;
            let ends = [outermost, 100.0 - outermost].map(|percent| self.diameter(percent));
            reading.extrapolated = ends.iter().any(|end| end.is_none_or(|size| size.extrapolated));
            Some(reading)
        });
        let topic = "some of the phi statistics";
        columns!(topic, median, |phi| mode_phi: phi.mode, median_phi: phi.median);
        columns!(topic, sixteenth, |phi| inman_mean_phi: phi.inman_mean, graphic_mean_phi: phi.graphic_mean,
            size_class: phi.size_class());
        columns!(topic, quartiles, |phi| quartile_deviation_phi: phi.quartile_deviation);
        columns!(topic, sixteenth, |phi| graphic_deviation_phi: phi.graphic_deviation);
        columns!(topic, fifth, |phi| inclusive_deviation_phi: phi.inclusive_deviation, sorting_class: phi.sorting_class());
        columns!(topic, quartiles, |phi| quartile_skewness_phi: phi.quartile_skewness);
        columns!(topic, sixteenth, |phi| graphic_skewness: phi.graphic_skewness);
        columns!(topic, fifth, |phi| inclusive_skewness: phi.inclusive_skewness, skewness_class: phi.skewness_class(),
            graphic_kurtosis: phi.graphic_kurtosis, kurtosis_class: phi.kurtosis_class());
        row
    }

    /// The diameters that these percentages pass, and then the shares that pass these sizes.
    pub fn further(
        &mut self,
        percentages: &[f64],
        sizes: &[Length],
        columns: &[(String, String)],
    ) -> Vec<Option<f64>> {
        let mut values = Vec::new();
        for (&percent, (column, _)) in percentages.iter().zip(columns) {
            let size = self.diameter(percent);
            self.read(column, &format!("D{percent}"), size.as_ref());
            values.push(size.map(|size| size.value.millimetres()));
        }
        for (&size, (column, _)) in sizes.iter().zip(&columns[percentages.len()..]) {
            let share = self.curve.passing(size);
            self.read(column, "some of the shares passing", Some(&share));
            values.push(Some(share.value.value()));
        }
        values
    }

    pub fn extrapolation_in_words(&self) -> String {
        format!("extrapolated beyond the measured sizes: {}", self.topics.join(", "))
    }
}
