//! Soils from a table, from gradings, and from properties that are given one by one.

use std::collections::BTreeMap;

use swcc_grain::{Grading, GradingCurve, GradingEquation, Texture};
use swcc_io::internal::{Points, read_graded_soils};
use swcc_io::{Sample, TableOptions};
use swcc_models::internal::{Gravity, rounded, suggestion};
use swcc_ptf::internal::Kind;
use swcc_ptf::{Input, Soil};

use super::soil_list::{SoilFiles, SoilList};
use super::supplied::Supplied;
use super::table::TableSettings;
use super::{Files, parts, unused_beside_table};
use crate::error::{Error, no_result, wrong};
use crate::log::Log;
use crate::notice::Notice;

/// A share of one soil may differ by so much between the two tests.
const SIEVE_AGAINST_HYDROMETER: f64 = 0.03;

settings! {
    /// What is known of some soils.
    Soils() {
        /// Tables with a soil in each row, where the other options supply what a row lacks; or AGS4 files.
        file: Option<Files>,
        /// Gradings, as a table or an AGS4 file whose samples are matched to the soils by name, or one equation.
        /// An AGS4 file brings the index tests of each sample, which hold where nothing else is given.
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
    pub(crate) fn new(name: String, properties: Soil) -> Self {
        Self { name, properties: Ok(properties), grading: None, notices: Vec::new() }
    }

    pub(crate) fn attach(&mut self, grading: Grading, tested: &Soil) {
        self.grading = Some(grading);
        if let Ok(given) = &self.properties {
            self.properties = with_tests(given, tested, &mut self.notices);
        }
    }

    /// Warns of more clay than fines, which include it. Some methods take the one, and some the other.
    pub(crate) fn check_fines(&mut self) {
        let Ok(soil) = &self.properties else { return };
        let (Some(clay), Some(fines)) = (soil.given(Input::Clay), soil.given(Input::Passing200)) else {
            return;
        };
        // The clay may be a share of what is finer than 2 mm, and the fines one of the whole. Gravel has no pores, so it
        // is at most twice as dense as the soil between it.
        let by_volume = soil.given(Input::GravelByVolume).map(|share| 2.0 * share / (1.0 + share));
        let gravel = soil.given(Input::Gravel).or(by_volume).unwrap_or(0.0);
        if clay * (1.0 - gravel) > fines + SIEVE_AGAINST_HYDROMETER {
            let [clay, fines] = [clay, fines].map(|share| rounded(100.0 * share));
            let message = format!(
                "{clay} % of clay is more than the {fines} % of fines that include it, and a method may take either; check both, and any gravel"
            );
            self.notices.push(Notice::new("conflicting-inputs", Gravity::Grave, message));
        }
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
pub(crate) fn check_bare_shares(
    given: &[(Input, &String)],
    option_of: fn(Input) -> String,
) -> Result<(), Error> {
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
    /// Whether anything is known.
    pub(crate) fn is_given(&self) -> bool {
        self.file.is_some() || self.grain.is_some() || self.texture.is_some() || !self.properties.is_empty()
    }

    /// Whether the soils come from files, in which each has a name.
    pub(crate) fn has_names(&self) -> bool {
        self.file.is_some() || self.grain.as_ref().is_some_and(|grain| grain.value().is_err())
    }

    /// What holds for every soil.
    pub(crate) fn common(&self) -> Result<Soil, Error> {
        let options: Vec<String> = Input::all().iter().copied().map(option_of).collect();
        if let Some(name) = self.properties.keys().find(|name| !options.contains(name)) {
            let hint = suggestion(name, options.iter().map(String::as_str));
            return Err(wrong(format!("unknown property '{name}'; {hint}")));
        }
        let given = Input::all().iter().zip(&options);
        let given: Vec<_> =
            given.filter_map(|(&input, option)| Some((input, self.properties.get(option)?))).collect();
        check_bare_shares(&given, option_of)?;
        let mut soil = with_given!(Soil::default(), with_texture: self.texture);
        for (input, text) in given {
            soil = soil.with(input, input.parse(text).map_err(wrong)?).map_err(wrong)?;
        }
        if let Some(Supplied::Value(equation)) = &self.grain {
            soil = soil.with_grading(GradingCurve::of_equation(equation.clone(), None));
        }
        Ok(soil)
    }

    fn gradings(&self, log: &mut Log) -> Result<Vec<Sample<(Grading, Soil)>>, Error> {
        let Some(Err(files)) = self.grain.as_ref().map(Supplied::value) else { return Ok(Vec::new()) };
        let options = if self.file.is_some() { TableOptions::default() } else { self.table.options()? };
        let read = files.read(&options, log, |file| read_graded_soils(file, &options).map(parts));
        Ok(read
            .map_err(|error| if self.file.is_some() { error.for_another_job("grain") } else { error })?
            .into_samples())
    }

    /// Says which of the options give way to the values of the tables.
    fn unused_beside(&self, rows: &SoilFiles, common: &Soil) -> Vec<Notice> {
        // The texture is the one that is no input.
        let inputs = Input::all().iter().copied().filter(|&input| common.has(input));
        let given: Vec<Option<Input>> = inputs.map(Some).chain(self.texture.map(|_| None)).collect();
        if given.is_empty() {
            return Vec::new();
        }
        let mut has_own = vec![Vec::new(); given.len()];
        for i in 0..rows.count() {
            let Ok((None, soil)) = rows.sample(i).data else { continue };
            for (input, has_own) in given.iter().zip(&mut has_own) {
                has_own.push(input.map_or(soil.has_texture(), |input| soil.has(input)));
            }
        }
        let notice = |(input, has_own): (Option<Input>, Vec<bool>)| {
            unused_beside_table(&input.map_or("texture".to_owned(), option_of), has_own.into_iter())
        };
        given.into_iter().zip(has_own).filter_map(notice).collect()
    }

    /// Reads the files.
    pub(crate) fn list(&self, points: Points, log: &mut Log) -> Result<SoilList, Error> {
        let common = self.common()?;
        let gradings = self.gradings(log)?;
        let rows = match &self.file {
            Some(files) => SoilFiles::read(files, &self.table.options()?, points, log)?,
            None if self.grain.is_none() && common == Soil::default() => {
                return Err(wrong("give a file of soils, a grading with `grain`, or some properties"));
            }
            None => SoilFiles::default(),
        };
        log.show(self.unused_beside(&rows, &common));
        Ok(SoilList::new(common, rows, gradings, log))
    }

    /// Every soil at once, without measured water contents.
    pub(crate) fn entries(&self, log: &mut Log) -> Result<Vec<SoilEntry>, Error> {
        let list = self.list(Points::Ignored, log)?;
        Ok((0..list.count()).map(|i| list.entry(i)).collect())
    }
}

/// A soil with the index tests that came with its grading, where nothing of their kind is given.
pub(crate) fn with_tests(given: &Soil, tested: &Soil, doubts: &mut Vec<Notice>) -> Result<Soil, Error> {
    // Values of one kind must agree with each other, so they all come from one source.
    const KINDS: [(&str, &[Input]); 3] = [
        ("Atterberg limits", &[Input::LiquidLimit, Input::PlasticLimit, Input::PlasticityIndex]),
        ("density", &[Input::DryDensity, Input::Porosity, Input::VoidRatio]),
        ("particle density", &[Input::ParticleDensity]),
    ];
    let mut tested = tested.clone();
    for (kind, inputs) in KINDS {
        if inputs.iter().any(|&input| given.has(input)) && inputs.iter().any(|&input| tested.has(input)) {
            tested = inputs.iter().fold(tested, |soil, &input| soil.without(input));
            let message = format!("what is given takes the place of the {kind} in the file");
            doubts.push(Notice::new("replaced", Gravity::Minor, message));
        }
    }
    given.clone().completed_by(&tested).map_err(no_result)
}
