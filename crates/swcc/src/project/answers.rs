//! What a user has said about how to read one table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use swcc_io::TableOptions;

use super::Content;
use crate::error::{Error, wrong};
use crate::inputs::RetentionSettings;

/// Options of reading by name, as text. The column and the unit of a quantity are `column=stress` and `unit=stress`,
/// and `sample` is the sample of a table that holds one test.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Answers(pub BTreeMap<String, String>);

impl Answers {
    /// The options of a request, as it records them.
    pub(crate) fn of_options(options: Vec<(String, String)>) -> Self {
        let mut answers = BTreeMap::<String, String>::new();
        for (option, value) in options {
            let (key, value) = match value.split_once('=').filter(|_| option == "column" || option == "unit")
            {
                Some((quantity, value)) => {
                    (format!("{option}={}", quantity.trim().replace(['_', ' '], "-")), value)
                }
                None => (option, value.as_str()),
            };
            answers.entry(key).and_modify(|all| *all += &format!(",{value}")).or_insert(value.to_owned());
        }
        Self(answers)
    }

    pub(super) fn sample(&self) -> Option<&str> {
        self.0.get("sample").map(|name| name.trim()).filter(|name| !name.is_empty())
    }

    pub(super) fn measured_void_ratio(&self) -> Result<Option<f64>, Error> {
        let read = |text: &String| {
            let refusal = || wrong(format!("'{text}' is no void ratio; give a number above 0, such as 0.92"));
            let value = text.trim().parse().ok().filter(|e0| (1e-3..=1e3).contains(e0));
            value.ok_or_else(|| refusal().settled_by("measured_void_ratio"))
        };
        self.0.get("measured_void_ratio").map(read).transpose()
    }

    pub(super) fn settings(&self) -> Result<RetentionSettings, Error> {
        let mut all = json!({"water": {"table": {"column": [], "unit": []}}});
        for (key, value) in &self.0 {
            let (option, quantity) = key.split_once('=').unwrap_or((key, ""));
            let table = &mut all["water"]["table"];
            match option {
                "sample" | "measured_void_ratio" => {}
                "column" | "unit" => {
                    if let Value::Array(pairs) = &mut table[option] {
                        pairs.push(format!("{quantity}={value}").into());
                    }
                }
                "sample_column" => table[option] = value.split(',').collect(),
                "sheet" | "decimal" | "encoding" | "class_edge" => table[option] = value.as_str().into(),
                "water_content_column" | "water_content_unit" | "basis" | "dry_density" => {
                    all["water"][option] = value.as_str().into();
                }
                _ => all[option] = value.as_str().into(),
            }
            // One at a time, so that an error can name its option.
            RetentionSettings::deserialize(&all).map_err(|error| wrong(error).settled_by(option))?;
        }
        RetentionSettings::deserialize(&all).map_err(wrong)
    }

    /// For a reader other than that of retention.
    pub(super) fn table_options(&self, content: Content) -> Result<TableOptions, Error> {
        let settings = self.settings()?;
        let options = settings.water.table.options()?;
        Ok(match (content, settings.suction_unit) {
            (Content::Permeability, Some(unit)) => options.with_unit("suction", unit.symbol()),
            _ => options,
        })
    }
}
