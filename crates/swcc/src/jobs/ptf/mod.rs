//! The curve estimated from a grading or from index properties: `swcc ptf`.

mod attempts;
mod given_points;
mod measured;
mod rows;

use std::collections::HashSet;
use std::io::Write;

use swcc_io::internal::Points;
use swcc_models::internal::Gravity;
use swcc_models::{Model, Suction};
use swcc_ptf::{Estimate, Method};
use swcc_report::plots;

use self::attempts::{Attempt, attempts, shown};
use self::given_points::GivenPoints;
use self::rows::tabulate;
pub use self::rows::{Point, Row};
use crate::error::{Error, check_drawable};
use crate::host::{Host, batch};
use crate::inputs::{Files, RetentionSettings, SoilEntry, Soils, chosen};
use crate::log::{Log, grouped};
use crate::notice::Notice;
use crate::output::{Format, Record, Sheet, Tabular};
use crate::plant_water::field_capacity;
use crate::response::Response;
use crate::write_up::Subject;

/// The head of saved JSON lists this many doubts about the rows of a table.
const MOST_SAVED: usize = 10;
/// The rows of more soils than this are written as they come, and a browser cannot show their plots.
const MOST_KEPT: usize = 5000;

pub(crate) const SUBJECT: Subject = Subject {
    title: "Estimated soil-water characteristic curves",
    method: &[
        "An estimated curve is not a measurement. It is typically wrong by 0.05 in water content by volume, so it serves to screen and to bracket. Each method is cited beside its results. The one called recommended is this program's own: small neural networks give a Fredlund-Xing curve and its 80 % band. They were fitted to the field soils of UNSODA, of Hohenbrink and others, and of the US National Cooperative Soil Survey; none was a compacted fill or a peat.",
    ],
};

request! {
    reported;
    /// Asks for estimates of the curves of some soils.
    Request(soils: Soils) {
        /// The methods to run, by default `all`.
        method: Vec<String>,
        /// Water contents measured on the soil, which sharpen the recommended estimate. Each is written as `33kPa=28%`
        /// by volume, or as `33kPa=19%mass` or `33kPa=65%saturation`. A table may have them in columns.
        water_content: Vec<String>,
        /// The suction of field capacity, by default 33 kPa.
        field_capacity: Option<Suction>,
        /// Measured volumetric water contents, by which to rank the methods. No estimate sees them.
        measured: Option<Files>,
        /// How to read them.
        reading: RetentionSettings,
        /// Tabulates each estimate at these suctions, with its 80 % band if it has one.
        at: Vec<Suction>,
        /// Draws each soil's estimates.
        plot: bool,
    }
}

results! {
    /// The estimates.
    Results {
        /// The rows of each soil, the closest to any measurements first.
        rows: Vec<Row>,
        /// The values that `at` asked for. There are then no rows.
        points: Option<Vec<Point>>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        match &self.points {
            Some(points) => Sheet::of("ptf", points),
            None => {
                let mut sheet = Sheet::of("ptf", &self.rows);
                // A table says in its headings which suction was taken.
                let at =
                    self.rows.iter().find_map(|row| row.field_capacity_suction_kpa).map(Suction::clamped_kpa);
                let is_led_by_another = self.rows.iter().any(|row| {
                    row.recommended == Some(true)
                        && row.rank.is_none()
                        && row.method != Method::RECOMMENDED.name()
                });
                for (key, heading) in &mut sheet.columns {
                    match (key.as_str(), at) {
                        ("field_capacity", Some(at)) if at.kpa() != 33.0 => *heading = format!("at {at}"),
                        ("available_water", Some(at)) => *heading = format!("available from {at}"),
                        ("recommended", _) if is_led_by_another => key.clone_into(heading),
                        _ => {}
                    }
                }
                sheet
            }
        }
    }

    fn remarks(&self) -> Vec<String> {
        let is_used = |method: &&Method| {
            let points =
                self.points.iter().flatten().map(|point| (&point.method, point.water_content.is_some()));
            let rows = self.rows.iter().map(|row| (&row.method, row.curve.is_some()));
            rows.chain(points).any(|(name, has_result)| has_result && name == method.name())
        };
        Method::all()
            .iter()
            .filter(is_used)
            .map(|method| format!("by {method}: {}", method.source()))
            .collect()
    }

    fn models(&self) -> Vec<Model> {
        self.rows.iter().filter_map(|row| Some(row.curve.as_ref()?.model())).collect()
    }
}

impl Request {
    /// Does the job and writes it as [`Response::write`] would. The CSV or JSON of more than 5000 soils goes out as they
    /// are estimated, and is not kept in the response, so that a batch of any size needs little memory. That JSON has
    /// its `warnings` after its rows.
    ///
    /// # Errors
    /// As for [`Job::run_on`](crate::Job::run_on), or if `out` refuses.
    pub fn run_into(
        &self,
        host: &dyn Host,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<Response<Results>, Error> {
        let mut log = Log::new(host);
        let results = match format {
            Format::Csv | Format::Json if !self.report => {
                estimate_all(self, &mut log, Some((format, &mut *out)))
            }
            _ => work_and_report(self, &mut log),
        };
        let response = log.finish(results)?;
        if format == Format::Table || response.tally.total() <= MOST_KEPT {
            response.write(format, out)?;
        }
        Ok(response)
    }

    /// What to do with the water contents of a table, with a warning about any option that would be ignored.
    fn points(&self, methods: &[Method], log: &mut Log) -> Points {
        if methods.contains(&Method::RECOMMENDED) {
            return Points::Wanted { field_capacity: self.field_capacity };
        }
        let message =
            "`water_content` was not used, because only the method recommended takes measured points";
        let unused = Notice::new("unused-option", Gravity::Serious, message).settled_by("water_content");
        log.show((!self.water_content.is_empty()).then_some(unused));
        Points::Ignored
    }
}

/// Counts a soil, and shows its doubts.
fn record(entry: &SoilEntry, attempts: &[Attempt], log: &mut Log) {
    let first = &attempts[0];
    let of_method =
        first.estimate.as_ref().err().map(|error| error.clone().after(format_args!("{} ", first.method)));
    log.count(Some(&entry.name), entry.properties.as_ref().err().or(of_method.as_ref()));
    let in_sample = |notice: Notice| notice.in_sample(entry.name.as_str());
    let doubts: Vec<Notice> = entry.notices.iter().cloned().map(in_sample).collect();
    log.save(doubts.iter().take(MOST_SAVED.saturating_sub(log.saved.len())));
    log.show(doubts);
    log.show(shown(attempts, attempts.len() < Method::all().len()).into_iter().map(in_sample));
}

/// Every estimate of one soil that is at hand. That of `pick`, or else the recommended one, comes first and is drawn.
pub(crate) fn of_one(
    mut entry: SoilEntry,
    water_content: &[String],
    pick: Option<&str>,
    log: &mut Log,
) -> Result<Results, Error> {
    let gave_way = GivenPoints::parse(water_content)?.add_to(&mut entry.properties);
    entry.notices.extend(GivenPoints::notice(usize::from(gave_way), 1));
    let mut attempts = attempts(&entry, Method::all(), None);
    let lacking =
        attempts.iter().find(|attempt| attempt.is_recommended).and_then(|own| own.estimate.as_ref().err());
    if let Some(place) = attempts.iter().position(|attempt| Some(attempt.method.name()) == pick) {
        attempts[..=place].rotate_right(1);
    } else if let Some(error) = lacking.filter(|_| attempts[0].estimate.is_ok()) {
        let message = format!(
            "the recommended method {error}, so this is {}, the first that can run",
            attempts[0].method
        );
        entry.notices.push(Notice::new("not-recommended", Gravity::Serious, message));
    }
    attempts.iter_mut().enumerate().for_each(|(i, attempt)| attempt.is_recommended = i == 0);
    let entry = &entry;
    record(entry, &attempts, log);
    let drawn = Vec::from_iter(&attempts[0].estimate);
    log.draw(!drawn.is_empty(), || plots::estimates(&entry.name, &drawn, None));
    Ok(Results {
        rows: tabulate(&entry.name, &entry.notices, &attempts, &[], field_capacity(None)?).0,
        points: None,
    })
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    estimate_all(request, log, None)
}

/// With a `stream`, the rows of a large batch go there in place of the results.
fn estimate_all(
    request: &Request,
    log: &mut Log,
    stream: Option<(Format, &mut dyn Write)>,
) -> Result<Results, Error> {
    let methods = chosen(&request.method, Method::all(), Method::all())?;
    let field_capacity = field_capacity(request.field_capacity)?;
    let given = GivenPoints::parse(&request.water_content)?;
    let soils = request.soils.list(request.points(&methods, log), log)?;
    let measured = measured::read(request, &soils, log)?;
    log.tables_are_read()?;
    let count = soils.count();
    if request.plot {
        check_drawable("a plot", "soils", count, MOST_KEPT)?;
    }
    let points_of = |entry: &SoilEntry| measured.get(&entry.name)?.data.as_ref().ok();
    let estimate = |&i: &usize| {
        let mut entry = soils.entry(i);
        let gave_way = given.add_to(&mut entry.properties);
        entry.notices.extend(measured.get(&entry.name).into_iter().flat_map(measured::doubts));
        let attempts = attempts(&entry, &methods, points_of(&entry));
        (
            tabulate(&entry.name, &entry.notices, &attempts, &request.at, field_capacity),
            entry,
            attempts,
            gave_way,
        )
    };
    if request.field_capacity.is_some() && !request.at.is_empty() {
        let message = "beside `at` no available water is given, so `field_capacity` holds only for a table's column of that name";
        log.show([Notice::new("unused-option", Gravity::Minor, message).settled_by("field_capacity")]);
    }
    let mut names = HashSet::new();
    if let Some(name) =
        (0..count.min(MOST_KEPT)).map(|i| soils.name(i)).find(|name| !names.insert(name.clone()))
    {
        let message = format!(
            "several soils are named '{name}', and other jobs would take only the first; name them apart, or add a `sample_column`"
        );
        log.raise([Notice::new("repeated-name", Gravity::Serious, message).settled_by("sample_column")]);
    }
    log.rows_explain = methods.len() > 1;
    let mut results = Results { rows: Vec::new(), points: (!request.at.is_empty()).then(Vec::new) };
    let start = |(format, out)| results.sheet().start(format, None, log.host.spelling(), out);
    let mut writer = stream.filter(|_| count > MOST_KEPT).map(start).transpose()?;
    let (mut doubtful, mut with_own_points) = (0, 0);
    let places: Vec<usize> = (0..count).collect();
    for (_, ((rows, points), entry, attempts, gave_way)) in batch(log.host, &places, estimate) {
        if let Some(writer) = &mut writer {
            let mut cells = rows.iter().map(Record::cells).chain(points.iter().map(Record::cells));
            cells.try_for_each(|cells| writer.row(cells))?;
        } else if let Some(all) = &mut results.points {
            all.extend(points);
        } else {
            results.rows.extend(rows);
        }
        record(&entry, &attempts, log);
        with_own_points += usize::from(gave_way);
        let estimates: Vec<&Estimate> =
            attempts.iter().filter_map(|attempt| attempt.estimate.as_ref().ok()).collect();
        doubtful += estimates.iter().filter(|estimate| !estimate.warnings.is_empty()).count();
        if count == 1 {
            log.save(&grouped(estimates.iter().flat_map(|estimate| {
                estimate.warnings.iter().map(|warning| (estimate.method.name(), Notice::of(warning)))
            })));
        }
        log.draw(request.plot && !estimates.is_empty(), || {
            plots::estimates(&entry.name, &estimates, points_of(&entry))
        });
    }
    log.show(GivenPoints::notice(with_own_points, count));
    if count > 1 && doubtful > 0 {
        log.saved.push(format!(
            "{doubtful} of the estimates have warnings, such as a soil outside the method's range; `format=csv` lists them"
        ));
    }
    if let Some(writer) = writer {
        writer.finish_with(Some(&log.saved))?;
    }
    Ok(results)
}
