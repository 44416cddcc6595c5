//! Every command in the help and in the manual runs, in a folder that holds what `swcc example all` writes.

#![expect(clippy::unwrap_used, reason = "a test cannot go on without its files")]

use std::path::Path;

use crate::sandbox::Sandbox;

fn with_samples() -> Sandbox {
    let sandbox = Sandbox::empty();
    assert_eq!(sandbox.run("example all").code, Some(0));
    sandbox
}

/// Runs a line of `swcc` commands joined by `|`, with an optional `> FILE`.
fn run_line(sandbox: &Sandbox, line: &str) {
    let (commands, file) =
        line.split_once(" > ").map_or((line, None), |(commands, file)| (commands, Some(file)));
    let output = commands.split(" | ").fold(String::new(), |input, command| {
        let run = sandbox.pipe(&input, command.trim().strip_prefix("swcc ").unwrap());
        assert!(run.code == Some(0) && !run.out.contains("NaN"), "{line}\n{}", run.shown());
        run.out
    });
    file.into_iter().for_each(|file| sandbox.write(file.trim(), &output));
}

/// Runs the examples of a subcommand and of those below it, and counts the subcommands.
fn run_help(sandbox: &Sandbox, path: &str) -> usize {
    let help = sandbox.run(&format!("{path} --help")).out;
    let examples: Vec<&str> = help.split("\nExample").skip(1).flat_map(|rest| rest.lines().skip(1)).collect();
    assert!(!examples.is_empty(), "'{path}' has no example");
    // Long examples are wrapped, and go on at the same indent.
    let joined = examples
        .iter()
        .map(|line| line.trim())
        .collect::<Vec<_>>()
        .join(" ")
        .replace(" swcc ", "\nswcc ")
        .replace("|\n", "| ");
    joined.lines().for_each(|line| run_line(sandbox, line));
    let listed =
        help.split("\nCommands:\n").skip(1).flat_map(|rest| rest.lines().take_while(|line| !line.is_empty()));
    let names =
        listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    1 + names
        .filter(|&name| name != "help")
        .map(|name| run_help(sandbox, &format!("{path} {name}")))
        .sum::<usize>()
}

#[test]
fn every_help_has_examples_that_run() {
    assert!(run_help(&with_samples(), "") > 20);
}

#[test]
fn a_subcommand_describes_itself_as_the_list_does() {
    let sandbox = Sandbox::empty();
    let list = sandbox.run("--help").out;
    let entries =
        list.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let entries: Vec<_> = entries.filter_map(|line| line.strip_prefix("  ")?.split_once(' ')).collect();
    assert!(entries.len() > 15);
    for (name, about) in entries.into_iter().filter(|(name, _)| !["", "help"].contains(name)) {
        assert!(sandbox.run(&format!("{name} --help")).out.starts_with(about.trim()), "{name}");
    }
}

#[test]
fn every_command_in_the_manual_runs() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = root
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut count = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let (text, sandbox) = (std::fs::read_to_string(&page).unwrap().replace("\\\n", " "), with_samples());
        let blocks = text.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
        for line in blocks.flat_map(str::lines).filter(|line| line.starts_with("swcc ")) {
            run_line(&sandbox, line.split(" #").next().unwrap());
            count += 1;
        }
    }
    assert!(count > 30, "{count}");
}

#[test]
fn a_sample_never_replaces_the_users_file() {
    let sandbox = Sandbox::empty();
    sandbox.write("silt.csv", "my own silt");
    insta::assert_snapshot!(sandbox.transcript(&["example all", "example silt", "example clay.csv"]));
    assert_eq!(sandbox.read("silt.csv"), "my own silt");
}

#[test]
fn completions_name_the_flags() {
    assert!(Sandbox::empty().run("completions fish").out.contains("-l suction-unit"));
}

/// These files were saved in format 1, and must open in every later version. Never regenerate them.
#[test]
fn format_1_still_opens() {
    let sandbox = Sandbox::empty();
    for saved in [include_str!("../saved/format-1-fit.json"), include_str!("../saved/format-1-ptf.json")] {
        let document: serde_json::Value = serde_json::from_str(saved).unwrap();
        let rows = document["results"].as_array().unwrap().iter().filter(|row| row["status"] == "ok");
        assert!(rows.clone().count() > 3);
        for row in rows {
            let label = row["method"].as_str().or(row["model"].as_str()).unwrap();
            let found =
                sandbox.pipe(saved, &format!("aev - --pick {label} --format csv")).numbers("aev_kpa")[0];
            assert!((found / row["aev_kpa"].as_f64().unwrap() - 1.0).abs() < 1e-6, "{label}");
        }
    }
}
