//! A session behind the Jupyter protocol: what its values and errors are in a notebook.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use base64::prelude::{BASE64_STANDARD, Engine};
use congrua_engine::{Context, ErrorKind};
use congrua_language::display;
use congrua_language::interpreter::{
    Cause, Error, Output, Result, Run, Shown, Source, Value, limits,
};
use congrua_language::session::{Session, syntax_fault};

use crate::jupyter::{
    self, Backend, Bundle, Candidate, Completeness, Completions, Description, Failure,
};

/// The most values that one cell may show. A browser stalls well before it.
const DISPLAYS: usize = 10_000;

/// What the kernel says of itself.
pub fn description() -> Description {
    let version = env!("CARGO_PKG_VERSION");
    Description {
        name: "congrua",
        version,
        banner: format!("Congrua {version}: finite algebras. Type help() for help."),
        mimetype: "text/x-julia",
        file_extension: ".cg",
        highlighter: "julia",
    }
}

/// A session as a [`Backend`].
pub struct Kernel {
    session: Session,
    prepare: Option<Box<dyn FnOnce() + Send>>,
}

impl Kernel {
    /// `prepare` runs before the first cell, so that the sockets need not wait for it.
    pub fn new(session: Session, prepare: impl FnOnce() + Send + 'static) -> Self {
        Self { session, prepare: Some(Box::new(prepare)) }
    }
}

impl Backend for Kernel {
    fn context(&self) -> Context {
        self.session.context()
    }

    fn execute(
        &mut self,
        code: &str,
        number: Option<u64>,
        context: &Context,
        output: &jupyter::Output,
    ) -> std::result::Result<Option<Bundle>, Failure> {
        self.prepare.take().into_iter().for_each(|prepare| prepare());
        self.session.begin_cell(number);
        let source = Source::new(number.map_or("cell".to_owned(), |n| format!("cell {n}")), code);
        let cell = Cell { output, bytes: AtomicUsize::new(0) };
        let (mut result, mut displays) = (None, 0);
        let mut viewer = |value: &Value, run: &Run, is_last: bool| {
            display::show(value, run, &mut |shown, is_its_last| {
                displays += 1;
                if displays > DISPLAYS {
                    return Err(too_much(&format!("{DISPLAYS} values")));
                }
                let (bundle, bytes) = bundle(&shown, context)?;
                cell.spend(bytes)?;
                match is_last && is_its_last {
                    true => result = Some(bundle),
                    false => output.display(bundle),
                }
                Ok(())
            })
        };
        self.session.run(&source, context, &cell, &mut viewer).map_err(failure)?;
        Ok(result)
    }

    fn evaluate(&mut self, code: &str, context: &Context) -> std::result::Result<Bundle, Failure> {
        let mut last = Bundle::text("");
        let mut viewer = |value: &Value, run: &Run, _| {
            display::show(value, run, &mut |shown, _| {
                bundle(&shown, context).map(|made| last = made.0)
            })
        };
        let source = Source::new("expression", code);
        self.session.run_aside(&source, context, &mut viewer).map_err(failure)?;
        Ok(last)
    }

    fn completeness(&self, code: &str) -> Completeness {
        match syntax_fault(code) {
            None => Completeness::Complete,
            Some(Cause::Unfinished) => Completeness::Incomplete,
            Some(_) => Completeness::Invalid,
        }
    }

    fn complete(&self, code: &str, cursor: usize) -> Completions {
        let completion = self.session.complete(code, cursor);
        let candidates =
            completion.suggestions.into_iter().map(|(text, kind)| Candidate { text, kind });
        Completions { span: completion.span, candidates: candidates.collect() }
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle> {
        self.session.inspect(code, cursor).map(Bundle::text)
    }
}

/// The output of one cell, up to the limit.
struct Cell<'a> {
    output: &'a jupyter::Output,
    bytes: AtomicUsize,
}

impl Cell<'_> {
    fn spend(&self, bytes: usize) -> Result<()> {
        match self.bytes.fetch_add(bytes, Relaxed) + bytes <= limits::TEXT_BYTES {
            true => Ok(()),
            false => Err(too_much(&format!("{} MB", limits::TEXT_BYTES >> 20))),
        }
    }
}

fn too_much(limit: &str) -> Error {
    Error::limit(format!("the output of this cell is past the limit of {limit}"))
        .with_hint("show a count or a tally, or write the results to a file with save")
}

impl Output for Cell<'_> {
    fn print(&self, line: &str) -> Result<()> {
        self.spend(line.len() + 1)?;
        self.output.print(&format!("{line}\n"));
        Ok(())
    }
}

/// The forms of an output, and their bytes. A diagram has no HTML, which JupyterLab would prefer
/// to both pictures, and has a PNG for notebooks that are not trusted and for LaTeX.
pub fn bundle(shown: &Shown, context: &Context) -> Result<(Bundle, usize)> {
    let text = display::plain_text(shown);
    let (mut bytes, mut bundle) = (text.len(), Bundle::text(text));
    let forms = match shown {
        Shown::Text(_) => vec![],
        Shown::Table(table) => vec![("text/html", table.html())],
        Shown::Explorer(explorer) => {
            let png = explorer.png().map(|png| ("image/png", BASE64_STANDARD.encode(png)));
            [("text/html", explorer.html())].into_iter().chain(png).collect()
        }
        Shown::Diagram(diagram) => {
            let (width, height) = diagram.size();
            bundle = bundle.with_metadata(
                "image/png",
                serde_json::json!({ "width": width, "height": height }),
            );
            vec![
                ("image/svg+xml", diagram.svg()),
                ("image/png", BASE64_STANDARD.encode(diagram.png(context)?)),
            ]
        }
    };
    for (mime, content) in forms {
        bytes += content.len();
        bundle = bundle.with(mime, content);
    }
    Ok((bundle, bytes))
}

/// An error under the name by which front ends know its kind.
pub fn failure(error: Error) -> Failure {
    let name = match error.cause {
        Cause::Syntax | Cause::Unfinished => "SyntaxError",
        Cause::Assertion => "AssertionError",
        // nbclient and nbgrader know an interrupt by this name.
        Cause::Run(ErrorKind::Interrupted) => "KeyboardInterrupt",
        Cause::Run(ErrorKind::Memory) => "MemoryError",
        Cause::Run(ErrorKind::Limit) => "LimitError",
        Cause::Run(ErrorKind::File) => "FileError",
        Cause::Run(_) => "Error",
    };
    let traceback = display::report(&error, true).lines().map(String::from).collect();
    Failure { name: name.to_owned(), message: error.to_string(), traceback }
}
