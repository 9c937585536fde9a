//! A finished picture, and the formats that it can be written in.

use std::sync::Arc;

use plotters::backend::SVGBackend;

use super::paint::{UNITS, paint};
use super::scene::{LEGIBLE, NOTEBOOK, Scene};
use super::wording::visible;
use super::words::Words;
use super::{dot, raster, tikz};
use crate::context::Context;
use crate::error::{Error, Result};

/// A picture that has been laid out. Cloning is cheap, and each format comes out the same, byte
/// for byte, every time. Labels stay text in all of them, unless formulas are asked for.
#[derive(Clone, Debug)]
pub struct Diagram(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    scene: Scene,
    /// The width and height of the scene, with its border.
    extent: (u32, u32),
    text: String,
}

impl Diagram {
    pub(super) fn new(mut scene: Scene, text: String) -> Self {
        let extent = scene.frame();
        Self(Arc::new(Inner { scene, extent, text }))
    }

    pub(super) fn scene(&self) -> &Scene {
        &self.0.scene
    }

    pub(super) fn extent(&self) -> (u32, u32) {
        self.0.extent
    }

    /// The same picture with a line of text above it.
    pub fn with_caption(&self, caption: &str) -> Self {
        let mut scene = self.scene().clone();
        scene.entitle(&Words::caption(caption, false));
        Self::new(scene, format!("{}\n{}", visible(caption), self.text()))
    }

    /// The width and height at which to show it, in CSS pixels. A picture that is wider than a
    /// notebook is scaled down towards 800, as far as its text stays legible.
    pub fn size(&self) -> (u32, u32) {
        let (width, height) = (self.extent().0 as f32, self.extent().1 as f32);
        let has_text = self.scene().words().any(|words| !words.is_empty());
        let scale = (NOTEBOOK / width).clamp(if has_text { LEGIBLE } else { LEGIBLE / 2.0 }, 1.0);
        ((width * scale).round() as u32, (height * scale).round() as u32)
    }

    /// What it shows, as plain text with no final newline.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The picture as SVG, on a white ground so that it reads in a dark theme too.
    pub fn svg(&self) -> String {
        let (width, height) = self.extent();
        let mut svg = String::new();
        paint(
            self.scene(),
            &mut SVGBackend::with_string(&mut svg, (width * UNITS, height * UNITS)),
        )
        .expect("writing to a string succeeds");
        // The view box keeps the backend's fine units, and the picture takes its true size.
        let view_box = svg.find(" viewBox").expect("plotters writes a view box after the size");
        let rest = svg[view_box..].replace(" opacity=\"1\"", "");
        let (width, height) = self.size();
        format!("<svg width=\"{width}\" height=\"{height}\"{rest}")
    }

    /// The picture as PNG. A small one has twice [`Self::size`], and a huge one is scaled down.
    pub fn png(&self, context: &Context) -> Result<Vec<u8>> {
        raster::png(self.scene(), self.extent(), context)
    }

    /// The picture as TikZ. The file compiles by itself with pdflatex, and can also be `\input`
    /// by a document that uses the package `tikz`.
    pub fn tikz(&self) -> String {
        tikz::tikz(self.scene(), self.extent(), false)
    }

    /// The same, with what stands between dollar signs in its texts passed on as formulas.
    pub fn tikz_with_formulas(&self) -> String {
        tikz::tikz(self.scene(), self.extent(), true)
    }

    /// The graph in Graphviz's language. A chart or a table is no graph, and gives an error.
    pub fn dot(&self) -> Result<String> {
        if self.scene().nodes.is_empty() {
            return Err(Error::invalid("DOT holds only graphs, and this picture is not one")
                .with_hint("save it as SVG, PNG or TikZ"));
        }
        Ok(dot::dot(self.scene()))
    }
}

/// Diagrams are equal when they look the same and have the same text.
impl PartialEq for Diagram {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.text() == other.text() && self.svg() == other.svg())
    }
}

impl Eq for Diagram {}
