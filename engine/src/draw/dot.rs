//! Writes the graph of a scene in Graphviz's language. `dot` lays it out afresh, and `neato -n`
//! keeps our positions.

use super::scene::{Mark, Scene, Shape};

pub(super) fn dot(scene: &Scene) -> String {
    let arrows = if scene.directed { "forward" } else { "none" };
    let mut lines = vec![
        "rankdir=BT;".to_owned(),
        "node [fontname=\"DejaVu Sans\", fontsize=10, width=0.15, height=0.15, margin=0.04];"
            .into(),
        format!("edge [dir={arrows}];"),
    ];
    let key = key(scene);
    if !key.is_empty() {
        lines.push(format!("fontname=\"DejaVu Sans\"; fontsize=10; label=\"{key}\";"));
    }
    for (index, node) in scene.nodes.iter().enumerate() {
        let (shape, style) = match node.shape {
            Shape::Round if node.is_circle() => ("circle", "filled"),
            Shape::Round => ("box", "filled,rounded"),
            Shape::Square => ("box", "filled"),
            Shape::Pointed => ("hexagon", "filled"),
            Shape::Slanted => ("parallelogram", "filled"),
        };
        lines.push(format!(
            "n{} [label=\"{}\", pos=\"{:.0},{:.0}\", shape={shape}, style=\"{style}\", \
             fillcolor=\"{}\", fontcolor=\"{}\", penwidth={}];",
            index + 1,
            quoted(&node.label),
            node.centre.x,
            -node.centre.y,
            node.fill,
            node.text_colour(),
            node.pen.width,
        ));
    }
    for edge in &scene.edges {
        let width = edge.pen.width;
        let style = if width > 1.0 { format!(" [penwidth={width}]") } else { String::new() };
        lines.push(format!("n{} -> n{}{style};", edge.from + 1, edge.to + 1));
    }
    format!("digraph {{\n  {}\n}}\n", lines.join("\n  "))
}

/// The text beside the graph, as the inside of a string. Texts that follow one another at one
/// height share a line, and each line is a string of its own, since Graphviz bounds their length.
fn key(scene: &Scene) -> String {
    let texts = scene.marks.iter().filter_map(|mark| match mark {
        Mark::Text(at, _, text, _) => Some((at.y, quoted(text))),
        _ => None,
    });
    let texts: Vec<(f32, String)> = texts.collect();
    let line = |parts: &[(f32, String)]| {
        parts.iter().map(|(_, text)| text.as_str()).collect::<Vec<_>>().join("  ") + "\\l"
    };
    texts.chunk_by(|a, b| a.0 == b.0).map(line).collect::<Vec<_>>().join("\"\n    + \"")
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quoted(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
