//! The binary, run as a user runs it.

mod available_water;
mod boreholes;
mod compression;
mod described;
mod documented;
mod estimates;
mod export;
mod files;
mod films_and_vapour;
mod fit;
mod gradings;
mod hysteresis;
mod informed;
mod notices;
mod permeability;
mod predicted;
mod released;
mod report;
mod retention;
mod sandbox;
mod saved_function;
mod seepage;
mod shrinking;
mod surveys;
mod volume;
