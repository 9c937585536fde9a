//! A Hasse diagram as an interactive web page. The page holds the laid-out figure as JSON, and a
//! script of our own that draws it. It loads nothing, and the script puts every text into the page
//! as text, never as markup.

mod data;

use std::sync::{Arc, LazyLock};

use base64::prelude::{BASE64_STANDARD, Engine};
use itertools::Itertools;

use super::Hasse;
use super::figure::Figure;
use super::part::Part;
use crate::context::Context;
use crate::draw::diagram::Diagram;
use crate::error::Result;
use crate::escape;
use crate::split_mix::mix;

/// The files of the script, each after those that it uses.
const SOURCES: [&str; 6] = [
    include_str!("order.js"),
    include_str!("camera.js"),
    include_str!("painter.js"),
    include_str!("panel.js"),
    include_str!("gestures.js"),
    include_str!("explorer.js"),
];

/// The script without its comments, and the name by which it finds the explorers that it can draw.
/// A notebook may hold those of several versions.
static SCRIPT: LazyLock<(String, String)> = LazyLock::new(|| {
    let squeezed = |source: &str| {
        let lines = source.lines().map(str::trim);
        lines.filter(|line| !line.is_empty() && !line.starts_with("//")).join("\n")
    };
    let style = serde_json::Value::from(squeezed(include_str!("style.css")));
    let body = format!("const STYLE = {style};\n{}", SOURCES.map(squeezed).join("\n"));
    let digest = body.bytes().fold(0, |digest, byte| mix(digest ^ u64::from(byte)));
    let name = format!("congrua-explorer-{:08x}", digest as u32);
    (format!("(() => {{\n\"use strict\";\n{body}\nstart(\".{name}\");\n}})();"), name)
});

/// JupyterLab's HTML export turns the tags that it distrusts into text. These classes of its style
/// sheet keep that text out of sight.
const UNSEEN: &str = "lm-Widget lm-mod-hidden";

/// An interactive Hasse diagram, from [`Hasse::explore`]. A reader can zoom and pan, see what each
/// node is, and select nodes for their ideals and filters, or their join and meet. Cloning is cheap.
///
/// ```
/// use congrua_engine::{Context, catalogue, congruence::CongruenceLattice, draw::Hasse};
///
/// let context = Context::new();
/// let con = CongruenceLattice::new(&catalogue::symmetric_group(4, &context)?, &context)?;
/// let code = |node| Ok(format!("con.congruence({node})"));
/// let page = Hasse::congruences(&con).explore(code, &context)?.page();
/// assert!(page.starts_with("<!DOCTYPE html>"));
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explorer(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    diagram: Diagram,
    title: String,
    /// JSON without a `<`, so that no label can end the element that holds it.
    data: String,
    /// The diagram as PNG, if it is small enough to read.
    png: Option<Vec<u8>>,
}

impl Explorer {
    /// The most nodes of an explorer.
    pub const NODES: usize = 5_000;
    /// The most edges of an explorer.
    pub const EDGES: usize = 40_000;

    pub(super) fn new(
        hasse: &Hasse,
        part: &Part,
        expression: &dyn Fn(usize) -> Result<String>,
        context: &Context,
    ) -> Result<Self> {
        let figure = Figure::new(hasse, part, context)?;
        let title = data::title(&figure);
        let data = data::data(&figure, part, hasse.formulas, expression, context)?;
        let data = data.to_string().replace('<', "\\u003c");
        let diagram = figure.into_diagram();
        let png = (part.size() <= Hasse::READABLE).then(|| diagram.png(context)).transpose()?;
        Ok(Self(Arc::new(Inner { diagram, title, data, png })))
    }

    /// The same diagram as a plain picture.
    pub fn diagram(&self) -> &Diagram {
        &self.0.diagram
    }

    /// That picture as PNG, unless it has more than [`Hasse::READABLE`] nodes.
    pub fn png(&self) -> Option<&[u8]> {
        self.0.png.as_deref()
    }

    /// The explorer as a piece of HTML for a notebook, whose theme it follows. Where scripts do not
    /// run, it shows the plain picture, and where images do not show either, the plain text.
    pub fn html(&self) -> String {
        self.element("", "Run the cell, or trust the notebook, to explore it.")
    }

    /// The explorer as a whole page that fills its window.
    pub fn page(&self) -> String {
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta name=\"color-scheme\" content=\"light dark\">\n\
             <title>{}</title>\n<link rel=\"icon\" href=\"data:,\">\n\
             <body style=\"margin:0\">\n{}\n</body>\n</html>\n",
            escape::xml(&self.0.title),
            self.element(" data-page", "Open it in a browser that runs scripts to explore it."),
        )
    }

    fn element(&self, attributes: &str, advice: &str) -> String {
        let Inner { diagram, title, data, png } = &*self.0;
        let ((script, name), title) = (&*SCRIPT, escape::xml(title));
        // The export drops the styles, and so shows the text and hides the image.
        let still = png.as_ref().map_or_else(String::new, |png| {
            format!(
                "<div class=\"{UNSEEN}\" style=\"display:block !important\">\
                 <img alt=\"{title}\" width=\"{}\" src=\"data:image/png;base64,{}\"></div>\
                 <div style=\"display:none\"><pre>{}</pre></div>",
                diagram.size().0,
                BASE64_STANDARD.encode(png),
                escape::xml(diagram.text()),
            )
        });
        format!(
            "<div class=\"{name} tex2jax_ignore mathjax_ignore\"{attributes}>\
             <div>{title}. {advice}</div>{still}<div class=\"{UNSEEN}\">\n\
             <script type=\"application/json\">{data}</script>\n<script>{script}</script></div></div>"
        )
    }
}
