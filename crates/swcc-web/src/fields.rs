//! The fields by which a user says how to read a table.

use serde::Serialize;
use swcc::dry_run::Table as Preview;
use swcc::project::{Content, Table};
use swcc::{Notice, Status};

use crate::wording::{label, without_typing};

const SUCTIONS: &str = "kPa hPa Pa MPa bar atm psi psf cm m mm ft in pF";
pub const PERMEABILITIES: &str = "m/s cm/s mm/h cm/h cm/day m/day ft/day in/h";
const ENCODINGS: &str = "utf-8 windows-1252 windows-1250 windows-1251 gbk shift_jis";

/// One answer about a table.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Field {
    /// Its key among the answers.
    pub key: String,
    label: String,
    /// Each value with its text. With none, the answer is typed.
    pub choices: Vec<(String, String)>,
    /// What the reader took, if it is known.
    taken: Option<String>,
    /// Whether it is shown before the user asks for more.
    is_main: bool,
}

/// Something that the reader refused or assumed, with the keys of the fields that settle it.
#[derive(Debug, Serialize)]
pub struct Question {
    text: String,
    keys: Vec<String>,
}

fn listed(values: &str) -> Vec<(String, String)> {
    values.split_whitespace().map(|value| (value.to_owned(), value.to_owned())).collect()
}

fn worded(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|&(value, text)| (value.to_owned(), text.to_owned())).collect()
}

/// The units on offer for a quantity. A plain number has none.
fn units(key: &str) -> &'static str {
    match key {
        "suction" => SUCTIONS,
        "permeability" | "ksat" => PERMEABILITIES,
        "stress" => "kPa MPa Pa bar psi psf tsf kgf/cm2",
        "diameter" | "d10" | "d20" | "d30" | "d60" | "d90" | "silt-limit" => "mm um cm m in",
        "specific-volume" => "cm3/g m3/kg",
        "retained" | "cumulative-retained" => "% fraction g",
        "void-ratio" | "initial-void-ratio" | "moisture-ratio" | "texture" => "",
        _ if key.ends_with("density") => "g/cm3 kg/m3 kN/m3 pcf",
        _ => "% fraction g/kg",
    }
}

fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

struct Form<'a> {
    preview: &'a Preview,
    fields: Vec<Field>,
}

impl Form<'_> {
    fn add(&mut self, key: &str, choices: Vec<(String, String)>, taken: Option<String>, is_main: bool) {
        let label = match key.split_once('=') {
            Some((option, quantity)) => capitalised(&format!("{} {option}", quantity.replace('-', " "))),
            None => label(key).unwrap_or(key).to_owned(),
        };
        self.fields.push(Field { key: key.to_owned(), label, choices, taken, is_main });
    }

    fn columns(&self) -> Vec<(String, String)> {
        let columns = self.preview.columns.iter().zip(1..);
        columns
            .map(|(column, number): (_, usize)| (number.to_string(), format!("{number}: {}", column.heading)))
            .collect()
    }

    /// The heading and the unit of what was read in a role.
    fn taken(&self, is_its_role: impl Fn(&str) -> bool) -> (Option<String>, Option<String>) {
        let own: Vec<_> =
            self.preview.columns.iter().filter(|own| own.role.as_deref().is_some_and(&is_its_role)).collect();
        match &own[..] {
            [] => (None, None),
            [only] => (Some(only.heading.clone()), only.unit.clone()),
            several => (Some(format!("{} columns", several.len())), several[0].unit.clone()),
        }
    }

    fn retention(&mut self) {
        let is_water = |role: &str| role.contains("water content") || role.contains("saturation");
        let (suction, water) = (self.taken(|role| role == "suction"), self.taken(is_water));
        let basis =
            self.preview.columns.iter().filter_map(|own| own.role.clone()).find(|role| is_water(role));
        let bases =
            [("volumetric", "by volume"), ("gravimetric", "by mass"), ("saturation", "degree of saturation")];
        let basis =
            basis.and_then(|role| bases.iter().find(|own| role.contains(own.0))).map(|own| own.1.to_owned());
        self.add("suction_column", self.columns(), suction.0, true);
        self.add("suction_unit", listed(SUCTIONS), suction.1, true);
        self.add("water_content_column", self.columns(), water.0, true);
        self.add("water_content_unit", listed("percent fraction"), water.1, true);
        self.add("basis", worded(&bases), basis, true);
        self.add(
            "branch",
            worded(&[("drying", "drying"), ("wetting", "wetting"), ("all", "all rows as one")]),
            None,
            false,
        );
    }

    fn quantities(&mut self, content: Content) {
        for (place, key) in content.keys().iter().enumerate() {
            let (column, unit) = self.taken(|role| is_role_of(key, role));
            let is_main = column.is_some()
                || self.preview.status != Status::Ok && place < 2 && content != Content::Soils;
            self.add(&format!("column={key}"), self.columns(), column, is_main);
            if !units(key).is_empty() {
                self.add(&format!("unit={key}"), listed(units(key)), unit, is_main);
            }
        }
    }
}

fn is_role_of(key: &str, role: &str) -> bool {
    let words = key.replace('-', " ");
    role == words
        || ["share ", "gravimetric ", "mass "].iter().any(|kind| role.strip_prefix(kind) == Some(&words))
}

/// The fields of a table, whose first rows are `preview`.
pub fn fields(table: &Table, preview: &Preview) -> Vec<Field> {
    let mut form = Form { preview, fields: Vec::new() };
    match table.content {
        Content::Saved => return Vec::new(),
        Content::Retention => form.retention(),
        content => form.quantities(content),
    }
    if table.content == Content::Grading {
        form.add("class_edge", listed("upper lower middle"), None, false);
    }
    if table.content == Content::Compression {
        form.add("measured_void_ratio", Vec::new(), None, false);
    }
    let names = [worded(&[("none", "none: all is one sample")]), form.columns()].concat();
    form.add("sample_column", names, form.taken(|role| role == "sample").0, false);
    form.add("decimal", listed("point comma"), None, false);
    form.add("encoding", listed(ENCODINGS), None, false);
    if table.source.sheet().is_none() {
        form.add("sheet", Vec::new(), preview.sheet.clone(), false);
    }
    form.fields
}

/// The fields that a message is about. Of those for quantities, they are the ones whose name or column it mentions.
fn keys_of(notice: &Notice, fields: &[Field], preview: &Preview) -> Vec<String> {
    let message = &notice.message;
    let is_named =
        |key: &&String| message.contains(&format!("`{}", key.split('=').next().unwrap_or_default()));
    let is_exact = |key: &&String| !message.contains(&format!("`{key}_"));
    let mut named: Vec<&String> =
        fields.iter().map(|field| &field.key).filter(is_named).filter(is_exact).collect();
    if notice.option.as_deref() == Some("suction_unit") && named.is_empty() {
        named.extend(fields.iter().map(|field| &field.key).filter(|key| *key == "unit=suction"));
    }
    let is_mentioned = |key: &&String| {
        let Some((_, quantity)) = key.split_once('=') else { return true };
        let has_its_heading = |own: &swcc::dry_run::Column| {
            own.role.as_deref().is_some_and(|role| is_role_of(quantity, role))
                && message.contains(&own.heading)
        };
        let is_spelt = |before| message.contains(&format!("{before}{quantity}="));
        is_spelt(' ') || is_spelt('=') || preview.columns.iter().any(has_its_heading)
    };
    let mentioned: Vec<&String> = named.iter().copied().filter(is_mentioned).collect();
    if mentioned.is_empty() { named } else { mentioned }.into_iter().cloned().collect()
}

pub fn questions(table: &Table, fields: &[Field], preview: &Preview) -> Vec<Question> {
    let question = |notice: &Notice| Question {
        text: without_typing(&notice.message),
        keys: keys_of(notice, fields, preview),
    };
    table.questions().iter().map(question).collect()
}
