//! What an export gives, and its rows.

use swcc_io::Target;
use swcc_io::internal::{ExportFile, ExportSoil, Part};
use swcc_models::Curve;

use crate::output::{Cell, Sheet, Tabular, ToCell};
use crate::spelling::Spelling;

results! {
    /// What was written for one material.
    Material {
        /// Its sample, file or model.
        name: String,
        /// Its saturated permeability.
        ksat_m_per_s: Option<f64>,
        /// The names of its numbers.
        columns: Vec<String>,
        /// Those numbers, in the project's units: one row of parameters, or the rows of a table.
        rows: Vec<Vec<f64>>,
        /// The curve that was fitted in place of the given one, if the program lacks its model.
        refitted: Option<Curve>,
        /// The largest error in water content.
        largest_error: f64,
        /// The largest error in log10 k.
        largest_error_log10_k: f64,
        /// The suctions between which those hold. There are none if the program has the very same equations.
        range_kpa: Option<[f64; 2]>,
        /// For a table that is splined, the most by which a cubic spline through it rises in water content.
        spline_rise: Option<f64>,
        /// The same in log10 k.
        spline_rise_log10_k: Option<f64>,
        /// Those errors, in a sentence.
        accuracy: String,
    }
}

results! {
    /// One or more materials as a seepage program takes them.
    Results {
        /// The program.
        target: String,
        /// What to paste or save.
        text: String,
        /// The names of the first material's numbers.
        #[doc(hidden)]
        columns: Vec<String>,
        /// Those numbers, in the project's units: one row of parameters, or the rows of a table.
        #[doc(hidden)]
        rows: Vec<Vec<f64>>,
        /// The curve that was fitted in place of the first, if the program lacks its model.
        #[doc(hidden)]
        refitted: Option<Curve>,
        /// The largest error in the water content of any material.
        largest_error: f64,
        /// The largest error in log10 k of any material.
        largest_error_log10_k: f64,
        /// The suctions between which those hold. There are none if the program has the very same equations.
        range_kpa: Option<[f64; 2]>,
        /// The errors, in a line for each material.
        accuracy: String,
        /// Where the text goes, and its units.
        notes: Vec<String>,
        /// Every material, in the order of the text.
        materials: Vec<Material>,
    }
}

impl Material {
    fn of(soil: &ExportSoil, part: Part) -> Self {
        let misfit = part.misfit;
        let rise = misfit.and_then(|misfit| misfit.spline_rise);
        Self {
            name: soil.name.clone(),
            ksat_m_per_s: soil.function.ksat().map(|ksat| ksat.metres_per_second()),
            accuracy: part.accuracy(),
            columns: part.columns.into_iter().map(str::to_owned).collect(),
            rows: part.rows,
            refitted: part.refitted,
            largest_error: misfit.map_or(0.0, |misfit| misfit.water_content),
            largest_error_log10_k: misfit.map_or(0.0, |misfit| misfit.log10_k),
            range_kpa: misfit.map(|misfit| [misfit.range.0.kpa(), misfit.range.1.kpa()]),
            spline_rise: rise.map(|rise| rise[0]),
            spline_rise_log10_k: rise.map(|rise| rise[1]),
        }
    }

    /// For JSON, whose `results` have the numbers.
    fn without_numbers(&self) -> serde_json::Value {
        let Cell::Fields(mut fields) = Cell::fields_of(self) else { return serde_json::Value::Null };
        fields.retain(|key, _| key != "columns" && key != "rows");
        fields.into()
    }
}

impl Results {
    pub(super) fn of(target: Target, soils: &[ExportSoil], file: ExportFile) -> Self {
        let materials: Vec<Material> =
            soils.iter().zip(file.parts).map(|(soil, part)| Material::of(soil, part)).collect();
        let first = materials.first().cloned().unwrap_or_default();
        let largest = |error: fn(&Material) -> f64| materials.iter().map(error).fold(0.0, f64::max);
        let line = |material: &Material| match materials.len() {
            1 => material.accuracy.clone(),
            _ => format!("{}: {}", material.name.replace(char::is_control, " "), material.accuracy),
        };
        let ranges = materials.iter().filter_map(|material| material.range_kpa);
        Self {
            target: target.to_string(),
            text: file.text,
            columns: first.columns,
            rows: first.rows,
            refitted: first.refitted,
            largest_error: largest(|material| material.largest_error),
            largest_error_log10_k: largest(|material| material.largest_error_log10_k),
            range_kpa: ranges.reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])]),
            accuracy: materials.iter().map(line).collect::<Vec<_>>().join("\n"),
            notes: file.notes,
            materials,
        }
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        // One material may have a table and another parameters, so each fills only its own columns.
        let mut columns: Vec<&str> = Vec::new();
        for column in self.materials.iter().flat_map(|material| &material.columns) {
            if !columns.contains(&column.as_str()) {
                columns.push(column);
            }
        }
        let mut rows = Vec::new();
        for material in &self.materials {
            let place = |column: &&str| material.columns.iter().position(|own| own == column);
            for row in &material.rows {
                let numbers = columns.iter().map(|column| place(column).map(|i| row[i]).to_cell());
                let name = (self.materials.len() > 1).then(|| material.name.to_cell());
                rows.push(numbers.chain(name).collect());
            }
        }
        if self.materials.len() > 1 {
            columns.push("material");
        }
        let mut sheet = Sheet::new("export", columns.iter().zip(&columns), rows.into_iter());
        sheet.about = vec![
            ("target", self.target.as_str().into()),
            ("text", self.text.as_str().into()),
            ("refitted", self.refitted.as_ref().map(Curve::to_string).into()),
            ("largest_error", self.largest_error.into()),
            ("largest_error_log10_k", self.largest_error_log10_k.into()),
            ("range_kpa", self.range_kpa.map(Vec::from).into()),
            ("notes", self.notes.clone().into()),
            ("materials", self.materials.iter().map(Material::without_numbers).collect()),
        ];
        sheet
    }

    fn for_people(&self, _: Spelling) -> String {
        self.text.clone()
    }
}
