//! A finished picture, and the formats that it can be written in.

use std::sync::Arc;

use plotters::backend::SVGBackend;

use super::paint::{UNITS, paint};
use super::scene::Scene;
use super::wording::visible;
use super::{dot, raster, tikz};
use crate::context::Context;
use crate::error::{Error, Result};

/// A picture that has been laid out. Cloning is cheap, and each format comes out the same, byte
/// for byte, every time. Labels stay text in all of them.
#[derive(Clone, Debug)]
pub struct Diagram(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    scene: Scene,
    size: (u32, u32),
    text: String,
}

impl Diagram {
    pub(super) fn new(mut scene: Scene, text: String) -> Self {
        let size = scene.frame();
        Self(Arc::new(Inner { scene, size, text }))
    }

    pub(super) fn scene(&self) -> &Scene {
        &self.0.scene
    }

    /// The same picture with a line of text above it.
    pub fn with_caption(&self, caption: &str) -> Self {
        let mut scene = self.scene().clone();
        scene.entitle(caption);
        Self::new(scene, format!("{}\n{}", visible(caption), self.text()))
    }

    /// The width and height at which to show it, in CSS pixels.
    pub fn size(&self) -> (u32, u32) {
        self.0.size
    }

    /// What it shows, as plain text with no final newline.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The picture as SVG, on a white ground so that it reads in a dark theme too.
    pub fn svg(&self) -> String {
        let (width, height) = self.size();
        let mut svg = String::new();
        paint(
            self.scene(),
            &mut SVGBackend::with_string(&mut svg, (width * UNITS, height * UNITS)),
        )
        .expect("writing to a string succeeds");
        // The view box keeps the backend's fine units, and the picture takes its true size.
        let view_box = svg.find(" viewBox").expect("plotters writes a view box after the size");
        let rest = svg[view_box..].replace(" opacity=\"1\"", "");
        format!("<svg width=\"{width}\" height=\"{height}\"{rest}")
    }

    /// The picture as PNG. A small one has twice [`Self::size`], and a huge one is scaled down.
    pub fn png(&self, context: &Context) -> Result<Vec<u8>> {
        raster::png(self.scene(), self.size(), context)
    }

    /// The picture as TikZ. The file compiles by itself with pdflatex, and can also be `\input`
    /// by a document that uses the package `tikz`.
    pub fn tikz(&self) -> String {
        tikz::tikz(self.scene(), self.size())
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
