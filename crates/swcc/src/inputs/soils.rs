//! Soils from a table, from gradings, and from properties that are given one by one.

use std::collections::BTreeMap;

use swcc_grain::{Grading, GradingCurve, GradingEquation, Texture};
use swcc_io::{Sample, Source, TableOptions, read_gradings, read_soils};
use swcc_models::internal::{Gravity, suggestion};
use swcc_ptf::internal::Kind;
use swcc_ptf::{Input, Soil};

use super::names::ByName;
use super::supplied::Supplied;
use super::table::TableSettings;
use crate::error::{Error, no_result, wrong};
use crate::log::Log;
use crate::notice::{Notice, notices};

settings! {
    /// What is known of some soils.
    Soils() {
        /// A table with a soil in each row. The other options supply what it lacks.
        file: Option<Source>,
        /// Gradings, as a table or an AGS4 file whose samples are matched to the soils by name, or one equation.
        grain: Option<Supplied<GradingEquation>>,
        /// The USDA texture class.
        texture: Option<Texture>,
        /// Index properties as text, such as `[("clay", "20%"), ("dry_density", "1.5g/cm3")]`. The names are
        /// those of [`Input`], with underscores.
        properties: BTreeMap<String, String>,
        /// How to read `file` or, without one, `grain`.
        table: TableSettings,
    }
}

conversions! {
    [const N: usize] [(&str, &str); N] => BTreeMap<String, String>, |pairs| {
        pairs.into_iter().map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
    };
}

/// One soil, before its grading curve has been worked out.
pub(crate) struct SoilEntry {
    pub name: String,
    /// Or why no method can run on it.
    pub properties: Result<Soil, Error>,
    grading: Option<Grading>,
    /// What was wrong with its row or its grading.
    pub notices: Vec<Notice>,
}

impl SoilEntry {
    fn new(name: &str, properties: Result<Soil, Error>, notices: Vec<Notice>) -> Self {
        Self { name: name.to_owned(), properties, grading: None, notices }
    }

    pub fn soil(&self) -> Result<Soil, Error> {
        Ok(
            with_given!(self.properties.clone()?, with_grading: self.grading.as_ref().map(GradingCurve::through)),
        )
    }
}

fn option_of(input: Input) -> String {
    input.name().replace(' ', "_")
}

/// Beside a bare 45, which is a percentage, a bare 0.5 may be one too.
fn check_bare_shares(given: &[(Input, &String)]) -> Result<(), Error> {
    let is_percentage_by_custom = |input: Input| {
        matches!(input.kind(), Kind::Share | Kind::Limit)
            && !matches!(input, Input::Porosity | Input::PackingPorosity)
    };
    let shares = given.iter().filter(|given| is_percentage_by_custom(given.0));
    let mut bare =
        shares.filter_map(|(input, text)| Some((option_of(*input), text.trim().parse::<f64>().ok()?)));
    match (bare.clone().find(|given| given.1 > 1.0), bare.find(|given| given.1 > 0.0 && given.1 < 1.0)) {
        (Some((other, percent)), Some((name, value))) => Err(wrong(format!(
            "beside `{other}={percent}`, `{name}={value}` could be a fraction or a percentage; write it with a % sign"
        ))),
        _ => Ok(()),
    }
}

impl Soils {
    /// What holds for every soil.
    fn common(&self) -> Result<Soil, Error> {
        let options: Vec<String> = Input::all().iter().copied().map(option_of).collect();
        if let Some(name) = self.properties.keys().find(|name| !options.contains(name)) {
            let hint = suggestion(name, options.iter().map(String::as_str));
            return Err(wrong(format!("unknown property '{name}'; {hint}")));
        }
        let given = Input::all().iter().zip(&options);
        let given: Vec<_> =
            given.filter_map(|(&input, option)| Some((input, self.properties.get(option)?))).collect();
        check_bare_shares(&given)?;
        let mut soil = with_given!(Soil::default(), with_texture: self.texture);
        for (input, text) in given {
            soil = soil.with(input, input.parse(text).map_err(wrong)?).map_err(wrong)?;
        }
        if let Some(Supplied::Value(equation)) = &self.grain {
            soil = soil.with_grading(GradingCurve::of_equation(equation.clone(), None));
        }
        Ok(soil)
    }

    /// The soils of the table with their gradings, and then the gradings that have no row in it.
    pub(crate) fn entries(&self, log: &mut Log) -> Result<Vec<SoilEntry>, Error> {
        let common = self.common()?;
        let mut gradings = Vec::new();
        if let Some(Supplied::File(source)) = &self.grain {
            let options = if self.file.is_some() { TableOptions::default() } else { self.table.options()? };
            let file = read_gradings(source, &options)?;
            log.read(&file.reading);
            gradings = file.samples;
        }
        let mut entries = Vec::new();
        if let Some(source) = &self.file {
            let file = read_soils(source, &self.table.options()?)?;
            log.read(&file.reading);
            for Sample { name, data, warnings, .. } in file.samples {
                let soil =
                    data.map_err(Error::from).and_then(|soil| soil.completed_by(&common).map_err(no_result));
                entries.push(SoilEntry::new(&name, soil, notices(&warnings)));
            }
        } else if self.grain.is_none() && common == Soil::default() {
            return Err(wrong("give a file of soils, a grading with `grain`, or some properties"));
        }

        let gradings = ByName::new(gradings, |sample| &sample.name, entries.len() == 1);
        let mut is_matched = vec![false; gradings.all().len()];
        for entry in &mut entries {
            if let Some(place) = gradings.place(&entry.name) {
                is_matched[place] = true;
                self.attach(&gradings.all()[place], entry);
            }
        }
        for (sample, _) in gradings.all().iter().zip(is_matched).filter(|(_, is_matched)| !is_matched) {
            let unmatched =
                Notice::new("unmatched", Gravity::Grave, "the file of soils has no row of this name");
            let notices = Vec::from_iter(self.file.is_some().then_some(unmatched));
            let mut entry = SoilEntry::new(&sample.name, Ok(common.clone()), notices);
            self.attach(sample, &mut entry);
            entries.push(entry);
        }
        if entries.is_empty() {
            entries.push(SoilEntry::new("soil", Ok(common), Vec::new()));
        }
        Ok(entries)
    }

    fn attach(&self, sample: &Sample<Grading>, entry: &mut SoilEntry) {
        match &sample.data {
            Ok(grading) => entry.grading = Some(grading.clone()),
            Err(error) if self.file.is_none() => entry.properties = Err(error.clone().into()),
            Err(error) => {
                entry.notices.push(Notice::new(
                    "left-out",
                    Gravity::Grave,
                    format!("the grading was left out: {error}"),
                ));
            }
        }
    }
}
