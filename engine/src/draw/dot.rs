//! Writes the graph of a scene in Graphviz's language. `dot` lays it out afresh, and `neato -n`
//! keeps our positions.

use super::scene::{Mark, Node, Pen, Scene, Shape};

pub(super) fn dot(scene: &Scene) -> String {
    let arrows = if scene.directed { "forward" } else { "none" };
    let mut lines = vec![
        "rankdir=BT;".to_owned(),
        "node [fontname=\"DejaVu Sans\", fontsize=10, width=0.15, height=0.15, margin=0.04];"
            .into(),
        format!("edge [dir={arrows}, fontname=\"DejaVu Sans\", fontsize=10];"),
    ];
    let key = key(scene);
    if !key.is_empty() {
        lines.push(format!("fontname=\"DejaVu Sans\"; fontsize=10; label=\"{key}\";"));
    }
    for (index, node) in scene.nodes.iter().enumerate() {
        let (shape, style) = shape(node);
        let ring = if node.ringed { ", peripheries=2" } else { "" };
        lines.push(format!(
            "n{} [label=\"{}\", pos=\"{:.0},{:.0}\", shape={shape}, style=\"{style}\", \
             fillcolor=\"{}\", fontcolor=\"{}\", penwidth={}{ring}];",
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
        let Pen { colour, width, .. } = edge.pen;
        let pen = format!("penwidth={width}, color=\"{colour}\", style={}", line_style(edge.pen));
        let label = edge.label.as_ref().map(|(_, text)| format!("label=\"{}\"", quoted(text)));
        let style: Vec<_> =
            (edge.pen != Pen::PENCIL).then_some(pen).into_iter().chain(label).collect();
        let style =
            if style.is_empty() { String::new() } else { format!(" [{}]", style.join(", ")) };
        lines.push(format!("n{} -> n{}{style};", edge.from + 1, edge.to + 1));
    }
    format!("digraph {{\n  {}\n}}\n", lines.join("\n  "))
}

fn shape(node: &Node) -> (&'static str, &'static str) {
    match node.shape {
        Shape::Round if node.is_circle() => ("circle", "filled"),
        Shape::Round => ("box", "filled,rounded"),
        Shape::Square => ("box", "filled"),
        Shape::Pointed => ("hexagon", "filled"),
        Shape::Slanted => ("parallelogram", "filled"),
    }
}

fn line_style(pen: Pen) -> &'static str {
    match pen.dashes {
        [] => "solid",
        [stroke, gap] if stroke < gap => "dotted",
        _ => "dashed",
    }
}

/// The text beside the graph, as the inside of a string. Texts that follow one another at one
/// height share a line, and each line is a string of its own, since Graphviz bounds their length.
fn key(scene: &Scene) -> String {
    let texts = scene.marks.iter().filter_map(|mark| match mark {
        Mark::Text(at, _, text, _) => Some((at.y, quoted(text))),
        // A label cannot draw a key's samples, so it names them.
        Mark::Sample(node) if node.ringed => Some((node.centre.y, "double outline".to_owned())),
        Mark::Sample(node) if node.pen == Pen::BOLD => Some((node.centre.y, "bold".to_owned())),
        Mark::Sample(node) => Some((node.centre.y, format!("{} {}", node.fill, shape(node).0))),
        Mark::Rule([at, _], pen) => Some((at.y, format!("{} {}", pen.colour, line_style(*pen)))),
        Mark::Patch(..) => None,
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
