//! Tables of soils, of specimens, and of shrinkage and compression tests.

use swcc_io::{Error, Source, TableOptions, read_compression, read_shrinkage, read_soils, read_specimens};
use swcc_phase::{State, Unit};
use swcc_ptf::{Input, Soil};
use swcc_volume::SpecificGravity;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn source(text: &str) -> Result<Source, Error> {
    Source::from_reader("lab.csv", text.as_bytes())
}

fn soil(values: &[(Input, &str)]) -> Outcome<Soil> {
    Ok(values
        .iter()
        .try_fold(Soil::default(), |soil, &(input, text)| soil.with(input, input.parse(text)?))?)
}

#[test]
fn soils_take_their_units_from_the_headings() -> Outcome {
    let text = "Sample,Sand (%),Clay (fraction),Dry density (kg/m3),PI (%),Texture\nA,50,0.25,1500,NP,sandy clay loam\n";
    let file = read_soils(&source(text)?, &TableOptions::default())?;
    let values = [
        (Input::Sand, "0.5"),
        (Input::Clay, "0.25"),
        (Input::DryDensity, "1.5g/cm3"),
        (Input::PlasticityIndex, "0%"),
    ];
    assert_eq!(file.samples[0].data.clone()?, soil(&values)?.with_texture("sandy-clay-loam".parse()?));
    assert!(file.reading.warnings.is_empty(), "{:?}", file.reading.warnings);
    Ok(())
}

#[test]
fn an_impossible_value_is_left_out_and_impossible_fractions_spoil_their_row() -> Outcome {
    let text = "Sample,Sand (%),Clay (%),Dry density (g/cm3)\nA,50,25,15\nB,80,40,1.5\n";
    let samples = read_soils(&source(text)?, &TableOptions::default())?.samples;
    assert_eq!(samples[0].data.clone()?, soil(&[(Input::Sand, "0.5"), (Input::Clay, "0.25")])?);
    assert!(samples[0].warnings[0].to_string().contains("row 2: the dry density was left out"));
    assert!(samples[1].data.clone().unwrap_err().to_string().contains("row 3: sand + silt + clay"));
    Ok(())
}

#[test]
fn a_share_that_could_be_on_either_scale_is_not_read_in_silence() -> Outcome {
    for (text, words) in [
        ("Sample,Fines,Dry density (g/cm3)\nA,0.8,1.6\n", "taken as a fraction"),
        ("Sample,Fines (%),Dry density (g/cm3)\nA,0.8,1.6\n", "stays below 1"),
    ] {
        let warnings = read_soils(&source(text)?, &TableOptions::default())?.reading.warnings;
        assert!(warnings.iter().any(|warning| warning.to_string().contains(words)), "{warnings:?}");
    }
    Ok(())
}

#[test]
fn specimens_are_read_in_si_and_us_units() -> Outcome {
    // Gs = 2.7 and a dry density of 1.5 g/cm3 give e = 0.8; w = 20 % then gives S = 0.675.
    for text in [
        "Specimen,Water content (%),Bulk density (Mg/m3),Gs\nA,20,1.8,2.7\n",
        "id;w (g/g);Dry unit weight (kN/m3);Specific gravity\nA;0,2;14,709975;2,7\n",
        "id,Moisture content (%),Dry unit weight (pcf),Gs\nA,20,93.64194,2.7\n",
    ] {
        let mut file = read_specimens::<swcc_phase::Soil>(&source(text)?, &TableOptions::default())?;
        let state = State::solve(&file.samples.remove(0).data?)?;
        let saturation = state.get(swcc_phase::Soil::Saturation, Unit::Fraction).unwrap();
        assert!((saturation - 0.675).abs() < 1e-6, "{text}: {saturation}");
    }
    Ok(())
}

#[test]
fn a_bad_specimen_names_its_row_and_the_rest_go_on() -> Outcome {
    let text = "Specimen,Porosity,Gs\nA,0.4,2.7\nB,O.4,2.7\n";
    let samples = read_specimens::<swcc_phase::Soil>(&source(text)?, &TableOptions::default())?.samples;
    assert_eq!(samples[0].data.clone()?.len(), 2);
    assert!(samples[1].data.clone().unwrap_err().to_string().contains("row 3: 'O.4'"));
    Ok(())
}

#[test]
fn shrinkage_is_read_as_void_ratio_or_as_dry_density() -> Outcome {
    let (gs, options) = (Some(SpecificGravity::new(2.7)?), TableOptions::default());
    let by_density = source("Water content (%),Dry density (kg/m3)\n37,1350\n5,1800\n")?;
    for source in [&source("w (g/g),e\n0.37,1\n0.05,0.5\n")?, &by_density] {
        let points = read_shrinkage(source, gs, &options)?.samples.remove(0).data?;
        let found: Vec<f64> = points.iter().flat_map(|&(water, e)| [water.fraction(), e]).collect();
        assert!(
            found.len() == 4 && found.iter().zip([0.37, 1.0, 0.05, 0.5]).all(|(a, b)| (a - b).abs() < 1e-12)
        );
    }
    assert!(
        read_shrinkage(&by_density, None, &options).unwrap_err().to_string().contains("`specific_gravity`")
    );
    Ok(())
}

#[test]
fn a_compression_test_is_parted_into_loading_and_rebound() -> Outcome {
    let text = "Stress (MPa),Void ratio\n0.01,1.0\n0.1,0.95\n0.4,0.8\n1.6,0.6\n0.4,0.63\n0.1,0.66\n";
    let test = read_compression(&source(text)?, &TableOptions::default())?.samples.remove(0).data?;
    let kpa =
        |points: &[(swcc_volume::Stress, f64)]| points.iter().map(|p| p.0.kpa().round()).collect::<Vec<_>>();
    assert_eq!(kpa(test.loading()), [10.0, 100.0, 400.0, 1600.0]);
    assert_eq!(kpa(test.rebound()), [1600.0, 400.0, 100.0]);
    Ok(())
}

#[test]
fn a_compression_file_names_an_unknown_unit_and_a_bad_row() -> Outcome {
    let options = TableOptions::default();
    let unknown = read_compression(&source("Load (kg),Void ratio\n1,1\n2,0.9\n")?, &options);
    assert!(unknown.unwrap_err().to_string().contains("`unit`"));
    let mut file = read_compression(&source("Stress (kPa),Void ratio\n1,1\n2,-0.9\n")?, &options)?;
    assert!(file.samples.remove(0).data.unwrap_err().to_string().contains("row 3: -0.9"));
    Ok(())
}
