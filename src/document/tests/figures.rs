//! Figures as a reader sees them: labels that are clear, and type that prints at its size.

use super::*;
use crate::figure::{Faults, Item, Scene, room};
use crate::layout::{Layout, Point, Rect, segments_cross};

const ANIMALS: &str = "paste \"animal > vertebrate, invertebrate; vertebrate > bird, fish, \"\"mammal that lives on land\"\"
bird > lark, ostrich, \"\"flying things\"\"; invertebrate > insect, \"\"flying things\"\"; insect > ant; animal > pet > goldfish
fish > goldfish\"";

fn animals(layout: &str) -> String {
    format!("{} layout={layout}", ANIMALS.replace("; ", "\n"))
}

fn faults(document: &Document) -> Faults {
    let picture = document.current().unwrap().picture(None, document.settings(), false);
    room::faults(&picture.poset, &picture.drawing, picture.look)
}

fn export(words: &str) -> Export {
    let mut export = Export::default();
    for word in words.split_whitespace() {
        export.set(word).unwrap();
    }
    export
}

fn text_of(document: &Document, format: FigureFormat, words: &str) -> String {
    String::from_utf8(document.export(format, &export(words)).unwrap()).unwrap()
}

fn edges(scene: &Scene) -> Vec<Vec<Point>> {
    let points = |item: &Item| match item {
        Item::Line { points, .. } => Some(points.clone()),
        Item::Curve { curve, .. } => Some(curve.points()),
        Item::Arc { from, to, bulge, .. } => Some(Item::arc_points(*from, *to, *bulge, 24).collect()),
        _ => None,
    };
    scene.items().iter().filter_map(points).collect()
}

fn place_of(scene: &Scene, wanted: &str) -> Rect {
    scene.items().iter().find(|item| matches!(item, Item::Text { text, .. } if text == wanted)).unwrap().bounds()
}

fn passes(line: &[Point], rect: Rect) -> bool {
    line.windows(2).any(|piece| rect.meets_segment(piece[0], piece[1]))
}

#[test]
fn searched_layouts_leave_no_fault_with_any_look_of_the_elements() {
    for layout in ["lr", "layered", "planar"] {
        for nodes in ["auto", "dot", "text"] {
            assert_eq!(
                faults(&after(&format!("{} nodes={nodes}", animals(layout)))),
                Faults::default(),
                "{layout} {nodes}"
            );
        }
        assert_eq!(faults(&after(&format!("open boolean:3 layout={layout}"))), Faults::default(), "{layout}");
    }
}

#[test]
fn a_label_beside_a_dot_is_a_letters_height_from_every_other_dot() {
    for opening in ["tamari:4 layout=textbook", "tamari:4 layout=layered", "weak:4 layout=layered"] {
        let document = after(&format!("open {opening}"));
        let picture = document.current().unwrap().picture(None, document.settings(), false);
        let scene = picture.diagram().scene();
        for element in picture.poset.elements() {
            let near = place_of(&scene, picture.poset.label(element)).grown(scene.label_size().unwrap());
            let dots = picture.drawing.positions.iter().map(|&at| crate::figure::scene_from_drawing(at));
            assert_eq!(dots.filter(|&dot| near.contains(dot)).count(), 1, "{opening}: {element:?}");
        }
    }
}

#[test]
fn a_longer_label_or_a_new_element_gets_room() {
    for layout in ["lr", "layered", "force"] {
        for change in
            ["setLabel ant \"an ant with a very long name\"", "subdivideCover bird lark", "addElement newcomer"]
        {
            assert_eq!(faults(&after(&format!("{}; {change}", animals(layout)))).collisions, 0, "{layout} {change}");
        }
    }
}

#[test]
fn what_was_moved_by_hand_is_never_rearranged() {
    let moved = format!("{}; moveElement ant 9 0.25", animals("layered"));
    let positions = |document: &Document| document.current().unwrap().drawing().positions.clone();
    let placed = positions(&after(&moved));
    for change in ["setFont serif", "setLabel fish \"a label that is far longer than it was\""] {
        assert_eq!(positions(&after(&format!("{moved}; {change}"))), placed);
        assert_eq!(positions(&Desk::after(&format!("{moved}; save a.ron; open a.ron; {change}")).document), placed);
    }
}

#[test]
fn a_box_that_is_dropped_on_another_gives_way() {
    let start = "paste \"left hand, right hand < body\"; layout layered";
    let at = after(start).current().unwrap().drawing().positions[1];
    let document = after(&format!("{start}; moveElement \"left hand\" {} {}", at.x + 0.5, at.y));
    assert_eq!(faults(&document), Faults::default());
}

#[test]
fn chain_commands_and_steps_keep_the_scale() {
    for opening in [animals("lr"), animals("lr-greedy"), "open boolean:3".to_owned()] {
        let spacing = |commands: &str| {
            let document = after(&format!("{opening}; {commands}"));
            document.current().unwrap().spacing(document.settings())
        };
        assert_eq!(spacing("flipChain 1 3; arrangeAllChains; seek 1"), spacing(""));
    }
}

#[test]
fn rounded_bends_add_no_crossing() {
    let mut bows = 0;
    for seed in 0..6 {
        let document = after(&format!("open random:22,3 seed={seed} layout=layered nodes=box"));
        let scene = document.scene(&Export::default()).unwrap();
        bows += scene.items().iter().filter(|item| matches!(item, Item::Curve { .. })).count();
        let lines = edges(&scene);
        let mut crossings = 0;
        for (index, line) in lines.iter().enumerate() {
            for piece in line.windows(2) {
                let earlier = lines[..index].iter().flat_map(|other| other.windows(2));
                crossings += earlier.filter(|other| segments_cross((piece[0], piece[1]), (other[0], other[1]))).count();
            }
        }
        assert!(Some(crossings as u64) <= document.current().unwrap().drawing().crossings, "seed {seed}");
    }
    assert!(bows > 0);
}

#[test]
fn an_edge_label_lies_on_its_own_edge_and_on_no_other() {
    let document = after("open boolean:3 layout=layered; setEdgeLabel {1} {1,3} 3; setEdgeLabel {2} {1,2} 1");
    let scene = document.scene(&Export::default()).unwrap();
    let poset = document.current().unwrap().poset();
    for (text, lower, upper) in [("3", "{1}", "{1,3}"), ("1", "{2}", "{1,2}")] {
        let own = poset.cover_index(poset.find(lower).unwrap(), poset.find(upper).unwrap()).unwrap();
        let lines = edges(&scene);
        let through: Vec<usize> =
            (0..lines.len()).filter(|&edge| passes(&lines[edge], place_of(&scene, text))).collect();
        assert_eq!(through, [own]);
    }
}

#[test]
fn labels_in_a_book_cover_no_arc() {
    for words in ["", "level"] {
        let scene = after("open boolean:3 layout=book").scene(&export(words)).unwrap();
        // The first line is the spine.
        for arc in &edges(&scene)[1..] {
            assert!(
                ["∅", "{1,2}", "{3}", "{1,2,3}"].iter().all(|label| !passes(arc, place_of(&scene, label))),
                "{words}"
            );
        }
        assert_eq!(place_of(&scene, "∅").centre().y == place_of(&scene, "{3}").centre().y, words == "level");
    }
}

#[test]
fn the_svg_names_its_parts_and_the_json_gives_the_boxes() {
    let document = after(&animals("layered"));
    let svg = text_of(&document, FigureFormat::Svg, "");
    let parsed = roxmltree::Document::parse(&svg).unwrap();
    let of_class = |class| parsed.descendants().filter(move |node| node.attribute("class") == Some(class));
    let poset = document.current().unwrap().poset();
    assert_eq!((of_class("element").count(), of_class("cover").count()), (poset.len(), poset.cover_count()));
    assert!(of_class("cover").any(|edge| edge.attribute("data-lower") == Some("ant")));
    assert_eq!(
        of_class("label").filter(|line| line.attribute("data-id") == Some("mammal that lives on land")).count(),
        2
    );

    let json: serde_json::Value = serde_json::from_str(&text_of(&document, FigureFormat::Json, "")).unwrap();
    let drawn: f64 = of_class("element").next().unwrap().attribute("width").unwrap().parse().unwrap();
    assert!((48.0 * json["elements"][0]["size"][0].as_f64().unwrap() - drawn).abs() < 0.01);
}

#[test]
fn the_type_keeps_its_size_or_the_error_names_a_width_that_does() {
    let document = after(&animals("layered"));
    let refusal = document.scene(&export("width=20 font-size=9")).unwrap_err();
    let least: f64 = refusal.split("; ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    let unfitted = document.scene(&export("font-size=9")).unwrap().width_in_mm().unwrap();
    assert!(least < unfitted - 1.0, "{refusal}");
    let scene = document.scene(&export(&format!("width={least} font-size=9"))).unwrap();
    assert!(scene.width_in_mm().unwrap() <= least && (scene.label_points().unwrap() - 9.0).abs() < 1e-6);
    assert!(text_of(&document, FigureFormat::Tikz, "font-size=9").contains(r"\fontsize{9}{9}\selectfont, text"));

    let mut desk = Desk::after(&format!("{}; export a.svg width=200", animals("layered")));
    assert!(!desk.has_said("under 7 pt"));
    desk.run("export a.svg width=30");
    assert!(desk.has_said("under 7 pt"));
}

#[test]
fn a_lattice_gives_up_its_dots_rather_than_its_shape_unless_they_were_asked_for() {
    let mut desk = Desk::after("open partitions:4 layout=layered; export a.svg journal width=84 font-size=8");
    assert!(desk.has_said("labels stand alone") && !desk.read("a.svg").contains("<circle"));

    let refusal = desk.document.scene(&export("journal nodes=dot width=40 font-size=8")).unwrap_err();
    let least = refusal.split("; ").nth(1).unwrap().split(' ').next().unwrap();
    desk.run(&format!("export b.svg journal nodes=dot width={least} font-size=8"));
    assert!(desk.read("b.svg").contains("<circle"));
    let scene = desk.document.scene(&export(&format!("journal nodes=dot width={least} font-size=8"))).unwrap();
    assert!(scene.page().size().y < 1.8 * scene.page().size().x, "{refusal}");
}

#[test]
fn auto_takes_layers_where_a_regular_picture_would_shrink_the_labels() {
    let layout = |names: [&str; 7]| {
        let [a, b, c, rest @ ..] = names;
        let rest = rest.join(", ");
        let relations = format!("1 < {a}, {b}, {c} < V < A\n1 < {rest} < A");
        after(&format!("paste \"{relations}\" layout=auto")).current().unwrap().drawing().layout
    };
    assert_eq!(layout(["a", "b", "c", "d", "e", "f", "g"]), Layout::Textbook);
    let long = ["(12)(34)(56)", "(13)(24)(56)", "(14)(23)(56)", "(123)", "(124)", "(134)", "(234)"];
    assert_eq!(layout(long), Layout::Layered);
}

#[test]
fn the_legend_of_a_level_book_takes_no_width() {
    let document = after("open boolean:3 layout=book");
    let scene = document.scene(&export("level")).unwrap();
    let right_end =
        scene.items().iter().filter(|item| matches!(item, Item::Frame { .. })).map(|item| item.bounds().max.x);
    assert!(place_of(&scene, "Page 3").max.x < right_end.fold(f64::MIN, f64::max));
}

#[test]
fn mathematics_is_set_in_every_format() {
    let document = after(r"open boolean:2; setLabel {1} \alpha\vee\beta");
    assert!(text_of(&document, FigureFormat::Svg, "math").contains(">α</tspan>"));
    assert!(text_of(&document, FigureFormat::Tikz, "math").contains(r"{$\{1,2\}$}"));
    assert!(
        document.image(&export("math font=serif")).unwrap().width
            < document.image(&export("font=serif")).unwrap().width
    );
}

#[test]
fn black_and_white_tells_colours_apart_and_combines_with_paper() {
    let document = after("drawPoset antichain:4; setColour red 1; setColour blue 2; setColour black 3");
    for words in ["paper bw", "bw paper"] {
        let svg = text_of(&document, FigureFormat::Svg, words);
        let parsed = roxmltree::Document::parse(&svg).unwrap();
        let fills: Vec<&str> = parsed
            .descendants()
            .filter(|node| node.has_tag_name("circle"))
            .filter_map(|node| node.attribute("fill"))
            .collect();
        assert_eq!(fills.iter().collect::<std::collections::HashSet<_>>().len(), 4);
        assert!(fills.iter().all(|fill| fill[1..3] == fill[3..5] && fill[3..5] == fill[5..]) && fills[2] == "#000000");
        assert!(!svg.contains("header"));
    }
}

#[test]
fn in_black_and_white_a_scale_of_colours_becomes_one_of_greys() {
    let colour = |step: u32| format!("\"#{0:02x}{0:02x}ff\"", 240 - 20 * step);
    let statement = |step| format!("{step} [color={0}]; {step} -> {1} [color={0}]", colour(step), step + 1);
    let mut desk = Desk::new();
    desk.put("g.gv", &format!("digraph {{ {} }}", (0..12).map(statement).collect::<Vec<_>>().join("; ")));
    desk.run("open g.gv; export g.svg paper bw");
    let svg = desk.read("g.svg");
    let parsed = roxmltree::Document::parse(&svg).unwrap();
    let circles = parsed.descendants().filter(|node| node.has_tag_name("circle"));
    let fills: Vec<&str> = circles.take(12).filter_map(|node| node.attribute("fill")).collect();
    assert!(fills.windows(2).all(|pair| pair[0] > pair[1]) && !svg.contains("dasharray"), "{fills:?}");
}

#[test]
fn a_dot_file_keeps_its_colours_and_edge_labels() {
    let mut desk = Desk::new();
    desk.put("g.gv", "digraph { a [color=red]; a -> b [label=via, color=\"#0000ff\", style=dashed] }");
    desk.run("open g.gv; writePoset h.gv; open h.gv; export h.svg");
    assert!(["#ff0000", "#0000ff", ">via<", "dasharray"].iter().all(|part| desk.read("h.svg").contains(part)));
}

#[test]
fn a_moved_edge_label_goes_back_on_its_edge_in_a_new_picture() {
    let is_moved = |commands: &str| {
        let start = "open boolean:2 layout=layered; setEdgeLabel {1} {1,2} f; moveEdgeLabel {1} {1,2} 40 0";
        after(&format!("{start}; {commands}")).current().unwrap().poset().without_moved_edge_labels().is_some()
    };
    assert!(is_moved("setColour red {1}") && is_moved("layout force; undo"));
    assert!(!is_moved("layout force") && !is_moved("setNodes box"));
}

#[test]
fn rows_make_room_for_the_label_of_an_edge() {
    let height = |commands: &str| after(commands).current().unwrap().drawing().bounds().size().y;
    let plain = "paste \"first < second\" layout=layered";
    assert!(height(&format!("{plain}; setEdgeLabel first second then")) > height(plain) + 0.2);
}

#[test]
fn tex_that_is_not_understood_and_a_figure_too_tall_for_a_page_are_named() {
    let mut desk = Desk::after(r"open chain:2; setLabel 1 \alpha; export a.svg; setMath; export a.svg");
    assert!(desk.has_said("looks like TeX"));
    assert!(!desk.has_said("not understood"));
    desk.run(r"setLabel 2 \alpah; export a.svg");
    assert!(desk.has_said(r"1 label is not understood, as in \alpah"));
    desk.run("open chain:40; export a.svg width=84 font-size=9");
    assert!(desk.has_said("mm tall"));
}

#[test]
fn in_black_and_white_a_coloured_edge_does_not_look_like_a_dashed_one() {
    let dashed = |commands: &str| {
        let document = after(&format!("open chain:3; setEdgeColour 1 2 red; {commands}"));
        text_of(&document, FigureFormat::Svg, "paper bw").matches("dasharray").count()
    };
    assert_eq!([dashed("deselect"), dashed("setEdgeLine 2 3 dashed")], [1, 1]);
}

#[test]
fn a_planar_lattice_has_no_crossing_for_the_sake_of_a_symmetry() {
    let document = after("paste \"q < a, b, c; a, b < d; b < e; c < f; d, e, f < t\" layout=textbook");
    assert_eq!(document.current().unwrap().drawing().crossings, Some(0));
}
