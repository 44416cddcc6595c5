//! Values read off a grading curve, as far as its points bear them out.

use swcc_grain::internal::{Bracket, Footing, coefficients};
use swcc_grain::{EffectiveDiameter, GradingCurve, Plasticity};
use swcc_models::Length;
use swcc_models::internal::Gravity;

use super::{Bound, Row};
use crate::declare::IntoSetting;
use crate::jobs::classification::symbol_and_name;
use crate::notice::Notice;

/// The diameters that every row has, by the percentage that passes them.
pub(super) const USUAL_PERCENTAGES: [f64; 6] = [10.0, 20.0, 30.0, 50.0, 60.0, 90.0];

const SHARE: (f64, f64) = (0.0, 1.0);
const POSITIVE: (f64, f64) = (0.0, f64::INFINITY);

/// Some columns, and what an engineer calls them.
#[derive(Default)]
struct Listed {
    columns: Vec<String>,
    topics: Vec<String>,
}

impl Listed {
    fn add(&mut self, column: &str, topic: &str) {
        self.columns.push(column.to_owned());
        if !self.topics.iter().any(|known| known == topic) {
            self.topics.push(topic.to_owned());
        }
    }

    fn notice(&self, code: &str, words: impl Fn(String) -> String) -> Option<Notice> {
        let notice = || Notice::new(code, Gravity::Serious, words(self.columns.join(", ")));
        (!self.topics.is_empty()).then(|| notice().in_short(words(self.topics.join(", "))))
    }
}

/// Reads values off a curve, and keeps track of those that lie beyond its points.
pub(super) struct Reader<'a> {
    curve: &'a GradingCurve,
    extrapolated: Listed,
    withheld: Listed,
    bounds: Vec<Bound>,
}

impl<'a> Reader<'a> {
    pub fn new(curve: &'a GradingCurve) -> Self {
        Self { curve, extrapolated: Listed::default(), withheld: Listed::default(), bounds: Vec::new() }
    }

    /// Notes what a column rests on, and says whether it is to have a value.
    fn admits(&mut self, column: &str, topic: &str, footing: Footing) -> bool {
        match footing {
            Footing::Measured => {}
            Footing::Near | Footing::Narrow => self.extrapolated.add(column, topic),
            // An equation has no points to lie beyond.
            Footing::Far if self.curve.measured().is_none() => {}
            Footing::Far => self.withheld.add(column, topic),
        }
        footing != Footing::Far
    }

    fn number(&mut self, column: &str, topic: &str, reading: Bracket, range: (f64, f64)) -> Option<f64> {
        self.bounds.extend(Bound::of(column, reading, range));
        self.admits(column, topic, reading.footing);
        reading.value()
    }

    fn size(&self, percent: f64) -> Bracket {
        self.curve.size_bracket(percent / 100.0)
    }

    pub fn row(&mut self, plasticity: Option<Plasticity>) -> Row {
        let mut row = Row::default();
        let curve = self.curve;
        macro_rules! numbers {
            ($topic:expr, $range:expr, $($column:ident: $reading:expr),+) => {$(
                row.$column = self.number(stringify!($column), $topic, $reading, $range);
            )+};
        }
        if let Some((groups, shares)) = curve.uscs_groups(plasticity).zip(curve.uscs_summary()) {
            let (symbol, name) = symbol_and_name(&groups.value);
            (row.uscs, row.uscs_name) = (Some(symbol), Some(name));
            if groups.extrapolated {
                self.extrapolated.add("uscs", "the USCS symbol");
            }
            numbers!("the USCS fractions", SHARE, uscs_gravel: shares.gravel, uscs_sand: shares.sand, uscs_fines: shares.fines);
            let [silt, clay] = curve.silt_and_clay_sized();
            numbers!("the clay-sized share", SHARE, uscs_silt_sized: silt, uscs_clay_sized: clay);
        }
        if let Some((textures, [gravel, sand, silt, clay])) = curve.textures().zip(curve.usda_brackets()) {
            match textures.stated {
                Some(class) if class.extrapolated => self.extrapolated.add("texture", "the USDA texture"),
                Some(_) => {}
                None => self.withheld.add("texture", "the USDA texture"),
            }
            row.texture = textures.stated.map(|class| class.value.to_string());
            row.possible_textures = Some(textures.possible.iter().map(ToString::to_string).collect());
            numbers!("the USDA gravel", SHARE, usda_gravel: gravel);
            numbers!("the USDA sand", SHARE, usda_sand: sand);
            numbers!("the USDA silt and clay", SHARE, usda_silt: silt, usda_clay: clay);
        }
        let [d10, d20, d30, d50, d60, d90] = USUAL_PERCENTAGES.map(|percent| self.size(percent));
        numbers!("D10", POSITIVE, d10_mm: d10);
        numbers!("D20", POSITIVE, d20_mm: d20);
        numbers!("D30", POSITIVE, d30_mm: d30);
        numbers!("D50", POSITIVE, d50_mm: d50);
        numbers!("D60", POSITIVE, d60_mm: d60);
        numbers!("D90", POSITIVE, d90_mm: d90);
        let [cu, cc] = coefficients([d10, d30, d60]);
        numbers!("Cu", (1.0, f64::INFINITY), cu: cu);
        numbers!("Cc", POSITIVE, cc: cc);
        numbers!("the effective diameters", POSITIVE,
            kruger_diameter_mm: curve.effective_bracket(EffectiveDiameter::Kruger),
            kozeny_diameter_mm: curve.effective_bracket(EffectiveDiameter::Kozeny),
            zamarin_diameter_mm: curve.effective_bracket(EffectiveDiameter::Zamarin));
        self.phi_statistics(&mut row);
        row
    }

    fn phi_statistics(&mut self, row: &mut Row) {
        let Some(phi) = self.curve.phi_statistics().map(|statistics| statistics.value) else { return };
        // A statistic is as well known as the outermost percentiles that it rests on.
        let [median, quartiles, sixteenth, fifth] = [50.0, 25.0, 16.0, 5.0]
            .map(|outermost| self.size(outermost).footing.max(self.size(100.0 - outermost).footing));
        macro_rules! columns {
            ($footing:expr, $($column:ident: $cell:expr),+) => {$(
                if self.admits(stringify!($column), "some of the phi statistics", $footing) {
                    row.$column = $cell.into_setting();
                }
            )+};
        }
        columns!(median, mode_phi: phi.mode, median_phi: phi.median);
        columns!(sixteenth, inman_mean_phi: phi.inman_mean, graphic_mean_phi: phi.graphic_mean, size_class: phi.size_class());
        columns!(quartiles, quartile_deviation_phi: phi.quartile_deviation);
        columns!(sixteenth, graphic_deviation_phi: phi.graphic_deviation);
        columns!(fifth, inclusive_deviation_phi: phi.inclusive_deviation, sorting_class: phi.sorting_class());
        columns!(quartiles, quartile_skewness_phi: phi.quartile_skewness);
        columns!(sixteenth, graphic_skewness: phi.graphic_skewness);
        columns!(fifth, inclusive_skewness: phi.inclusive_skewness, skewness_class: phi.skewness_class(),
            graphic_kurtosis: phi.graphic_kurtosis, kurtosis_class: phi.kurtosis_class());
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
            values.push(self.number(column, &format!("D{percent}"), self.size(percent), POSITIVE));
        }
        for (size, (column, _)) in sizes.iter().zip(&columns[percentages.len()..]) {
            let share = self.curve.share_bracket(size.millimetres());
            values.push(self.number(column, "some of the shares passing", share, SHARE));
        }
        values
    }

    /// Forgets the doubts that a report in brief has no need of: it shows limits in place of what is withheld, and only
    /// some of the values.
    pub fn in_brief(&mut self) {
        const UNSHOWN: [&str; 6] = [
            "the clay-sized share",
            "the USDA gravel",
            "D20",
            "D90",
            "the effective diameters",
            "some of the phi statistics",
        ];
        self.withheld = Listed::default();
        self.extrapolated.topics.retain(|topic| !UNSHOWN.contains(&topic.as_str()));
    }

    /// Completes a row with what lay beyond the points, and says so.
    pub fn finish(self, row: &mut Row) -> Vec<Notice> {
        let withheld = self.withheld.notice("not-measured", |what| {
            format!("too far beyond the measured sizes for a value: {what}; add hydrometer points or sieves to get one")
        });
        let extrapolated = self
            .extrapolated
            .notice("extrapolated", |what| format!("extrapolated beyond the measured sizes: {what}"));
        row.extrapolated = Some(self.extrapolated.columns);
        row.bounds = Some(self.bounds);
        withheld.into_iter().chain(extrapolated).collect()
    }
}
