//! The summary, the plot and the report of a fit.

use swcc_aev::FieldCapacity;
use swcc_io::Reading;
use swcc_models::{Model, Permeability, SuctionUnit};
use swcc_report::internal::INFORMED_METHOD;
use swcc_report::{Analysis, Report, Section, Table, equations_section, index_table};

use super::sample::FittedSample;
use super::{Request, Results, shrinking_section};
use crate::inputs::without_folder;
use crate::log::Log;
use crate::notice::{Level, Notice};
use crate::record::Record;
use crate::spelling::Spelling;

/// Up to this many samples share one plot; more get a panel each.
const MOST_TOGETHER: usize = 6;

/// Writes whichever of them the request asks for.
pub(super) fn write(
    (request, field_capacity): (&Request, FieldCapacity),
    (readings, unit): (&[&Reading], SuctionUnit),
    samples: &[FittedSample],
    results: &mut Results,
    log: &mut Log,
) {
    let spelling = log.host.spelling();
    let section = |sample| section(sample, unit, request.ksat, field_capacity, spelling);
    let index = || {
        let analyses = samples
            .iter()
            .map(|sample| sample.analysis.as_ref().map_err(|error| spelling.apply(&error.message)));
        index_table(samples.iter().map(|sample| sample.name.as_str()).zip(analyses), unit)
    };
    match samples {
        _ if !request.summary => {}
        [only] => {
            results.summary = Some(section(only).to_string());
            results.sketch = only.analysis.as_ref().ok().map(|analysis| analysis.plot("", unit).to_text());
        }
        _ => {
            let shrinkage =
                shrinking_section::index(samples).map_or(String::new(), |table| format!("\n{table}"));
            let water = request
                .field_capacity
                .map_or(String::new(), |_| format!("\n{}", water_index(samples, field_capacity)));
            results.summary = Some(format!("{}{shrinkage}{water}", index()));
        }
    }

    let fitted: Vec<(&str, &Analysis)> = samples
        .iter()
        .filter_map(|sample| Some((sample.name.as_str(), sample.analysis.as_ref().ok()?)))
        .collect();
    if fitted.iter().all(|sample| sample.1.leader().is_none()) {
        return;
    }
    let name = without_folder(&request.file.name());
    if request.plot {
        let has_one_basis =
            fitted.iter().all(|sample| sample.1.measurements().basis() == fitted[0].1.measurements().basis());
        log.plots = match fitted.len() {
            2..=MOST_TOGETHER if has_one_basis => vec![Analysis::plot_together(&name, &fitted, unit)],
            _ => fitted.iter().map(|(name, analysis)| analysis.plot(name, unit)).collect(),
        };
    }
    if request.report {
        let mut input = Section::new("How the input was read");
        for mut reading in readings.iter().copied().cloned() {
            reading.place.file = without_folder(&reading.place.file);
            let subject = if readings.len() > 1 { format!("{}: ", reading.place) } else { String::new() };
            let assumed =
                reading.warnings.iter().map(|warning| spelling.apply(&format!("{subject}{warning}")));
            input = input.text(format!("{reading}.")).warnings(assumed);
        }
        let report = Report::new(format!("Soil-water characteristic curve: {name}")).section(input);
        let report = match samples {
            [only] => report.section(section(only)),
            _ => report.indexed(index(), samples.iter().map(section).collect()),
        };
        let informed = || fitted.iter().filter_map(|sample| Some(sample.1.informed()?.curve()));
        let curves =
            || fitted.iter().flat_map(|sample| sample.1.fits()).map(|(fit, _)| fit.curve()).chain(informed());
        let by_mass =
            || samples.iter().filter_map(|sample| Some(sample.by_mass.as_ref()?.soil.as_ref()?.by_mass()));
        let is_used = |model: &Model| curves().chain(by_mass()).any(|curve| curve.model() == *model);
        let models = Model::all().iter().copied().chain([Model::POINTS]).filter(is_used);
        let methods =
            with_given!(equations_section(models), text: informed().next().map(|_| INFORMED_METHOD));
        log.report = Some(report.section(methods).section(Record::of(request).section()).to_html());
    }
}

/// For a batch, the available water of each sample.
fn water_index(samples: &[FittedSample], at: FieldCapacity) -> Table {
    let wet = format!("field capacity, {}", at.suction());
    let mut table = Table::new(["sample", &wet, "wilting point", "available water", "basis", "note"]);
    for sample in samples {
        let Some(fit) = sample.analysis.as_ref().ok().and_then(Analysis::leader) else { continue };
        let plant = sample.plant_water(fit, at);
        let values = [plant.water.field_capacity, plant.water.wilting_point, plant.water.available];
        let [wet, dry, available] = values.map(|water| format!("{:.3}", water.fraction()));
        let note = if plant.extrapolation().is_some() { "extrapolated" } else { "" };
        table.push([&sample.name, &wet, &dry, &available, plant.basis_in_words(), note]);
    }
    table
}

fn section(
    sample: &FittedSample,
    unit: SuctionUnit,
    ksat: Option<Permeability>,
    field_capacity: FieldCapacity,
    spelling: Spelling,
) -> Section {
    let analysis = match &sample.analysis {
        Ok(analysis) => analysis,
        Err(error) => return Section::new(&sample.name).warnings([spelling.apply(&error.message)]),
    };
    let texts = |level: Level| -> Vec<String> {
        let own = sample.notices.iter().filter(|notice| notice.level == level);
        own.map(|notice: &Notice| spelling.apply(&notice.message)).collect()
    };
    let section = analysis.section(&sample.name, unit, &texts(Level::Warning)).notes(texts(Level::Note));
    let section = match analysis.leader() {
        Some(fit) => {
            section.heading("Water for plants").table(sample.plant_water(fit, field_capacity).table())
        }
        None => section,
    };
    let section = match (&sample.by_mass, ksat.zip(analysis.leader())) {
        (Some(by_mass), _) => shrinking_section::with_shrinkage(section, analysis, by_mass, unit, ksat),
        (None, Some((ksat, fit))) => section.permeability(fit.curve(), ksat),
        (None, None) => section,
    };
    section.respelt(|warning| spelling.apply(warning))
}
