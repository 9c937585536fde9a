//! Writes a scene as TikZ that an author can edit: nodes have names, and straight edges join names.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::colour::Colour;
use super::scene::{Align, Edge, Mark, Node, Pen, Point, Scene, Shape, point};
use super::words::Words;
use crate::escape::Latex;

/// TeX's points in a pixel.
const POINTS: f32 = 0.75;
/// The longest side in points. TeX's arithmetic ends at 16,383.
const SIDE: f32 = 8_000.0;

/// Makes the file a whole document unless TikZ is loaded, as it is where the file is `\input`.
const OPENING: &str = r"% Compile this file by itself, or \input it after \usepackage{tikz}.
\ifdefined\tikzpicture \def\CongruaBegin{}\def\CongruaEnd{}\else
  \def\CongruaBegin{\documentclass{article}\usepackage{tikz}\begin{document}\setbox0\hbox\bgroup}
  \def\CongruaEnd{\egroup\pdfpagewidth\dimexpr\wd0+8pt \pdfpageheight\dimexpr\ht0+8pt
    \hoffset-68.27pt \voffset-68.27pt \shipout\box0 \end{document}}
\fi\CongruaBegin";

pub(super) fn tikz(scene: &Scene, size: (u32, u32), formulas: bool) -> String {
    let unit = POINTS.min(SIDE / size.0.max(size.1) as f32);
    let latex = Latex::new(scene.words().filter(|words| !words.is_prose).map(|words| &**words));
    let mut writer = Writer { scene, unit, latex, formulas, colours: BTreeSet::new() };
    let mut body: Vec<String> = scene.marks.iter().map(|mark| writer.mark(mark)).collect();
    body.extend((1..).zip(&scene.nodes).map(|(number, node)| writer.node(Some(number), node)));
    body.extend(scene.edges.iter().map(|edge| writer.edge(edge)));
    for (at, text) in scene.edges.iter().filter_map(|edge| edge.label.as_ref()) {
        let (at, text) = (writer.at(*at), writer.text(text));
        body.push(format!(r"\node[fill=white, inner sep=1.5pt] at {at} {{{text}}};"));
    }
    let colours = writer.colours.iter().map(|&colour @ Colour(red, green, blue)| {
        format!(r"\definecolor{{{}}}{{RGB}}{{{red},{green},{blue}}}", name(colour))
    });
    let font = number(9.0 * unit / POINTS);
    format!(
        "{OPENING}\n\\begin{{tikzpicture}}[x={unit}pt, y=-{unit}pt, inner sep=0pt, >=stealth,\n    \
         font=\\fontsize{{{font}}}{{{font}}}\\selectfont]\n  {}\n\\end{{tikzpicture}}%\n\\CongruaEnd\n",
        colours.chain(body).join("\n  ")
    )
}

struct Writer<'a> {
    scene: &'a Scene,
    /// Points in a pixel.
    unit: f32,
    latex: Latex,
    /// Whether any text may hold formulas, and not only one that was drawn from a formula.
    formulas: bool,
    /// The colours that need a definition.
    colours: BTreeSet<Colour>,
}

impl Writer<'_> {
    fn colour(&mut self, colour: Colour) -> String {
        match colour {
            Colour::INK | Colour::PENCIL => "black".to_owned(),
            Colour::PAPER => "white".to_owned(),
            _ => {
                self.colours.insert(colour);
                name(colour)
            }
        }
    }

    fn pen(&mut self, pen: Pen) -> String {
        let width = match pen.width {
            ..=1.0 => "",
            ..=2.0 => ", very thick",
            ..=3.0 => ", ultra thick",
            _ => ", line width=2.8pt",
        };
        let dash = |(word, length): (&&str, &f32)| format!("{word} {}pt", number(length * POINTS));
        let dashes = ["on", "off"].iter().cycle().zip(pen.dashes).map(dash).join(" ");
        let pattern = if dashes.is_empty() { "" } else { ", dash pattern=" };
        format!("draw={}{width}{pattern}{dashes}", self.colour(pen.colour))
    }

    fn text(&mut self, words: &Words) -> String {
        self.latex.formulas = self.formulas || words.source.is_some();
        self.latex.set(words.source.as_deref().unwrap_or(words), words.is_prose)
    }

    fn at(&self, Point { x, y }: Point) -> String {
        // A bare number is read as so many points before it is scaled, and so could overflow.
        match x.max(y) < SIDE {
            true => format!("({},{})", number(x), number(y)),
            false => format!("({}pt,-{}pt)", number(x * self.unit), number(y * self.unit)),
        }
    }

    fn path(&self, points: &[Point]) -> String {
        points.iter().map(|&point| self.at(point)).join(" -- ")
    }

    fn mark(&mut self, mark: &Mark) -> String {
        match mark {
            Mark::Patch([a, b], colour) => {
                let colour = self.colour(*colour);
                format!(r"\fill[{colour}] {} rectangle {};", self.at(*a), self.at(*b))
            }
            Mark::Rule(ends, pen) => format!(r"\path[{}] {};", self.pen(*pen), self.path(ends)),
            Mark::Text(at, align, text, _) => {
                let anchor = match align {
                    Align::Left => "mid west",
                    Align::Centre => "mid",
                    Align::Right => "mid east",
                };
                format!(r"\node[anchor={anchor}] at {} {{{}}};", self.at(*at), self.text(text))
            }
            Mark::Sample(node) => self.node(None, node),
        }
    }

    /// A node, which has a name if it has a number.
    fn node(&mut self, numbered: Option<usize>, node: &Node) -> String {
        let ring = node.ring().map(|ring| self.node(None, &ring) + "\n  ").unwrap_or_default();
        let paint = format!("{}, fill={}", self.pen(node.pen), self.colour(node.fill));
        let [width, height] = [node.reach.x, node.reach.y].map(|x| number(2.0 * x * self.unit));
        let size = format!("minimum width={width}pt, minimum height={height}pt");
        let (outline, mut style) = match node.shape {
            Shape::Round if node.is_circle() => {
                (String::new(), format!("{paint}, circle, minimum size={height}pt"))
            }
            Shape::Round => {
                let radius = number(node.reach.y * self.unit);
                (String::new(), format!("{paint}, rounded corners={radius}pt, {size}"))
            }
            Shape::Square => (String::new(), format!("{paint}, {size}")),
            _ => (format!("\\path[{paint}] {} -- cycle;\n  ", self.path(&node.outline())), size),
        };
        if node.text_colour() == Colour::PAPER {
            style += ", text=white";
        }
        let (at, label) = (self.at(node.centre), self.text(&node.label));
        let name = numbered.map(|number| format!(" (n{number})")).unwrap_or_default();
        format!(r"{ring}{outline}\node[{style}]{name} at {at} {{{label}}};")
    }

    fn edge(&mut self, edge: &Edge) -> String {
        let end = |index: usize, at: Point| {
            let Node { centre, reach, .. } = self.scene.nodes[index];
            let anchors = [("", 0.0), (".north", -reach.y), (".south", reach.y)];
            match anchors.iter().find(|(_, y)| (centre + point(0.0, *y) - at).length() < 0.01) {
                Some((anchor, _)) => format!("(n{}{anchor})", index + 1),
                None => self.at(at),
            }
        };
        let last = edge.path.len() - 1;
        let bends = edge.path[1..last].iter().map(|&bend| self.at(bend));
        let (start, end) = (end(edge.from, edge.path[0]), end(edge.to, edge.path[last]));
        let path = [start].into_iter().chain(bends).chain([end]).join(" -- ");
        let arrow = if self.scene.directed { ", ->" } else { "" };
        format!(r"\path[{}{arrow}] {path};", self.pen(edge.pen))
    }
}

fn name(colour: Colour) -> String {
    colour.to_string().replace('#', "c")
}

fn number(value: f32) -> f32 {
    (value * 10.0).round() / 10.0
}
