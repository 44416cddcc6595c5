//! The valid inputs that each target starts from, taken from the repository.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Cursor;

use swcc_models::Curve;

use super::{SAMPLES, documented_commands, files};
use crate::swcc::root;
use crate::{Result, Swcc};

type Seeds = Result<Vec<Vec<u8>>>;

const TESTS: [&str; 2] = ["crates/swcc-io/tests", "crates/swcc-cli/tests"];

/// Each saves another kind of JSON. `FIT` and `CLAY` stand for what the first two save.
const SAVING: [&str; 10] = [
    "fit silt.csv --model vg-mualem --informed",
    "fit clay.csv --model fredlund-xing --shrinkage clay-shrinkage.csv --specific-gravity 2.7",
    "fit silt.csv --model brunswick",
    "ptf --texture silt-loam --method texture-class",
    "hysteresis fit sand-cycle.csv",
    "hydraulic fit silt-permeability.csv --retention silt.csv",
    "hydraulic k FIT --method predicted --vapour --at 1",
    "hydraulic k FIT --method kunze --steps 50 --floor 1e-9 --ksat 1e-6m/s --at 1",
    "hydraulic k CLAY --ksat-law power:c=2.5e-10m/s,d=4 --at 1",
    "hydraulic void-ratio tailings-permeability.csv",
];

/// A model, and the options of a permeability function that suits it.
const FUNCTIONS: [(&str, &str); 11] = [
    ("vg-mualem", r#""tortuosity":0.5,"cutoff":"0.2kPa""#),
    ("vg-mualem", r#""method":"gardner","gardner_a":0.5,"gardner_n":2.0"#),
    ("vg-mualem", r#""method":"general-mualem","radius_power":1.0,"exponent":2.0,"tortuosity":0.5"#),
    ("vg-mualem", r#""method":"predicted","factor":2.0,"exponent":1.1"#),
    ("vg-mualem", r#""method":"kunze","steps":20,"lower_limit":"1kPa""#),
    ("brooks-corey", r#""method":"burdine","tortuosity":2.0,"floor":"1e-14m/s""#),
    ("campbell", r#""method":"campbell","exponent":9.0"#),
    ("fredlund-xing", r#""lower_limit":"5kPa","tortuosity":1.0,"continuous":true"#),
    ("fredlund-xing", r#""method":"leong-rahardjo","exponent":3.0,"vapour":true"#),
    ("fredlund-xing", r#""method":"modified-campbell","exponent":1.5,"floor":"1e-8""#),
    ("pdi-2014", r#""film_share":0.001,"cutoff":"0.5kPa""#),
];

fn contents(folders: &[&str], extensions: &[&str]) -> Seeds {
    files(folders, extensions)?.iter().map(|path| Ok(fs::read(path)?)).collect()
}

/// The strings of the Rust files in some folders. A stray quotation mark costs a few, which does no harm here.
fn strings(folders: &[&str]) -> Result<Vec<String>> {
    let mut strings = Vec::new();
    for source in contents(folders, &["rs"])? {
        let text = String::from_utf8(source)?.replace("'\"'", "").replace("\\\"", "\0");
        let unescaped = |string: &str| string.replace("\\n", "\n").replace("\\t", "\t").replace('\0', "\"");
        strings.extend(text.split('"').skip(1).step_by(2).map(unescaped));
    }
    Ok(strings)
}

/// The words that the code in some folders looks for, as a dictionary for libFuzzer.
pub fn dictionary(folders: &[&str]) -> Result<String> {
    let strings = strings(folders)?;
    let words = strings.iter().flat_map(|string| string.split('|')).map(|word| word.trim_matches(['*', '#']));
    let words: BTreeSet<&str> = words.filter(|word| (2..=32).contains(&word.len())).collect();
    let escaped = |word: &str| word.bytes().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
    Ok(words.into_iter().map(|word| format!("\"{}\"\n", escaped(word))).collect())
}

/// The samples, and the tables that the tests hold as strings, which have far more layouts.
pub fn tables() -> Seeds {
    let mut seeds = contents(&[SAMPLES, "fixtures"], &["csv"])?;
    seeds.extend(strings(&TESTS)?.into_iter().filter(|string| string.contains('\n')).map(Vec::from));
    Ok(seeds)
}

/// The sample, which has only gradings, and the same with each other group that is read.
pub fn ags() -> Seeds {
    let groups: [(&str, &str, &[&str]); 6] = [
        ("LLPL", "LLPL_LL,LLPL_PL,LLPL_PI", &["62,25,37"]),
        ("LNMC", "LNMC_MC", &["25"]),
        ("LDEN", "LDEN_MC,LDEN_BDEN,LDEN_DDEN", &["25,1.90,"]),
        ("LPDN", "LPDN_PDEN", &["#2.65"]),
        ("CONG", "CONG_MCI,CONG_DDEN,CONG_IVR", &["30,1.50,0.8"]),
        (
            "CONS",
            "CONS_INCN,CONS_IVR,CONS_INCF,CONS_INCE",
            &["1,0.8,25,0.79", "2,0.79,100,0.75", "3,0.75,400,0.6"],
        ),
    ];
    let sample = fs::read_to_string(root().join(SAMPLES).join("site.ags"))?;
    let mut fuller = sample.clone();
    for (name, headings, rows) in groups {
        fuller += &format!("\nGROUP,{name}\nHEADING,LOCA_ID,SAMP_TOP,{headings}\n");
        fuller.extend(rows.iter().map(|row| format!("DATA,BH1,1.00,{row}\n")));
    }
    Ok(vec![sample.into(), fuller.into()])
}

/// Each workbook, and each archive unpacked as `fuzz/src/bin/workbooks.rs` describes.
pub fn workbooks() -> Seeds {
    let mut seeds = contents(&TESTS, &["xls", "xlsx", "ods"])?;
    for workbook in seeds.clone() {
        let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(workbook)) else { continue };
        let mut parts = Vec::new();
        for index in 0..archive.len() {
            let mut part = archive.by_index(index)?;
            let name = part.name()?.into_owned();
            // These are large, and the reader never looks at them.
            if name.contains("theme") || name.starts_with("docProps") || name.starts_with("Thumbnails") {
                continue;
            }
            parts.extend(format!("\x1c{name}\n").bytes());
            std::io::copy(&mut part, &mut parts)?;
        }
        seeds.push(parts);
    }
    Ok(seeds)
}

/// What the first release saved, and what this one does.
pub fn saved() -> Seeds {
    let (swcc, scratch) = (Swcc::build()?, tempfile::tempdir()?);
    let path = |number: usize| scratch.path().join(format!("{number}.json"));
    let mut seeds = contents(&TESTS, &["json"])?;
    for (number, line) in SAVING.iter().enumerate() {
        let arguments = line.split(' ').map(|word| match word {
            "FIT" => path(0),
            "CLAY" => path(1),
            _ => word.into(),
        });
        let output = swcc.command_as("json", &root().join(SAMPLES), arguments).output()?;
        if !output.status.success() {
            return Err(format!("swcc {line}: {}", String::from_utf8_lossy(&output.stderr)).into());
        }
        fs::write(path(number), &output.stdout)?;
        seeds.push(output.stdout);
    }
    seeds.extend(least_saved()?);
    Ok(seeds)
}

/// Most numbers of a saved file are never read back. These files have only those that are: a curve of each model that
/// [`curves`] has, and a curve with each kind of permeability function.
fn least_saved() -> Seeds {
    let file = |row: String| Vec::from(format!(r#"{{"format":1,"results":[{{{row}}}]}}"#));
    let parsed = curves()?.into_iter().filter_map(|text| String::from_utf8(text).ok()?.parse().ok());
    let by_model: BTreeMap<&str, Curve> = parsed.map(|curve: Curve| (curve.model().name(), curve)).collect();
    let mut seeds: Vec<_> = by_model.values().map(|curve| file(format!(r#""curve":"{curve}""#))).collect();
    for (model, options) in FUNCTIONS {
        let curve = by_model.get(model).ok_or(format!("no documented command has a {model} curve"))?;
        seeds.push(file(format!(r#""curve":"{curve}","permeability":{{"ksat":"1e-6m/s",{options}}}"#)));
    }
    Ok(seeds)
}

fn documented_words(keep: fn(&str) -> bool) -> Seeds {
    let commands = documented_commands()?;
    Ok(commands.iter().flat_map(|line| line.split(' ')).filter(|word| keep(word)).map(Vec::from).collect())
}

pub fn quantities() -> Seeds {
    documented_words(|word| word.starts_with(|c: char| c.is_ascii_digit()) && !word.contains(','))
}

/// Those of the tests, which have more models, and then the documented ones.
pub fn curves() -> Seeds {
    let tested = strings(&TESTS)?.into_iter().filter(|text| text.parse::<Curve>().is_ok()).map(Vec::from);
    Ok(tested.chain(documented_words(|word| word.contains('='))?).collect())
}
