//! Finds or installs a Rust that can build for the browser.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::run;
use crate::Result;
use crate::swcc::own_cargo;

pub const TARGET: &str = "wasm32-unknown-unknown";
/// A version for which conda-forge has that target too.
const CONDA_RUST: &str = "1.96.0";
const DEBIAN_SOURCES: &str = "/usr/lib/rustlib/src/rust/library";
const REMEDY: &str = "the page needs Rust's target wasm32-unknown-unknown. Any one of these gives it:
  rustup target add wasm32-unknown-unknown
  micromamba on the PATH, with which this task installs conda-forge's Rust under target/web
  Debian's packages rustc-web, cargo-web and rust-web-src";

fn library_folder(rustc: &Path, flags: &[&str]) -> Option<PathBuf> {
    let output = Command::new(rustc).args(["--print", "target-libdir"]).args(flags).output().ok()?;
    Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim())).filter(|folder| folder.is_dir())
}

fn has_target(rustc: &Path) -> bool {
    library_folder(rustc, &["--target", TARGET]).is_some()
}

fn succeeds(program: &str, arguments: &[&str]) -> bool {
    Command::new(program).args(arguments).output().is_ok_and(|output| output.status.success())
}

fn in_folder(programs: &Path) -> Command {
    let mut cargo = Command::new(programs.join("cargo"));
    cargo.env("RUSTC", programs.join("rustc"));
    cargo
}

/// `cargo build`, able to build for the target. Anything that it installs goes under `folder`.
pub fn cargo(folder: &Path) -> Result<Command> {
    let (own, conda) = (Path::new("rustc"), folder.join("toolchain"));
    let has_conda = || has_target(&conda.join("bin/rustc"));
    let mut cargo = if has_target(own) || !has_conda() && succeeds("rustup", &["target", "add", TARGET]) {
        own_cargo()
    } else if has_conda() || succeeds("micromamba", &["--version"]) {
        if !has_conda() {
            eprintln!("installing Rust {CONDA_RUST} for the browser from conda-forge");
            let packages = [format!("rust={CONDA_RUST}"), format!("rust-std-{TARGET}={CONDA_RUST}")];
            run(Command::new("micromamba")
                .args(["create", "-yq", "-c", "conda-forge", "-p"])
                .arg(&conda)
                .args(packages))?;
        }
        in_folder(&conda.join("bin"))
    } else {
        // Debian has the source of the standard library, but neither its build for this target nor a linker.
        let libraries =
            library_folder(own, &[]).filter(|_| Path::new(DEBIAN_SOURCES).is_dir()).ok_or(REMEDY)?;
        let mut cargo = in_folder(Path::new("/usr/bin"));
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", libraries.join("../bin/rust-lld"));
        cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=std,panic_abort");
        cargo
    };
    // Messages of panics would otherwise carry the builder's home folder.
    let home = std::env::home_dir().map(|home| format!("--remap-path-prefix={}=~", home.display()));
    cargo.arg("build").envs(home.map(|flag| ("CARGO_ENCODED_RUSTFLAGS", flag)));
    Ok(cargo)
}
