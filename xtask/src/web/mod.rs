//! Builds the page: the jobs as WebAssembly, the script and the style, all in one HTML file.

mod toolchain;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use sha2::{Digest, Sha256};

use crate::Result;
use crate::swcc::{own_cargo, root};

/// The page must pass a mail server.
const LARGEST: usize = 5_000_000;

/// Runs a program to its end, and gives what it printed.
fn run(command: &mut Command) -> Result<String> {
    let name = command.get_program().to_string_lossy().into_owned();
    let output =
        command.stderr(Stdio::inherit()).output().map_err(|error| format!("cannot run {name}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{name} failed: {}", String::from_utf8_lossy(&output.stdout)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn npm(page: &Path) -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(page);
    npm
}

fn install_packages(page: &Path) -> Result<()> {
    run(npm(page).arg("--version")).map_err(|_| "the page's script needs Node.js 20 or later, with npm")?;
    let changed = |name: &str| page.join(name).metadata().and_then(|file| file.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        run(npm(page).args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]))?;
    }
    Ok(())
}

fn bundle(page: &Path, entry: &str) -> Result<String> {
    let flags = "--bundle --minify --target=es2022 --loader:.csv=text --loader:.ags=text --log-level=error";
    run(npm(page).args(["exec", "--no", "--", "esbuild", entry]).args(flags.split(' ')))
}

/// The WebAssembly, gzipped and as base64. It leaves its glue where the worker's `tsconfig.json` looks for it.
fn engine(folder: &Path) -> Result<String> {
    let mut cargo = toolchain::cargo(folder)?;
    let flags = ["--locked", "--package", "swcc-web", "--profile", "web", "--target", toolchain::TARGET];
    run(cargo.current_dir(root()).args(flags).arg("--target-dir").arg(folder.join("build")))?;
    let mut bindgen = own_cargo();
    bindgen
        .current_dir(root())
        .args("run --quiet --locked --package bindgen --features tool --profile tool".split(' '));
    bindgen.arg("--target-dir").arg(folder.join("build-tool")).arg("--");
    run(bindgen
        .arg(folder.join("build").join(toolchain::TARGET).join("web/swcc_web.wasm"))
        .arg(folder.join("glue")))?;
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&fs::read(folder.join("glue/swcc_web_bg.wasm"))?)?;
    Ok(BASE64_STANDARD.encode(packed.finish()?))
}

/// Our licence, that of the one package in the script, and the name and licence of each crate in the WebAssembly.
fn licences(page: &Path) -> Result<String> {
    let mut tree = own_cargo();
    tree.current_dir(root())
        .args("tree --locked --package swcc-web --prefix none --edges normal,no-proc-macro".split(' '));
    let crates = run(tree.args(["--target", toolchain::TARGET, "--format", "{p}: {l}"]))?;
    let mut crates: Vec<&str> =
        crates.lines().filter(|line| !line.starts_with("swcc") && !line.ends_with("(*)")).collect();
    crates.sort_unstable();
    crates.dedup();
    let [own, preact] =
        [root().join("LICENSE-MIT"), page.join("node_modules/preact/LICENSE")].map(fs::read_to_string);
    Ok(format!("\nswcc\n\n{}\nPreact\n\n{}\nCrates\n\n{}\n", own?, preact?, crates.join("\n")))
}

pub fn build() -> Result<()> {
    let (page, folder) = (root().join("crates/swcc-web/page"), root().join("target/web"));
    install_packages(&page)?;
    let engine = engine(&folder)?;
    let script = bundle(&page, "src/main.tsx")?;
    let parts = [
        ("hash", BASE64_STANDARD.encode(Sha256::digest(&script))),
        ("style", bundle(&page, "src/style.css")?),
        ("worker", bundle(&page, "src/worker/main.ts")?),
        ("licences", licences(&page)?),
        ("script", script),
        ("engine", engine),
    ];
    let mut html = fs::read_to_string(page.join("index.html"))?;
    for (name, text) in parts {
        if text.contains("</script") || text.contains("<!--") {
            return Err(format!("the {name} holds markup that would end its element").into());
        }
        html = html.replacen(&format!("{{{{{name}}}}}"), &text, 1);
    }
    if html.len() >= LARGEST {
        return Err(format!("the page has {} bytes, and must stay under {LARGEST}", html.len()).into());
    }
    swcc_io::write_file(&folder.join("swcc.html"), html.as_bytes(), swcc_io::Overwrite::Always)?;
    println!("wrote target/web/swcc.html, {:.2} MB", html.len() as f64 / 1e6);
    Ok(())
}
