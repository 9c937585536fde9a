//! Loading and saving.

mod data;
mod load;
mod save;

use std::path::PathBuf;

use congrua_engine::formats::{Layout, Options, format_names, read_text};

use crate::interpreter::{Builtin, Call, Error, Result, Topic, builtin, words};

pub const TOPIC: Topic =
    Topic { name: "files", about: "Loading and saving", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    builtin(
        &[
            "load(path)",
            "load(path, base: 0, header: true, elements: labels, separator: \";\", sheet: \"Sheet1\")",
            "load(path, format: \"csv\", encoding: \"macintosh\", layout: \"tables\", skip_relations: true, skip_skolem: true, directed: true)",
        ],
        "The algebra or structure in a file: a Cayley table (.csv, .tsv, .txt, .xlsx, .md, .tex, .html), lists as GAP (.g), numpy or Sage print them, UACalc (.ua, .alg), a Mace4 model (.out, .xml), a graph (.g6, .d6, .edges) or .json. A Mace4 input (.in) or a TPTP problem (.p, .ax, .tptp) gives a theory. Options are needed only where an error or a note asks for one.",
        "save(\"0 1\\n1 0\", \"xor.txt\")\nload(\"xor.txt\")",
        load::one,
    )
    .offering(words_for),
    builtin(
        &[
            "load_all(path)",
            "load_all(path, base: 0, header: true, elements: labels, separator: \";\", sheet: \"Sheet1\")",
            "load_all(path, format: \"csv\", encoding: \"macintosh\", layout: \"tables\", skip_relations: true, skip_skolem: true, directed: true)",
        ],
        "Every algebra or structure in a file, as a sequence that holds one at a time.",
        "save([algebra([[1]]), algebra([[1, 2], [2, 1]])], \"two.g\")\n[size(A) for A in load_all(\"two.g\")]",
        load::all,
    )
    .offering(words_for),
    builtin(
        &["save(x, path)", "save(x, path, format: \"csv\", separator: \";\", formulas: true)", "save(T, path, conjecture: \"x * y = y * x\", format: \"tptp\")"],
        "Writes a file in the format of its extension: algebras in any that `load` reads but .html and .alg, structures as .json, .out or a graph, a theory as .in for Mace4 or .p for TPTP's provers, a diagram or a lattice as .svg, .png, .tikz or .dot, a lattice to `explore` as .html, a list or a tally as .csv, .tsv or .json, and a string as it is. A `conjecture` is saved as the goal of the theory. With `formulas`, LaTeX and TikZ take a `$…$` in a label as a formula. If it fails, the old file stays.",
        "save(algebra([[1, 2], [2, 1]]), \"c2.tex\")\nload(\"c2.tex\")",
        save::any,
    )
    .offering(words_for),
    builtin(
        &["lines(path)", "lines(path, encoding: \"macintosh\")"],
        "The list of the lines of a text file, without their ends.",
        "save(\"x * x = x\\nx * y = y * x\", \"laws.txt\")\nlines(\"laws.txt\")",
        |call| {
            let File { path, options, .. } = File::new(call, 0)?;
            let text = call.blame(0, read_text(path, &options, call.context))?;
            super::general::strings(text.lines(), call)
        },
    ),
];

const LAYOUTS: &[(&str, Layout)] = &[
    ("tables", Layout::Tables),
    ("operations", Layout::Operations),
    ("algebras", Layout::Algebras),
];

fn words_for(option: &str) -> Vec<&'static str> {
    match option {
        "layout" => words(LAYOUTS),
        "format" => format_names().chain(["theory", "tptp"]).collect(),
        _ => Vec::new(),
    }
}

/// The file that a call names, and how to read or write it.
struct File {
    path: PathBuf,
    /// The option `format`, or else the extension, in lower case.
    format: String,
    options: Options,
}

impl File {
    fn new(call: &Call, argument: usize) -> Result<Self> {
        let text: String = call.get(argument)?;
        let path = match (text.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => PathBuf::from(text),
        };
        let options = options(call)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let format = options.format.as_deref().unwrap_or(&extension).to_lowercase();
        Ok(Self { path, format, options })
    }

    fn holds_a_theory(&self) -> bool {
        matches!(&*self.format, "in" | "theory") || self.is_tptp()
    }

    fn is_tptp(&self) -> bool {
        matches!(&*self.format, "p" | "ax" | "tptp")
    }
}

fn options(call: &Call) -> Result<Options> {
    let refuse = |name, message| Err(call.at_option(name, Error::new(message)));
    let mut options = Options::default();
    options.format = call.option("format")?;
    options.encoding = call.option("encoding")?;
    options.header = call.option("header")?;
    options.elements = call.option("elements")?;
    options.sheet = call.option("sheet")?;
    options.skip_relations = call.option("skip_relations")?.unwrap_or(false);
    options.directed = call.option("directed")?;
    options.skip_skolem = call.option("skip_skolem")?.unwrap_or(false);
    options.formulas = call.option("formulas")?.unwrap_or(false);
    options.layout = call.choice("layout", LAYOUTS)?;
    options.base = match call.option::<i64>("base")? {
        Some(..0 | 2..) => return refuse("base", "base must be 0 or 1"),
        base => base.map(|base| base as u8),
    };
    options.separator = match call.option::<String>("separator")?.map(|text| text.parse()) {
        Some(Err(_)) => return refuse("separator", "the separator must be one character"),
        separator => separator.and_then(|parsed| parsed.ok()),
    };
    Ok(options)
}
