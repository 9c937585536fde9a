use itertools::Itertools;

use super::AWKWARD;
use crate::draw::wording::visible;
use crate::draw::{Diagram, Table};
use crate::{Context, Labels};

fn awkward_graph() -> Diagram {
    let labels = Labels::new(AWKWARD).unwrap();
    Diagram::graph(&labels, &[1, 2, 3, 4, 5, 6, 7, 0], &Context::new()).unwrap()
}

/// The texts of a document, which must be well formed and have no other elements than `tags`.
fn texts(xml: &str, tags: &[&str]) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let mut elements = document.descendants().filter(|node| node.is_element());
    assert!(elements.all(|element| tags.contains(&element.tag_name().name())));
    let texts = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    texts.map(str::trim).filter(|text| !text.is_empty()).map(str::to_owned).collect()
}

#[test]
fn labels_stay_text_in_svg_and_html() {
    let wanted = AWKWARD.map(visible);
    let shapes = ["svg", "rect", "circle", "polygon", "polyline", "text"];
    assert_eq!(texts(&awkward_graph().svg(), &shapes), wanted);
    let table = Table::new(vec![AWKWARD[1..7].iter().map(|&label| label.to_owned()).collect()]);
    let html = table.with_caption(AWKWARD[0]).with_note(AWKWARD[7]).html();
    assert_eq!(texts(&html, &["div", "table", "tr", "td"]), wanted);
}

#[test]
fn labels_stay_text_in_tikz_and_dot() {
    let (tikz, dot) = (awkward_graph().tikz(), awkward_graph().dot().unwrap());
    for label in [r"{a\&b}", r"{\$x\_1\$}", r"{\textbackslash{}input}", r"{50\%}"] {
        assert!(tikz.contains(label), "{label} is not in {tikz}");
    }
    for label in [r#""a&amp;b""#, r#""\\input""#, r#""θ\"""#] {
        assert!(dot.contains(label), "{label} is not in {dot}");
    }
}

#[test]
fn the_png_shows_the_scene_at_double_size() {
    let diagram = awkward_graph();
    let image = tiny_skia::Pixmap::decode_png(&diagram.png(&Context::new()).unwrap()).unwrap();
    let (width, height) = diagram.extent();
    assert_eq!((image.width(), image.height()), (2 * width, 2 * height));
    let darkest = |x: f32, y: f32, reach: i32| {
        let around = |at: f32| (-reach..=reach).map(move |by| (2.0 * at) as i32 + by);
        let pixels = around(x).cartesian_product(around(y));
        pixels.map(|(x, y)| image.pixel(x as u32, y as u32).unwrap().red()).min().unwrap()
    };
    assert_eq!(darkest(4.0, 4.0, 4), 255);
    for (node, edge) in diagram.scene().nodes.iter().zip(&diagram.scene().edges) {
        let middle = (edge.path[0] + edge.path[1]) * 0.5;
        assert!(
            darkest(node.centre.x, node.centre.y, 12) < 100 && darkest(middle.x, middle.y, 1) < 100
        );
    }
}
