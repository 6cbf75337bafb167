//! Walking through a poset, and icebergs.

use serde_json::Value;

use super::*;

/// The elements of the drawing JSON, by their ids.
fn shown(desk: &Desk) -> std::collections::BTreeMap<String, Value> {
    let bytes = desk.document.export(FigureFormat::Json, &Export::default()).unwrap();
    let json: Value = serde_json::from_slice(&bytes).unwrap();
    json["elements"]
        .as_array()
        .unwrap()
        .iter()
        .map(|element| (element["id"].as_str().unwrap().to_owned(), element.clone()))
        .collect()
}

#[test]
fn a_view_counts_what_it_hides_and_holds_the_clicked_element_still() {
    let mut desk = Desk::after("drawPoset divisors:360; explore 60");
    let before = shown(&desk);
    assert_eq!(before.keys().collect::<Vec<_>>(), ["12", "120", "180", "20", "30", "360", "60"]);
    assert_eq!([&before["12"]["hidden_below"], &before["12"]["hidden_above"]], [2, 2]);
    assert!(desk.has_said("showing 7 of 24 elements"));

    desk.run("expand 12");
    let after = shown(&desk);
    assert_eq!((after.len(), &after["12"]["hidden_below"]), (9, &Value::from(0)));
    for axis in ["x", "y"] {
        assert!((after["12"][axis].as_f64().unwrap() - before["12"][axis].as_f64().unwrap()).abs() < 1e-9);
    }
    desk.run("exploreBack");
    assert_eq!(shown(&desk), before);
}

#[test]
fn a_view_is_no_copy() {
    let mut desk =
        Desk::after("drawPoset divisors:360; explore 120; select 24; writePoset all.dot; writePoset all.json");
    assert!(desk.has_said("3 above, 7 below"));
    desk.run("deleteElement 40; rename 24 two-dozen");
    assert_eq!(shown(&desk).keys().collect::<Vec<_>>(), ["120", "360", "60", "two-dozen"]);
    assert_eq!(desk.sheet().poset().len(), 23);
    for file in ["all.dot", "all.json"] {
        desk.run(&format!("drawPoset {file}"));
        assert_eq!(desk.sheet().poset().len(), 24);
    }
}

#[test]
fn a_view_and_the_layout_that_is_owed_outlive_a_workspace() {
    let desk = Desk::after("open grid:4,5 layout=force explore; explore (2,2); expand (1,2); save walk.ron");
    let mut other = desk.beside();
    other.run("open walk.ron");
    assert_eq!(shown(&other), shown(&desk));
    other.run("showWhole");
    assert_eq!((shown(&other).len(), other.sheet().drawing().layout.name()), (20, "force"));
}

#[test]
fn only_the_window_opens_a_large_poset_on_its_top_and_its_script_says_so() {
    assert!(Desk::after("open chain:400").sheet().exploration().is_none());
    let mut desk = Desk::new();
    desk.session.live = true;
    desk.run("open chain:400; saveScript day.flow");
    assert!(shown(&desk).len() < 30);
    assert_eq!(desk.read("day.flow"), "open chain:400 explore\n");
}

#[test]
fn a_figure_too_large_to_read_says_so() {
    assert!(Desk::after("drawPoset chain:400; export a.svg").has_said("cannot be read"));
    assert!(!Desk::after("drawPoset chain:400; explore 395; export a.svg").has_said("cannot be read"));
}

#[test]
fn a_support_keeps_the_large_concepts_with_their_counts() {
    let mut desk = Desk::new();
    desk.put("pets.csv", ",fur,wings,tame\ncat,x,,x\ndog,x,,x\nbat,x,x,\nhen,,x,x");
    desk.run("open pets.csv min-support=50%");
    let labels: Vec<Value> = shown(&desk).into_values().map(|element| element["label"].clone()).collect();
    assert_eq!(labels, ["2", "fur / 3", "tame / 3", "wings / 2", "4"]);
    desk.run("reload min-support=3");
    assert_eq!(desk.sheet().poset().len(), 3);
    assert!(desk.failure("reload min-support=5").contains("the context has 4"));
    assert!(desk.failure("paste a<b min-support=1").contains("no formal context"));
}

#[test]
fn constructions_are_named_and_can_leave_the_original_open() {
    let desk = Desk::after("drawPoset example:n; downSets beside; usePoset 1; product chain:2; linearSum chain:1");
    let names: Vec<&str> = desk.document.sheets().iter().map(Sheet::name).collect();
    assert_eq!(names, ["(The N × chain:2) ⊕ chain:1", "Down-sets of The N"]);
}

#[test]
fn a_witness_replaces_the_marks_of_the_last_and_says_when_it_redraws() {
    let mut desk = Desk::after("drawPoset grid:3,3; show width; show jump_number");
    assert_eq!(*desk.sheet().selection(), Selection::Nothing);
    assert!(desk.has_said("undo brings the last drawing back"));
    desk.run("layout book; show planar");
    assert_eq!(desk.sheet().drawing().crossings, Some(0));
}

#[test]
fn a_step_to_an_element_in_view_keeps_the_others_in_their_order() {
    let mut desk = Desk::after("drawPoset divisors:360; explore 12");
    let is_left = |desk: &Desk| {
        let view = desk.sheet().part_view().unwrap();
        view.place_of("120").unwrap().x < view.place_of("180").unwrap().x
    };
    let before = is_left(&desk);
    desk.run("explore 60");
    assert_eq!(is_left(&desk), before);
}

#[test]
fn an_iceberg_is_still_known_for_one_after_saving() {
    let mut desk = Desk::new();
    desk.put("c.cxt", "B\n\n3\n2\n\ng\nh\nk\nm\nn\nXX\nX.\n..\n");
    desk.run("open c.cxt --min-support 50%; save w.ron; closePoset all; open w.ron");
    let source = desk.sheet().first_source().unwrap();
    assert_eq!((desk.sheet().poset().len(), source.choices.objects), (2, Some(3)));
    assert!(source.note.as_ref().unwrap().contains("at least 2 objects"));
}
