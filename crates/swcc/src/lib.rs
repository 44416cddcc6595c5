//! Soil-water characteristic curves: everything that the `swcc` command does, as a library.
//!
//! From a laboratory's workbook to a report and a table for HYDRUS:
//!
//! ```
//! use swcc::{Permeability, Source, Target, export, fit};
//!
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! # let mut book = rust_xlsxwriter::Workbook::new();
//! # let sheet = book.add_worksheet().write_row(0, 0, ["Suction (kPa)", "Volumetric water content (%)"])?;
//! # sheet.write_column(1, 0, [0.5, 2.0, 6.0, 10.0, 20.0, 33.0, 60.0, 100.0, 300.0, 1500.0, 1e4, 1e5])?;
//! # sheet.write_column(1, 1, [42.9, 43.0, 41.6, 39.2, 32.0, 25.6, 19.5, 16.2, 11.4, 7.3, 4.1, 1.6])?;
//! # book.save("silt.xlsx")?;
//! let bytes = std::fs::read("silt.xlsx")?;
//! let fitted = fit::Request::new(Source::from_reader("silt.xlsx", &bytes[..])?).report(true).run()?;
//! std::fs::write("report.html", fitted.report.as_deref().unwrap_or_default())?;
//!
//! let ksat = Permeability::from_metres_per_second(1e-6)?;
//! let hydrus = export::Request::new(&fitted, Target::Hydrus).ksat(ksat).rows(100).run()?;
//! std::fs::write("Mater.in", &hydrus.text)?;
//! for warning in hydrus.notices.warnings() {
//!     eprintln!("{warning}");
//! }
//! # assert!(std::fs::read_to_string("report.html")?.contains("Air-entry value"));
//! # assert!(hydrus.rows.len() > 20 && hydrus.text.lines().count() > hydrus.rows.len());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each module is one job. Its `Request` takes what the job needs in `new`, and has a method for each option, named
//! as the command's flag is. `run` gives a [`Response`]: the job's `Results`, its [`Notice`]s, and the same CSV
//! and JSON as the command prints. Both have `serde`, with quantities as text:
//!
//! ```
//! let request: swcc::aev::Request = serde_json::from_str(
//!     r#"{"curve": {"from": {"value": "brooks-corey:theta_s=0.4,theta_r=0.05,psi_b=100cm,lambda=0.5"}}}"#,
//! )?;
//! assert!((request.run()?.row.aev_kpa - 9.80665).abs() < 1e-9);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A job starts no thread, and opens no file but those of [`Files::open`]. To spread a batch over threads or to follow its progress, give
//! [`Job::run_on`] a [`Host`]. For anything finer than a job, see [`libraries`].

#[macro_use]
mod declare;

mod error;
#[doc(hidden)]
pub mod functions;
mod host;
mod inputs;
mod job;
mod jobs;
mod log;
mod notice;
mod output;
mod plant_water;
#[doc(hidden)]
pub mod project;
mod record;
mod response;
mod spelling;
mod write_up;

pub use declare::IntoSetting;
pub use error::{Error, ErrorKind, Status};
pub use host::{Event, Host};
pub use inputs::{
    Constraints, CurveChoice, Files, Floor, FunctionSettings, PermeabilitySettings, RetentionSettings, Soils,
    Specimens, SuctionRange, Supplied, TableSettings, WaterSettings,
};
pub use job::Job;
pub use jobs::*;
pub use notice::{Digest, Level, Notice, Notices};
pub use output::{Format, Tabular};
pub use response::Response;
pub use spelling::Spelling;
pub use swcc_io::{Source, Target};
pub use swcc_models::{
    Basis, Curve, Density, Length, Model, Permeability, Retention, Suction, SuctionUnit, Time, WaterContent,
};
pub use swcc_volume::{SpecificGravity, Stress};

/// The crates that the jobs are built from.
pub mod libraries {
    pub use {
        swcc_aev as aev, swcc_fit as fit, swcc_grain as grain, swcc_hydraulic as hydraulic, swcc_io as io,
        swcc_models as models, swcc_phase as phase, swcc_ptf as ptf, swcc_report as report,
        swcc_seepage as seepage, swcc_suction as suction, swcc_volume as volume,
    };
}
