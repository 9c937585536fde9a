//! XML as a stream of small trees. No entity is ever expanded, beyond XML's own five.

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, Event};

use crate::error::{Error, ErrorKind, Result};
use crate::formats::input::{Source, excerpt};
use crate::formats::scanner::Scanner;

/// The most elements that may enclose one another.
const DEPTH: usize = 100;

pub(super) struct Node {
    pub name: String,
    pub line: usize,
    pub text: String,
    /// Whether `xml:space` says that the text is to be taken as it stands.
    pub verbatim: bool,
    pub children: Vec<Node>,
}

/// Hands over each outermost element whose name is `wanted`, as soon as it is closed.
/// Returns the name of the root.
pub(super) fn for_each_tree(
    source: Source,
    wanted: fn(&str) -> bool,
    mut visit: impl FnMut(Node) -> Result<()>,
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
        let text = open.last_mut().filter(|_| inside > 0).map(|node| &mut node.text);
        match (event, text) {
            (Event::Start(_), _) if depth == DEPTH => {
                let message = format!("the limit is {DEPTH} elements inside one another");
                return Err(source.locate(line, Error::new(ErrorKind::Limit, message)));
            }
            (Event::Start(tag), _) => {
                let name = tag.local_name().as_ref().to_owned();
                let verbatim = tag.attributes_raw().contains("xml:space=\"preserve\"");
                root.get_or_insert_with(|| name.clone());
                inside += usize::from(wanted(&name));
                open.push(Node { name, line, text: String::new(), verbatim, children: Vec::new() });
            }
            (Event::End(_), _) => {
                let Some(node) = open.pop() else { continue };
                inside -= usize::from(wanted(&node.name));
                match open.last_mut() {
                    Some(parent) if inside > 0 => parent.children.push(node),
                    _ if wanted(&node.name) => visit(node)?,
                    _ => {}
                }
            }
            (Event::Text(content), Some(text)) => text.push_str(&content),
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
