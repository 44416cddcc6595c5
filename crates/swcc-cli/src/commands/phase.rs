//! `swcc phase`

use swcc::SpecificGravity;
use swcc::libraries::phase::{Soil, Tailings};
use swcc::{phase, tailings, zero_air_voids};

use crate::args::{BatchArgs, PlotArgs, SpecimenArgs, ratio};
use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Examples:\n  swcc phase --void-ratio 0.7 --specific-gravity 2.7 --saturation 85%\n  swcc phase tailings --solids 62.5% --bitumen 3% --fines 27%"
)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    soil: SpecimenArgs<Soil>,
    /// Also give the state after this change in void ratio; give two of the three changes
    #[arg(long, value_name = "BY", value_parser = ratio, allow_hyphen_values = true, help_heading = "Change of state")]
    change_void_ratio: Option<f64>,
    /// The change in saturation
    #[arg(long, value_name = "BY", value_parser = ratio, allow_hyphen_values = true, help_heading = "Change of state")]
    change_saturation: Option<f64>,
    /// The change in gravimetric water content
    #[arg(long, value_name = "BY", value_parser = ratio, allow_hyphen_values = true, help_heading = "Change of state")]
    change_water_content: Option<f64>,
    #[command(flatten)]
    files: PlotArgs,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Convert between the geotechnical and mining quantities of oil sands tailings
    #[command(
        after_help = "Example:\n  swcc phase tailings --mining-bitumen 2% --mining-fines 17% --mining-water 37.5%"
    )]
    Tailings(SpecimenArgs<Tailings>),
    /// Tabulate the dry density at which no air is left
    #[command(after_help = "Example:\n  swcc phase zero-air-voids --specific-gravity 2.7 --plot chart.svg")]
    ZeroAirVoids {
        /// The specific gravity of the solids
        #[arg(long, value_name = "X")]
        specific_gravity: SpecificGravity,
        /// Gravimetric water contents [default: every 5% up to 40%]
        #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = ratio)]
        at: Vec<f64>,
        #[command(flatten)]
        files: PlotArgs,
    },
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        match &self.command {
            None => {
                let request = phase::Request::new(self.soil.specimens()?);
                let request = set!(request, self: change_void_ratio, change_saturation, change_water_content);
                console.or_dry_run(&self.soil.input.table.dry_run).answer(
                    &drawn!(request, self.files),
                    &self.files,
                    &BatchArgs::strict(self.soil.strict),
                )
            }
            Some(Command::Tailings(args)) => {
                let request = tailings::Request::new(args.specimens()?);
                console.or_dry_run(&args.input.table.dry_run).answer(
                    &request,
                    &PlotArgs::default(),
                    &BatchArgs::strict(args.strict),
                )
            }
            Some(Command::ZeroAirVoids { specific_gravity, at, files }) => {
                let request = zero_air_voids::Request::new(*specific_gravity).at(at.clone());
                console.answer(&drawn!(request, files), files, &BatchArgs::default())
            }
        }
    }
}
