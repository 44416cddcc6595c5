//! What commit d68bee5 offered: its flags, exit codes, CSV columns and saved JSON.
//!
//! The files in `tests/released` were recorded from that commit's binary. Never record them again: edit a value
//! only to correct a wrong result.
#![expect(clippy::unwrap_used, reason = "a test cannot go on without its records")]

use serde_json::Value;

use crate::sandbox::Sandbox;

/// Each line names a subcommand and its flags. One that needs a value ends in `=`.
#[test]
fn every_released_flag_is_taken_as_it_was() {
    let sandbox = Sandbox::empty();
    for line in include_str!("../released/flags.txt").lines() {
        let (subcommand, flags) = line.split_once(": ").unwrap();
        for flag in flags.split(' ') {
            let run = sandbox.run(&format!("{subcommand} {}", flag.trim_end_matches('=')));
            let is_known = !run.err.contains("unexpected argument") && !run.err.contains("unrecognized");
            assert!(is_known, "{subcommand} {flag}\n{}", run.shown());
            assert_eq!(run.err.contains("a value is required"), flag.ends_with('='), "{subcommand} {flag}");
        }
    }
}

/// The last digits of a number differ between machines.
const ROUNDING: f64 = 1e-5;
/// The release ended a descent that would gain under 1e-9 of the sum of squares, which left its parameters up to the root
/// of that from the minimum. Its Brooks-Corey fit of `silt.csv` has theta_r = 0.01818744, and the minimum 0.01818794.
const SHORT_OF_MINIMUM: f64 = 1e-4;

/// A row of `fit` may have stopped elsewhere near the minimum, provided that its sum of squares is no higher.
fn allowance(call: &str, old: &Value, new: &Value) -> Option<f64> {
    let sse = |row: &Value| row.get("sse")?.to_string().trim_matches('"').parse::<f64>().ok();
    let (old, new) = sse(old).zip(sse(new)).filter(|_| call.starts_with("fit "))?;
    // The points of a soil that shrinks come from another fit, and have moved a little themselves.
    let leeway = if call.contains("--shrinkage") { ROUNDING } else { 1e-9 };
    (new <= old * (1.0 + leeway)).then_some(SHORT_OF_MINIMUM)
}

/// Whether two texts are the same but for this share of their numbers.
fn same_text(old: &str, new: &str, share: f64) -> bool {
    let words = |text: &str| -> Vec<String> {
        text.replace("..", " ").split([' ', ',', '=', '\t', '\n']).map(str::to_owned).collect()
    };
    let same = |(old, new): (&String, &String)| match (old.parse::<f64>(), new.parse::<f64>()) {
        (Ok(old), Ok(new)) => (old - new).abs() <= share * old.abs(),
        _ => old == new,
    };
    let (old, new) = (words(old), words(new));
    old.len() == new.len() && old.iter().zip(&new).all(same)
}

/// Fields may be added, and messages reworded, but none may be lost.
fn assert_kept(key: &str, old: &Value, new: &Value, call: &str, share: f64) {
    let share = allowance(call, old, new).unwrap_or(share);
    let kept = match (key, old, new) {
        // These run from -1 to 1, and one that is zero has only rounding for digits.
        ("correlations", Value::Object(old), Value::Object(new)) => {
            old.iter().all(|(name, old)| (old.as_f64().unwrap() - new[name].as_f64().unwrap()).abs() < share)
        }
        (_, Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                assert!(new.contains_key(key), "{call}: {key} is missing");
                // The lower end of an interval is a difference, and has no more decimals than the value has.
                let of_value = old.get("value").and_then(Value::as_f64).zip(value.as_f64());
                let lost = of_value
                    .filter(|&(_, end)| key == "lower" && end > 0.0)
                    .map_or(1.0, |(own, end)| own / end);
                assert_kept(key, value, &new[key], call, if share > ROUNDING { share * lost } else { share });
            }
            true
        }
        ("warnings" | "notes", Value::Array(old), Value::Array(new)) => new.len() >= old.len(),
        // The mean of the estimates of ksat had no doubts of its own, and carries those of its band.
        ("warnings", Value::Null, Value::Array(_)) => call.starts_with("hydraulic ksat "),
        ("warnings", Value::String(old), Value::String(new)) => {
            old.is_empty() || !new.is_empty() && new.matches(" | ").count() >= old.matches(" | ").count()
        }
        (_, Value::Array(old), Value::Array(new)) => {
            old.iter().zip(new).for_each(|(old, new)| assert_kept(key, old, new, call, share));
            old.len() == new.len()
        }
        ("status", Value::String(old), Value::String(new)) => old.split(':').next() == new.split(':').next(),
        // This is rounding error, so it has no digits to keep.
        ("mass_balance_error", _, _) => {
            new.to_string().trim_matches('"').parse::<f64>().unwrap().abs() < 1e-6
        }
        (_, Value::String(old), Value::String(new)) => same_text(old, new, share),
        (_, Value::Number(old), Value::Number(new)) => same_text(&old.to_string(), &new.to_string(), share),
        _ => old == new,
    };
    assert!(kept, "{call}: {key} was {old} and is {new}");
}

/// The headings of CSV text, and its rows by heading.
fn table(text: &str) -> (Vec<String>, Value) {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let headings: Vec<String> = reader.headers().unwrap().iter().map(str::to_owned).collect();
    let rows = reader.records().map(|row| headings.iter().cloned().zip(&row.unwrap()).collect::<Value>());
    let rows = rows.collect();
    (headings, rows)
}

/// The constructions of the yield stress follow the released rows of `volume compression`. No other row may be added.
fn drop_constructions(call: &str, rows: &mut Value) {
    if !call.starts_with("volume compression ") {
        return;
    }
    let rows = rows.as_array_mut().unwrap();
    let added = ["casagrande", "strain-energy", "pacheco-silva"];
    let released = rows.len().saturating_sub(added.len());
    if rows[released..].iter().map(|row| row["model"].as_str()).eq(added.map(Some)) {
        rows.truncate(released);
    }
}

/// `ptf` runs every method by default, so it has rows for those that were added since. They take places in its ranking.
fn drop_new_estimators(call: &str, rows: &mut Value) {
    if !call.starts_with("ptf ") {
        return;
    }
    let added = ["wosten", "wosten-topsoil", "saxton-rawls", "cosby", "weynants", "toth", "toth-topsoil"];
    let rows = rows.as_array_mut().unwrap();
    rows.retain(|row| !added.contains(&row["method"].as_str().unwrap()));
    renumber(rows);
}

/// The released `recommended` estimate could hold more water than the pores, and was trained again. Its rows must
/// still be there with every field, and near to what they were.
fn drop_retrained(call: &str, old: &mut Value, new: &mut Value) {
    if !call.starts_with("ptf ") {
        return;
    }
    let [old, new] = [old, new].map(|rows| {
        let rows = rows.as_array_mut().unwrap();
        let own: Vec<Value> = rows.extract_if(.., |row| row["method"] == "recommended").collect();
        renumber(rows);
        own
    });
    assert_eq!(old.len(), new.len(), "{call}");
    let number = |value: &Value| value.to_string().trim_matches('"').parse::<f64>().ok();
    for (old, new) in old.iter().zip(&new) {
        for (key, old) in old.as_object().unwrap() {
            let new = new.get(key).unwrap();
            assert_eq!(number(old).is_some(), number(new).is_some(), "{call}: {key}");
            if let Some((old, new)) = number(old).zip(number(new)).filter(|_| key.contains("water_content")) {
                assert!((old - new).abs() < 0.05, "{call}: {key} was {old} and is {new}");
            }
        }
    }
}

fn renumber(rows: &mut [Value]) {
    for (place, rank) in (1_u32..).zip(rows.iter_mut().filter_map(|row| row.get_mut("rank"))) {
        match rank {
            Value::Number(_) => *rank = place.into(),
            Value::String(text) if !text.is_empty() => *text = format!("{place}"),
            _ => {}
        }
    }
}

/// The rows of a SEEP/W table have moved, so that a spline through them does not swing, and its errors are now those of
/// that spline too. The ends of the table, and the count and headings of its rows, are as they were.
fn forget_placement(call: &str, output: &mut Value) {
    if !(call.starts_with("export ") && call.contains("--to seep-w")) {
        return;
    }
    let mut rows = output;
    if rows.is_object() {
        for key in ["text", "largest_error", "largest_error_log10_k"] {
            rows[key].take();
        }
        rows = &mut rows["results"];
    }
    if let [_, inner @ .., _] = &mut rows.as_array_mut().unwrap()[..] {
        inner.fill(Value::Null);
    }
}

/// `hydraulic fit` saves its function, so it no longer warns that the flags must be typed again.
fn drop_reminder(rows: &mut Value) {
    let is_reminder =
        |text: &str| text.starts_with("the permeability fitted with this curve is used only if");
    for warnings in rows.as_array_mut().into_iter().flatten().filter_map(|row| row.get_mut("warnings")) {
        match warnings {
            Value::Array(all) => all.retain(|warning| !is_reminder(warning.as_str().unwrap())),
            Value::String(all) => {
                *all = all.split(" | ").filter(|text| !is_reminder(text)).collect::<Vec<_>>().join(" | ")
            }
            _ => {}
        }
    }
}

#[test]
fn every_recorded_call_gives_what_it_gave() {
    let sandbox = Sandbox::empty();
    sandbox.run("example all");
    sandbox.write("batch.csv", include_str!("../released/batch.csv"));
    sandbox.write("format-1-fit.json", include_str!("../saved/format-1-fit.json"));
    sandbox.write("format-1-ptf.json", include_str!("../saved/format-1-ptf.json"));
    let records: Vec<&str> = include_str!("../released/calls.txt").split("$ ").skip(1).collect();
    assert!(records.len() > 100);
    for record in records {
        let [call, exit, recorded] = record.splitn(3, '\n').collect::<Vec<_>>()[..] else {
            panic!("{record}")
        };
        // The recommendation of the release is now behind a flag.
        let run = sandbox.run(&if call.starts_with("fit ") {
            format!("{call} --least-squares")
        } else if call.starts_with("export fredlund-xing") {
            // So is the step in k.
            format!("{call} --stepped")
        } else {
            call.to_owned()
        });
        assert_eq!(format!("exit {}", run.code.unwrap()), exit, "{call}\n{}", run.shown());
        if recorded.is_empty() {
            assert_eq!(run.out, "", "{call}");
        } else if call.ends_with("json") {
            let [mut old, mut new]: [Value; 2] =
                [recorded, &run.out].map(|text| serde_json::from_str(text).unwrap());
            if let Some(rows) = new.get_mut("results") {
                drop_constructions(call, rows);
                drop_new_estimators(call, rows);
                drop_retrained(call, &mut old["results"], rows);
            }
            old.get_mut("results").into_iter().for_each(drop_reminder);
            forget_placement(call, &mut old);
            forget_placement(call, &mut new);
            assert_kept("", &old, &new, call, ROUNDING);
        } else {
            let (mut old, mut new) = (table(recorded), table(&run.out));
            drop_constructions(call, &mut new.1);
            drop_new_estimators(call, &mut new.1);
            drop_retrained(call, &mut old.1, &mut new.1);
            drop_reminder(&mut old.1);
            forget_placement(call, &mut old.1);
            forget_placement(call, &mut new.1);
            assert!(new.0.starts_with(&old.0), "{call}: the columns were {:?}", old.0);
            assert_kept("", &old.1, &new.1, call, ROUNDING);
        }
    }
}
