//! Whatever the page offers as an answer, its readers take.
#![expect(clippy::unwrap_used, reason = "a test cannot go on without an answer")]

use serde_json::{Value, json};
use swcc_web::Session;

fn table(text: &str, content: &str, answers: &Value) -> Value {
    let mut session = Session::new(|_, _| {});
    session.hold("table.csv", text.as_bytes());
    let tables = json!([{"file": "table.csv", "sheet": null, "content": content, "answers": answers}]);
    let answer = session.call(&json!({"tables": tables, "call": {"op": "project"}}).to_string());
    serde_json::from_str::<Value>(&answer).unwrap()["ok"]["tables"][0].take()
}

#[test]
fn every_unit_on_offer_is_known() {
    let tables = [
        ("retention", "Suction,Theta\n1,0.4\n2,0.3\n3,0.2\n4,0.1\n"),
        ("grading", "Diameter (mm),Passing (%)\n0.1,0.1\n0.2,0.5\n0.5,0.9\n"),
        ("permeability", "Suction (kPa),k (m/s)\n1,1e-6\n2,1e-7\n3,1e-8\n"),
        ("compression", "Stress (kPa),Void ratio\n10,0.9\n20,0.88\n40,0.8\n"),
        ("soils", "Sand (%),Dry density (g/cm3),D10 (mm),ksat (m/s)\n0.4,1.5,0.01,1e-6\n"),
    ];
    let mut count = 0;
    for (content, text) in tables {
        let plain = table(text, content, &json!({}));
        let is_unit =
            |field: &&Value| field["isMain"] == true && field["key"].as_str().unwrap().contains("unit");
        for field in plain["fields"].as_array().unwrap().iter().filter(is_unit) {
            for choice in field["choices"].as_array().unwrap() {
                let read = table(text, content, &json!({field["key"].as_str().unwrap(): choice[0]}));
                assert_eq!(read["isRead"], true, "{} {choice}: {}", field["key"], read["questions"]);
                count += 1;
            }
        }
    }
    assert!(count > 60, "{count}");
}

#[test]
fn a_question_points_to_its_field_and_names_no_option() {
    let cases = [
        ("retention", "Head,Theta\n10,0.4\n100,0.3\n1000,0.2\n", "suction_unit", "cm"),
        ("retention", "Suction (kPa),Water content (%)\n1,40\n10,30\n100,20\n", "basis", "gravimetric"),
        ("permeability", "Suction (kPa),k\n1,1e-6\n2,1e-7\n3,1e-8\n", "unit=permeability", "cm/s"),
        ("permeability", "h,k (m/s)\n1,1e-6\n2,1e-7\n3,1e-8\n", "unit=suction", "cm"),
        ("compression", "Stress,Void ratio\n10,0.9\n20,0.88\n40,0.8\n", "unit=stress", "psf"),
        ("compression", "Stress (kPa),Strain (%)\n10,1\n20,2\n40,6\n", "measured_void_ratio", "0.9"),
        ("grading", "Diameter,Passing (%)\n0.1,10\n0.2,50\n0.5,90\n", "unit=diameter", "mm"),
    ];
    for (content, text, key, value) in cases {
        let question = &table(text, content, &json!({}))["questions"][0];
        assert_eq!(question["keys"], json!([key]), "{text}");
        assert!(!question["text"].as_str().unwrap().contains(['`', '=', '_']), "{question}");
        assert_eq!(table(text, content, &json!({key: value}))["questions"], json!([]), "{text}");
    }
}
