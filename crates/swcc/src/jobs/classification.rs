//! The USCS group from the summary of a grading, without its points: `swcc grain --fines`.

use swcc_grain::Plasticity;
use swcc_grain::internal::{Group, Reported, symbols};
use swcc_io::internal::read_summaries;
use swcc_io::{Place, Source, TableOptions};
use swcc_models::internal::Gravity;
use swcc_models::{Fraction, Length};
use swcc_ptf::{Input, Soil};
use swcc_report::Section;

use crate::error::{Error, Status, no_result, wrong};
use crate::inputs::{Files, TableSettings, check_bare_shares, parts, unused_beside_table};
use crate::log::{Log, Named};
use crate::notice::{Notice, Notices, notices};
use crate::output::{Sheet, Tabular};
use crate::spelling::Spelling;

const SHARES: [Input; 3] = [Input::Gravel, Input::Sand, Input::Passing200];
const SIZES: [Input; 3] = [Input::D10, Input::D30, Input::D60];
const LIMITS: [Input; 3] = [Input::LiquidLimit, Input::PlasticLimit, Input::PlasticityIndex];

request! {
    /// Asks for the group of a soil. Shares are of what is finer than 75 mm, and two of the three are enough.
    Request() {
        /// Tables with a soil in each row, in place of the shares and sizes. The limits supply what a row lacks.
        summary: Option<Files>,
        /// How to read them.
        table: TableSettings,
        /// The share from 4.75 to 75 mm, such as `12%`.
        gravel: Option<String>,
        /// The share from 0.075 to 4.75 mm.
        sand: Option<String>,
        /// The share below 0.075 mm.
        fines: Option<String>,
        /// The size that 10 % passes, such as `0.08mm`.
        d10: Option<String>,
        /// The size that 30 % passes.
        d30: Option<String>,
        /// The size that 60 % passes.
        d60: Option<String>,
        /// The coefficient of uniformity, in place of D10 and D60.
        cu: Option<f64>,
        /// The coefficient of curvature, in place of the three sizes.
        cc: Option<f64>,
        /// The liquid limit, such as `45%`.
        liquid_limit: Option<String>,
        /// The plastic limit, in place of the index.
        plastic_limit: Option<String>,
        /// The plasticity index, or `NP`.
        plasticity_index: Option<String>,
    }
}

row! {
    /// One soil. Shares are fractions.
    Row {
        sample: Option<String> => "sample",
        status: Status => "status",
        /// The symbol, or each that is possible.
        uscs: Option<String> => "USCS symbol",
        /// The name, likewise.
        uscs_name: Option<String> => "group name",
        uscs_gravel: Option<f64> => "gravel",
        uscs_sand: Option<f64> => "sand",
        uscs_fines: Option<f64> => "fines",
        cu: Option<f64> => "Cu",
        cc: Option<f64> => "Cc",
        /// Every doubt.
        warnings: Notices,
    }
}

results! {
    /// The groups.
    Results {
        /// One row a soil.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("grain", &self.rows)
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        if self.rows.len() == 1 { self.sheet().listed() } else { self.sheet() }.shown(section, spelling)
    }
}

/// The symbols and the names of the groups that a soil may be in.
pub(super) fn symbol_and_name(groups: &[Group]) -> (String, String) {
    let mut names: Vec<&str> = Vec::new();
    for group in groups {
        if !names.contains(&group.name.as_str()) {
            names.push(&group.name);
        }
    }
    (symbols(groups).join(" or "), names.join(" or "))
}

fn option_of(input: Input) -> String {
    if input == Input::Passing200 { "fines".to_owned() } else { input.name().replace(' ', "_") }
}

fn with_texts(mut soil: Soil, inputs: [Input; 3], texts: [&Option<String>; 3]) -> Result<Soil, Error> {
    let given: Vec<_> =
        inputs.into_iter().zip(texts).filter_map(|(input, text)| Some((input, text.as_ref()?))).collect();
    check_bare_shares(&given, option_of)?;
    for (input, text) in given {
        soil = soil.with(input, input.parse(text).map_err(wrong)?).map_err(wrong)?;
    }
    Ok(soil)
}

/// A soil with the liquid limit, plastic limit and plasticity index of a request.
pub(super) fn given_limits(texts: [&Option<String>; 3]) -> Result<Soil, Error> {
    let soil = with_texts(Soil::default(), LIMITS, texts)?;
    if soil.plasticity().is_none() && soil != Soil::default() {
        return Err(wrong(
            "give both `liquid_limit` and `plasticity_index` or `plastic_limit`, or `plasticity_index=NP`",
        ));
    }
    Ok(soil)
}

/// The error for a table of summaries that was given as one of points.
pub(super) fn summary_hint(file: &Source, options: &TableOptions) -> Option<swcc_io::Error> {
    let soils = read_summaries(file, options).ok()?;
    let has_fines =
        soils.samples.iter().flat_map(|sample| &sample.data).any(|soil| soil.0.has(Input::Passing200));
    let problem = "it has the fines of each soil, and no points of a grading; to classify from those, give it as `summary`";
    has_fines.then(|| Place::file(file.name()).invalid(problem))
}

fn classify(soil: &Soil, coefficients: [Option<f64>; 2]) -> Result<Row, Error> {
    let reported = Reported {
        shares: SHARES.map(|input| soil.given(input).map(Fraction::clamped)),
        sizes: SIZES.map(|input| soil.given(input).map(Length::clamped_millimetres)),
        coefficients,
    };
    let summary = reported.summary().map_err(no_result)?;
    let Some(fines) = summary.fines.value() else {
        return Err(no_result(
            "the share below 0.075 mm is not known; give `fines`, or both `gravel` and `sand`",
        )
        .settled_by("fines"));
    };
    let plasticity = soil.plasticity();
    let groups = summary.groups(plasticity);
    let (symbol, name) = symbol_and_name(&groups);

    let mut doubts = notices(&reported.contradiction(&summary));
    doubts.extend(notices(&plasticity.and_then(Plasticity::warning)));
    let needs_sizes = ["W", "P"].iter().all(|grade| symbol.contains(grade));
    let lacking = [
        (summary.gravel.value().is_none() && fines <= 0.85, "the gravel or the sand"),
        (needs_sizes, "D10, D30 and D60"),
        (plasticity.is_none() && fines >= 0.05, "the liquid limit and the plasticity index, or NP"),
    ];
    let lacking: Vec<&str> = lacking.iter().filter(|input| input.0).map(|input| input.1).collect();
    if groups.len() > 1 && !lacking.is_empty() {
        let message = format!("several groups are possible; a single one needs {}", lacking.join("; and "));
        doubts.push(Notice::new("several-groups", Gravity::Serious, message));
    }
    Ok(fill!(Row {
        uscs: symbol,
        uscs_name: name,
        uscs_gravel: summary.gravel.value(),
        uscs_sand: summary.sand.value(),
        uscs_fines: fines,
        cu: summary.cu.value(),
        cc: summary.cc.value(),
        warnings: doubts,
    }))
}

fn of_options(request: &Request, limits: Soil) -> Result<Row, Error> {
    if request.table.options()? != TableOptions::default() {
        return Err(wrong("the options for reading a table need `summary`").settled_by("summary"));
    }
    let has_cu = request.d10.is_some() && request.d60.is_some();
    if (has_cu && request.cu.is_some()) || (has_cu && request.d30.is_some() && request.cc.is_some()) {
        return Err(wrong(
            "`cu` and `cc` follow from `d10`, `d30` and `d60`; give the coefficients or the sizes",
        ));
    }
    let soil = with_texts(limits, SHARES, [&request.gravel, &request.sand, &request.fines])?;
    let soil = with_texts(soil, SIZES, [&request.d10, &request.d30, &request.d60])?;
    classify(&soil, [request.cu, request.cc])
        .map_err(|error| wrong(&error).settled_by(error.option.as_deref()))
}

fn of_tables(
    request: &Request,
    files: &Files,
    limits: &Soil,
    log: &mut Log,
) -> Result<Vec<Named<Row>>, Error> {
    let options = request.table.options()?;
    let soils = files.read(&options, log, |file| read_summaries(file, &options).map(parts))?;
    log.tables_are_read()?;
    let has_limits = |soil: &Soil| LIMITS.iter().any(|&input| soil.has(input));
    if let Some(&input) = LIMITS.iter().find(|&&input| limits.has(input)) {
        let rows = soils.samples.iter().flat_map(|sample| &sample.0.data);
        log.show(unused_beside_table(&option_of(input), rows.map(|row| has_limits(&row.0))));
    }
    Ok(soils.named_with(log, |(soil, coefficients), _| {
        // The limits must agree with each other, so they all come from one source.
        let soil = if has_limits(&soil) { soil } else { soil.completed_by(limits).map_err(no_result)? };
        let mut row = classify(&soil, coefficients)?;
        if soil.has(Input::Clay) || soil.has(Input::Silt) {
            let message = "the gravel and sand were taken to part at 4.75 mm and to end at 0.075 mm; beside silt or clay they may be those of another system, which give another group";
            row.warnings.to_mut().push(Notice::new("assumed-input", Gravity::Grave, message));
        }
        Ok(row)
    }))
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, gravel excludes summary, sand excludes summary, fines excludes summary, cu excludes summary);
    check!(request, d10 excludes summary, d30 excludes summary, d60 excludes summary, cc excludes summary);
    let limits = given_limits([&request.liquid_limit, &request.plastic_limit, &request.plasticity_index])?;
    let samples = match &request.summary {
        Some(files) => of_tables(request, files, &limits, log)?,
        None => vec![(None, Ok(of_options(request, limits)?))],
    };
    let is_alone = samples.len() == 1;
    let mut rows = Vec::new();
    for (sample, row) in samples {
        log.count(sample.as_deref(), row.as_ref().err());
        let row = row.unwrap_or_else(|error| fill!(Row { status: &error }));
        log.save(row.warnings.iter().filter(|_| is_alone));
        log.show(row.warnings.iter().map(|notice| notice.clone().in_sample(sample.as_deref())));
        rows.push(Row { sample, ..row });
    }
    Ok(Results { rows })
}
