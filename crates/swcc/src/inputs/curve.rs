//! A retention curve that is spelt out, or taken from a saved result.

use swcc_hydraulic::PermeabilityFunction;
use swcc_io::internal::{SavedFit, SavedShrinkage};
use swcc_io::{SavedCurve, Source, read_curves};
use swcc_models::internal::Gravity;
use swcc_models::{Basis, Curve, Permeability, Retention, Suction};
use swcc_volume::ShrinkingSoil;

use super::soil_function::{SavedFunction, SoilFunction};
use super::supplied::Supplied;
use crate::error::{Error, no_result, wrong};
use crate::log::Log;
use crate::notice::{Notice, SAVED_WARNING};

settings! {
    /// A retention curve. An option of this type can also be set from a [`Curve`], from a saved file, or from the
    /// response of `fit`, `ptf`, `hysteresis`, `permeability` or `permeability_fit`, whose warnings and permeability
    /// function then carry over. A streamed response has no rows to give.
    CurveChoice(from: Supplied<Curve>) {
        /// The sample to take from a file that holds several.
        sample: Option<String>,
        /// The model or method to take from a file, instead of the recommended one.
        pick: Option<String>,
    }
}

conversions! {
    [] Curve => CurveChoice, CurveChoice::new;
    [] Source => CurveChoice, CurveChoice::new;
    [] Curve => Option<CurveChoice>, |curve| Some(CurveChoice::new(curve));
    [] Source => Option<CurveChoice>, |file| Some(CurveChoice::new(file));
}

/// Lets a job's response stand wherever its saved file can.
macro_rules! as_saved_file {
    ($($job:ident),+) => {$(conversions! {
        [] &$crate::Response<$crate::$job::Results> => Supplied<Curve>, |response| {
            let json = response.to_text($crate::Format::Json);
            Supplied::File(Source::of_text(concat!("the result of ", stringify!($job)), json))
        };
        [] &$crate::Response<$crate::$job::Results> => CurveChoice, |response| CurveChoice::new(response);
        [] &$crate::Response<$crate::$job::Results> => Option<CurveChoice>, |response| Some(CurveChoice::new(response));
    })+};
}

as_saved_file!(fit, ptf, permeability, permeability_fit, hysteresis);

/// A curve with its label and the warnings that were saved with it.
pub(crate) struct Labelled {
    pub label: String,
    pub curve: Curve,
    pub notices: Vec<Notice>,
    /// The same with what its fit had to assume, for a job that saves the curve again.
    pub history: Vec<Notice>,
    /// Its sample, or nothing.
    pub sample: String,
    pub function: SavedFunction,
    /// For a soil that shrinks, whose saturation the curve is.
    pub shrinkage: Option<SavedShrinkage>,
    /// For a fit, the lowest and the highest suction of its points.
    pub measured: Option<(Suction, Suction)>,
    pub fit: SavedFit,
}

/// The remedy for the fit of a soil that shrinks that was saved without its volume.
pub(crate) const FIT_AGAIN: &str =
    "run swcc fit again with `shrinkage` and `specific_gravity`, and give the JSON that it saves";

impl Labelled {
    fn spelt_out(curve: &Curve) -> Self {
        Self {
            label: curve.model().to_string(),
            curve: curve.clone(),
            notices: Vec::new(),
            history: Vec::new(),
            sample: String::new(),
            function: None,
            shrinkage: None,
            measured: None,
            fit: SavedFit::default(),
        }
    }

    /// Says which curve of a saved file is used.
    fn announced(self, log: &mut Log) -> Self {
        if !self.sample.is_empty() {
            log.understood(format_args!("using the {} curve of {}", self.label, self.sample));
        }
        self
    }

    pub fn shrinking(&self) -> Option<&ShrinkingSoil> {
        match &self.shrinkage {
            Some(SavedShrinkage::Whole(soil)) => Some(soil),
            _ => None,
        }
    }

    /// The curve for water contents on this basis. The saved fit of a soil that shrinks has one for each basis, and
    /// without one gives its saturation. Any other curve is left as it is.
    pub fn on(&self, basis: Option<Basis>, log: &mut Log) -> Result<Curve, Error> {
        match (self.shrinking(), basis) {
            (Some(soil), Some(Basis::Gravimetric)) => Ok(soil.by_mass().clone()),
            (Some(soil), Some(Basis::Volumetric)) => {
                // No equation has this curve, and twenty points to a decade follow it closely.
                let suctions = Suction::clamped_kpa(1e-3).log_spaced(Suction::OVEN_DRY, 181);
                Curve::through_points(suctions.map(|at| (at, soil.water_content(at)))).map_err(no_result)
            }
            (Some(_), None) => {
                let message = "this soil shrinks, and its water contents are taken as degrees of saturation; for ones by mass give `basis=gravimetric`, or by volume `basis=volumetric`";
                log.raise([Notice::new("assumed-saturation", Gravity::Grave, message).settled_by("basis")]);
                Ok(self.curve.clone())
            }
            _ => Ok(self.curve.clone()),
        }
    }

    pub fn saved_ksat(&self) -> Option<Permeability> {
        self.function.as_ref()?.as_ref().ok()?.ksat
    }

    /// Whether the curve is on this basis, and no saved volume goes with it.
    pub fn is_rigid_on(&self, basis: Basis) -> bool {
        self.curve.basis() == basis && self.shrinking().is_none()
    }

    pub fn lacks_shrinkage(&self) -> bool {
        self.shrinkage == Some(SavedShrinkage::Lacking)
    }

    /// The saved function, if its cut-off changes the water contents.
    pub fn cut_off(&self) -> Option<PermeabilityFunction> {
        let saved = self.function.as_ref()?.as_ref().ok()?;
        let at = saved.settings.cutoff.filter(|_| self.shrinkage.is_none())?;
        saved.of_curve(&self.curve).filter(|function| function.saturated_up_to() == at)
    }

    fn of(saved: SavedCurve, file: &Source) -> Self {
        let assumed = assumptions(&saved);
        let function = saved.permeability.map(|options| SoilFunction::read(options, file.name()));
        // The doubts about the equation and its function are raised by whoever uses them, if they still hold.
        let mut own: Vec<String> = saved.curve.warnings(&[]).iter().map(letters).collect();
        if let Some(Ok(function)) = &function
            && function.is_fitted()
            && let Some(function) = function.of_curve(&saved.curve)
        {
            own.extend(function.warnings().iter().map(letters));
        }
        let others = saved.warnings.iter().filter(|warning| !own.contains(&letters(warning)));
        let gravity = |warning| if saved.notes.contains(warning) { Gravity::Note } else { Gravity::Serious };
        let notices: Vec<Notice> =
            others.map(|warning| Notice::new(SAVED_WARNING, gravity(warning), warning)).collect();
        Self {
            label: saved.label,
            curve: saved.curve,
            history: [assumed, notices.clone()].concat(),
            notices,
            sample: saved.sample,
            function,
            shrinkage: saved.shrinkage,
            measured: saved.measured,
            fit: saved.fit,
        }
    }
}

/// A message without what depends on how a front end spells options.
fn letters(message: &impl ToString) -> String {
    message.to_string().replace(|c: char| !c.is_alphanumeric(), "")
}

fn assumptions(saved: &SavedCurve) -> Vec<Notice> {
    let assumed = saved.assumed.iter().map(|what| Notice::new("assumed-reading", Gravity::Grave, what));
    assumed.map(|notice| notice.after("when the curve was fitted, ")).collect()
}

const ONE_FILE: &str = "a retention curve comes from one saved result; give that file alone";

fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let mut names: Vec<&str> = names.map(String::as_str).collect();
    names.dedup();
    if names.len() > 12 {
        names.splice(12.., ["..."]);
    }
    names.join(", ")
}

/// The curves of one sample of a file that `pick` names. `curves` is all that the file holds.
fn of_sample<'a>(
    curves: &'a [SavedCurve],
    file: &str,
    sample: Option<&str>,
    pick: Option<&str>,
    log: &mut Log,
) -> Result<Vec<&'a SavedCurve>, Error> {
    let samples = || listed(curves.iter().map(|saved| &saved.sample));
    let own: Vec<&SavedCurve> =
        curves.iter().filter(|saved| sample.is_none_or(|name| saved.sample == name)).collect();
    let Some(first) = own.first() else {
        return Err(
            wrong(format!("{file} has no curve for that sample; it has {}", samples())).settled_by("sample")
        );
    };
    log.show(assumptions(first));
    if own.iter().any(|other| other.sample != first.sample) {
        let message = format!("{file} holds several samples ({}); choose one with `sample`", samples());
        return Err(wrong(message).settled_by("sample"));
    }
    let is_picked = |saved: &&SavedCurve| pick.is_none_or(|name| saved.label.eq_ignore_ascii_case(name));
    let picked: Vec<&SavedCurve> = own.iter().copied().filter(is_picked).collect();
    if picked.is_empty() {
        let labels = listed(own.iter().map(|saved| &saved.label));
        return Err(wrong(format!("`pick` names nothing in {file}; it has {labels}")).settled_by("pick"));
    }
    Ok(picked)
}

/// The recommended one of a sample's curves, or its only one.
fn recommended(curves: &[&SavedCurve], file: &Source) -> Result<Labelled, Error> {
    let Some(&saved) = curves.iter().find(|saved| saved.recommended || curves.len() == 1) else {
        let labels = listed(curves.iter().map(|saved| &saved.label));
        let message = format!("holds several curves ({labels}) and recommends none; choose one with `pick`");
        return Err(no_result(format!("{} {message}", file.name())).settled_by("pick"));
    };
    Ok(Labelled::of(saved.clone(), file))
}

impl CurveChoice {
    /// Every curve, the recommended one first. With `best_only` there is that one alone, whatever `pick` says.
    pub(crate) fn all(&self, best_only: bool, log: &mut Log) -> Result<Vec<Labelled>, Error> {
        match &self.from {
            Supplied::Value(curve) => Ok(vec![Labelled::spelt_out(curve)]),
            Supplied::File(file) => {
                let all = read_curves(file)?;
                let pick = self.pick.as_deref().filter(|_| !best_only);
                let mut curves = of_sample(&all, file.name(), self.sample.as_deref(), pick, log)?;
                curves.sort_by_key(|saved| !saved.recommended);
                curves.truncate(if best_only { 1 } else { usize::MAX });
                Ok(curves.into_iter().map(|saved| Labelled::of(saved.clone(), file)).collect())
            }
            Supplied::Files(_) => Err(wrong(ONE_FILE)),
        }
    }

    pub(crate) fn load(&self, log: &mut Log) -> Result<Curve, Error> {
        Ok(self.load_whole(log)?.curve)
    }

    /// The curve of each sample, with its warnings left for the caller to show. The samples are that of the choice, or
    /// else those of `samples`, or else all that the file has.
    pub(crate) fn each(&self, samples: &[String], log: &mut Log) -> Result<Vec<Labelled>, Error> {
        let (Supplied::File(file), None) = (&self.from, &self.sample) else {
            return Ok(vec![self.taken(log)?.announced(log)]);
        };
        let all = read_curves(file)?;
        let mut samples: Vec<&String> = samples.iter().collect();
        if samples.is_empty() {
            samples.extend(all.iter().map(|saved| &saved.sample));
            samples.dedup();
        }
        let mut each = Vec::new();
        for sample in samples {
            let curves = of_sample(&all, file.name(), Some(sample), self.pick.as_deref(), log)?;
            each.push(recommended(&curves, file)?.announced(log));
        }
        Ok(each)
    }

    /// The curve with what was saved beside it, for a job that has no use for its permeability function.
    pub(crate) fn load_whole(&self, log: &mut Log) -> Result<Labelled, Error> {
        let saved = self.load_with_function(log)?;
        if let Some(function) = saved.cut_off() {
            let message = format!(
                "the saved permeability function keeps the soil saturated up to {}, which changes the curve; that cut-off is left out here",
                function.saturated_up_to()
            );
            log.raise([Notice::new("cut-off-left-out", Gravity::Minor, message)]);
        }
        Ok(saved)
    }

    /// The curve with what was saved beside it, after showing its warnings.
    pub(crate) fn load_with_function(&self, log: &mut Log) -> Result<Labelled, Error> {
        let mut saved = self.taken(log)?.announced(log);
        log.show(std::mem::take(&mut saved.notices));
        Ok(saved)
    }

    /// The same, with its warnings and the choice left for the caller to announce.
    pub(crate) fn taken(&self, log: &mut Log) -> Result<Labelled, Error> {
        let file = match &self.from {
            Supplied::Value(curve) => {
                let unused = Notice::new(
                    "unused-option",
                    Gravity::Minor,
                    "`sample` and `pick` are for a saved file, and this curve is spelt out",
                );
                log.show((self.sample.is_some() || self.pick.is_some()).then_some(unused));
                return Ok(Labelled::spelt_out(curve));
            }
            Supplied::File(file) => file,
            Supplied::Files(_) => return Err(wrong(ONE_FILE)),
        };
        let all = read_curves(file)?;
        recommended(&of_sample(&all, file.name(), self.sample.as_deref(), self.pick.as_deref(), log)?, file)
    }

    /// The curve alone, for a job whose result holds a curve but neither its volume nor its permeability function.
    pub(crate) fn load_to_pass_on(&self, log: &mut Log) -> Result<(Curve, Vec<Notice>), Error> {
        let saved = self.load_whole(log)?;
        let message = "this curve is the saturation of a soil that shrinks, and no one porosity turns it into water by volume; for flow, use the JSON that swcc fit saved";
        let doubt = saved.shrinkage.map(|_| Notice::new("saturation-only", Gravity::Serious, message));
        let message =
            "the saved permeability function and its ksat belong to the given curve, and are not passed on";
        let lost = saved.function.map(|_| Notice::new("function-not-saved", Gravity::Serious, message));
        Ok((saved.curve, doubt.into_iter().chain(lost).collect()))
    }
}

/// What is said of any air-entry value read from water content by mass.
pub(crate) fn by_mass_warning(basis: Basis) -> Option<Notice> {
    let doubt = "the water content is by mass: if the soil shrinks as it dries, its true air-entry value is higher than this one";
    (basis == Basis::Gravimetric).then(|| {
        Notice::new("by-mass", Gravity::Serious, format!("{doubt} (see swcc fit `shrinkage`)"))
            .settled_by("shrinkage")
    })
}
