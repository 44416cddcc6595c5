//! `swcc suction`

use std::path::PathBuf;

use swcc::libraries::suction::{FilterPaper, SoilType};
use swcc::{filter_paper, suction};

use swcc::Tabular;

use crate::args::{BatchArgs, DensityArg, Pick, PlotArgs, TableArgs, WaterArgs, open_any};
use crate::console::{Console, Done, say};

pub(super) fn percent(text: &str) -> Result<f64, &'static str> {
    text.trim_end_matches('%').parse().map_err(|_| "expected a number such as 50")
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc suction fredlund-xing-residual:theta_s=0.3,theta_r=0,a=10,n=4,m=1 --water-content 22.84% --soil sand\n  swcc suction --filter-paper whatman-42 --water-content 30%,70%"
)]
#[command(group = clap::ArgGroup::new("water").required(true))]
pub struct Args {
    /// The drying curve: text, a JSON file from fit, ptf or hysteresis fit, or - for standard input
    #[arg(value_name = "CURVE", required_unless_present = "filter_paper")]
    curve: Option<String>,
    /// Water contents on the curve's basis, such as 0.25,18%
    #[arg(long, value_name = "LIST", value_delimiter = ',', group = "water", allow_hyphen_values = true)]
    water_content: Vec<String>,
    /// A table with a column of water contents, and perhaps of depths and densities. A borehole's are by mass
    #[arg(long, group = "water")]
    file: Option<PathBuf>,
    /// Take the shift to the wetting curve from the soil type: sand, silt or clay
    #[arg(long, group = "hysteresis")]
    soil: Option<SoilType>,
    /// The shift to the wetting curve, in percent of a log cycle
    #[arg(long, value_name = "PERCENT", group = "hysteresis", value_parser = percent, allow_hyphen_values = true)]
    shift: Option<f64>,
    /// Read the wetting suctions from this curve
    #[arg(long, value_name = "CURVE", group = "hysteresis")]
    wetting: Option<String>,
    /// Use the rule of Likos et al., that van Genuchten's alpha doubles on wetting
    #[arg(long, group = "hysteresis")]
    likos: bool,
    /// Read the water contents as those of a filter paper: whatman-42 or schleicher-schuell-589
    #[arg(long, value_name = "PAPER", conflicts_with_all = ["curve", "hysteresis", "plot", "report"])]
    filter_paper: Option<FilterPaper>,
    /// Fail if any water content has no result
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    pick: Pick,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten, next_help_heading = "Reading the file")]
    input: WaterArgs,
    #[command(flatten)]
    density: DensityArg,
    #[command(flatten)]
    table: TableArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let reading = self.input.settings(self.table.settings(), self.density.dry_density);
        if let Some(paper) = self.filter_paper {
            let request = set!(filter_paper::Request::new(paper), self: water_content)
                .file(open_any(self.file.as_slice())?);
            return console.or_dry_run(&self.table.dry_run).answer(
                &request.reading(reading),
                &self.files,
                &BatchArgs::strict(self.strict),
            );
        }
        let request = suction::Request::new(self.pick.choice(self.curve.as_deref().unwrap_or_default())?)
            .file(open_any(self.file.as_slice())?)
            .reading(reading)
            .wetting(self.wetting.as_ref().map(|curve| Pick::default().choice(curve)).transpose()?);
        let request = set!(request, self: water_content, soil, shift, likos);
        if self.table.dry_run.dry_run {
            return console.dry_run(request, &BatchArgs::strict(self.strict));
        }
        let response = console.run(&drawn!(request, self.files), &self.files, &BatchArgs::default())?;
        response.remarks().iter().for_each(say);
        console.print(&response, self.strict)
    }
}
