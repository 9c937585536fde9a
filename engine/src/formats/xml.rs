//! XML as a stream of small trees. No entity is ever expanded, beyond XML's own five.

use std::cell::Cell;

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, Event};

use super::input::{Source, excerpt};
use super::report;
use super::scanner::Scanner;
use crate::algebra::Element;
use crate::error::{Error, ErrorKind, Result};

/// The most elements that may enclose one another.
const DEPTH: usize = 100;

struct Node {
    name: String,
    line: usize,
    attributes: String,
    text: String,
    /// Whether anything has asked for the text.
    is_read: Cell<bool>,
    children: Vec<Node>,
}

/// Hands over each outermost element whose name is `wanted`, as soon as it is closed.
/// Returns the name of the root.
pub(super) fn for_each_tree(
    source: Source,
    wanted: fn(&str) -> bool,
    mut visit: impl FnMut(At) -> Result<()>,
) -> Result<Option<String>> {
    let mut reader = Reader::from_reader(Scanner::new(source, None));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut open) = (Vec::new(), Vec::<Node>::new());
    // How many of the open elements are wanted. Outside them nothing is kept.
    let (mut inside, mut root) = (0, None);
    loop {
        buffer.clear();
        let line = reader.get_ref().line;
        let event = reader
            .read_event_into(&mut buffer)
            .map_err(|error| malformed(&source, line, &error))?;
        let depth = open.len();
        let is_among_tags =
            inside == 0 || open.last().is_some_and(|node| !node.children.is_empty());
        let text = open.last_mut().filter(|_| inside > 0).map(|node| &mut node.text);
        match (event, text) {
            (Event::Start(_), _) if depth == DEPTH => {
                let message = format!("the limit is {DEPTH} elements inside one another");
                return Err(source.locate(line, Error::new(ErrorKind::Limit, message)));
            }
            (Event::Start(tag), _) => {
                let name = tag.local_name().as_ref().to_owned();
                let attributes = tag.attributes_raw().to_owned();
                root.get_or_insert_with(|| name.clone());
                inside += usize::from(wanted(&name));
                let (text, is_read, children) = Default::default();
                open.push(Node { name, line, attributes, text, is_read, children });
            }
            (Event::End(_), _) => {
                let Some(node) = open.pop() else { continue };
                inside -= usize::from(wanted(&node.name));
                match open.last_mut() {
                    Some(parent) if inside > 0 => parent.children.push(node),
                    _ if wanted(&node.name) => visit(At { node: &node, source: &source })?,
                    _ => {}
                }
            }
            (Event::Text(content), _) if is_among_tags && content.trim_ascii().is_empty() => {}
            (Event::Text(content), Some(text)) => text.push_str(&content),
            (Event::Text(content), None) if report::is_data(&content) => {
                source.leave_out(line, &content)
            }
            (Event::CData(content), Some(text)) => text.push_str(&content),
            (Event::GeneralRef(reference), text) => {
                let resolved = resolve(&reference).ok_or_else(|| {
                    source.error(
                        line,
                        format!("the XML entity &{}; is not allowed", excerpt(&reference)),
                    )
                })?;
                text.into_iter().for_each(|text| text.push(resolved));
            }
            (Event::DocType(declaration), _) if declaration.contains("<!ENTITY") => {
                return Err(source.error(line, "XML entities are not allowed"));
            }
            (Event::Eof, _) => {
                let unclosed = |node: Node| {
                    source.error(node.line, format!("<{}> is never closed", excerpt(&node.name)))
                };
                return open.pop().map(unclosed).map_or(Ok(root), Err);
            }
            _ => {}
        }
    }
}

fn resolve(reference: &BytesRef) -> Option<char> {
    reference.resolve_char_ref().ok()?.or_else(|| resolve_xml_entity(reference)?.chars().next())
}

fn malformed(source: &Source, line: usize, error: &quick_xml::Error) -> Error {
    if let quick_xml::Error::Io(cause) = error
        && let Some(ours) = cause.get_ref().and_then(|cause| cause.downcast_ref::<Error>())
    {
        return ours.clone();
    }
    let cause: String = error.to_string().chars().take(200).collect();
    source.error(line, format!("this is not well-formed XML ({cause})"))
}

/// An element of the XML, with the file to blame.
#[derive(Clone, Copy)]
pub(super) struct At<'a> {
    node: &'a Node,
    pub source: &'a Source<'a>,
}

impl<'a> At<'a> {
    pub fn error(self, message: impl Into<String>) -> Error {
        self.source.error(self.node.line, message)
    }

    pub fn locate<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.source.locate(self.node.line, error))
    }

    pub fn name(self) -> &'a str {
        &self.node.name
    }

    pub fn line(self) -> usize {
        self.node.line
    }

    pub fn all_children(self) -> impl Iterator<Item = Self> {
        self.node.children.iter().map(move |node| Self { node, ..self })
    }

    pub fn children(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.all_children().filter(move |child| child.name() == name)
    }

    pub fn child(self, name: &'static str) -> Result<Self> {
        self.children(name)
            .next()
            .ok_or_else(|| self.error(format!("<{}> has no <{name}>", self.node.name)))
    }

    /// As they stand in the tag.
    pub fn attributes(self) -> &'a str {
        &self.node.attributes
    }

    fn find_attribute(self, name: &str) -> Option<&'a str> {
        let mut rest = self.node.attributes.as_str();
        loop {
            let (key, after) = rest.split_once('=')?;
            let mut after = after.trim_start().chars();
            let quote = after.next()?;
            let (value, after) = after.as_str().split_once(quote)?;
            if key.trim() == name {
                return Some(value);
            }
            rest = after;
        }
    }

    pub fn attribute(self, name: &str) -> Result<&'a str> {
        let absent = || self.error(format!("<{}> has no attribute {name}", self.node.name));
        self.find_attribute(name).ok_or_else(absent)
    }

    /// Whether the text is to be taken as it stands, with its padding.
    pub fn is_verbatim(self) -> bool {
        !self.node.attributes.is_empty() && self.find_attribute("xml:space") == Some("preserve")
    }

    pub fn text(self) -> &'a str {
        self.node.is_read.set(true);
        if self.is_verbatim() { &self.node.text } else { self.node.text.trim() }
    }

    /// Tells the user of any text within that nothing has read, save in tags of these names.
    pub fn leave_out_unread(self, except: &[&str]) {
        let Node { name, line, text, is_read, children, .. } = self.node;
        let is_unread = !is_read.get() && !text.trim_ascii().is_empty();
        if (is_unread || !children.is_empty()) && !except.contains(&name.as_str()) {
            if is_unread {
                self.source.leave_out(*line, &format!("<{name}> {}", text.trim()));
            }
            self.all_children().for_each(|child| child.leave_out_unread(except));
        }
    }

    pub fn parse<T: std::str::FromStr>(self, word: &str) -> Result<T> {
        word.parse().map_err(|_| {
            self.error(format!("expected a whole number, and found `{}`", excerpt(word)))
        })
    }

    pub fn number(self) -> Result<usize> {
        self.parse(self.text())
    }

    pub fn integers(self) -> impl Iterator<Item = Result<i64>> {
        self.node.is_read.set(true);
        let words = self.node.text.split(|c: char| c == ',' || c.is_whitespace());
        words.filter(|word| !word.is_empty()).map(move |word| self.parse(word))
    }

    /// Appends the numbers in the text, which must be below `size`, and returns their count.
    pub fn elements(self, size: usize, elements: &mut Vec<Element>) -> Result<usize> {
        self.source.context.check()?;
        let start = elements.len();
        for number in self.integers() {
            match number? {
                number if (0..size as i64).contains(&number) => elements.push(number as Element),
                number => {
                    return Err(self
                        .error(format!("{number} is not one of the elements 0 to {}", size - 1)));
                }
            }
        }
        Ok(elements.len() - start)
    }
}
