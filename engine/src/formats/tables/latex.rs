//! LaTeX's `tabular`, `array` and matrices, alone or in a whole document. No macro is expanded.

use std::cell::RefCell;

use super::assemble;
use super::blocks::{self, Style};
use super::rows::Spacing;
use crate::algebra::Algebra;
use crate::error::Result;
use crate::escape::Latex;
use crate::escape::symbols::{LATEX_SYMBOLS, LATEX_VARIANTS, LATEX_WORDS, LOWERED, RAISED};
use crate::formats::format::{Emit, Format, Supply, Writer};
use crate::formats::input::Source;
use crate::formats::output::Output;
use crate::formats::report;
use crate::formats::scanner::Scanner;

pub(in crate::formats) const FORMAT: Format = Format {
    name: "latex",
    extensions: &["tex", "latex"],
    recognises: |head| {
        head.lines().any(|line| line.trim_start_matches([' ', '\t', '$']).starts_with("\\begin{"))
    },
    may_hold: |head| head.contains("\\begin{"),
    read,
    write: Writer::Algebras(write),
};

/// The commands that only change how a cell looks, by the number of arguments that go with them.
const DECORATIONS: [&str; 3] = [
    "hline toprule midrule bottomrule endhead endfirsthead endfoot endlastfoot mathrm mathit mathbf \
     mathsf mathtt boldsymbol bm text textrm textit textbf textsf texttt emph mbox fbox boxed \
     ensuremath bf it rm bfseries itshape small footnotesize scriptsize displaystyle left right \
     strut centering relax quad",
    "cline cmidrule hhline noalign cellcolor rowcolor color textcolor hspace vspace phantom caption label",
    "multicolumn multirow rule",
];

/// Each accent, with pairs of a letter and the letter under it.
const ACCENTS: [(char, &str); 5] = [
    ('\'', "aáeéiíoóuúyýcćnńsśzźAÁEÉIÍOÓUÚ"),
    ('`', "aàeèiìoòuùAÀEÈ"),
    ('"', "aäeëiïoöuüAÄOÖUÜ"),
    ('^', "aâeêiîoôuû"),
    ('~', "aãnñoõ"),
];

fn read(source: Source, emit: Emit) -> Result<()> {
    let mut scanner = Scanner::new(source, Some(b'%'));
    // Rows with no environment around them count too.
    let mut in_table = true;
    assemble::read(
        source,
        Spacing::Cells,
        &mut |cell| next_row(&mut scanner, &mut in_table, cell),
        emit,
    )
}

/// Reads up to the next `\\`, `\begin` or `\end`. What has no `&`, or is in no table, is blank.
pub(super) fn next_row(
    scanner: &mut Scanner,
    in_table: &mut bool,
    cell: &mut dyn FnMut(&str),
) -> Result<Option<usize>> {
    if scanner.token()?.is_none() {
        return Ok(None);
    }
    let (mut text, mut line, counts) = (String::new(), None, *in_table);
    let start = scanner.line;
    loop {
        scanner.source.context.check()?;
        text += &scanner.take_while(|byte| !matches!(byte, b'\\' | b'&' | b'%'))?;
        match *scanner.ahead(2)? {
            [] => break,
            [b'%', ..] => {
                scanner.next_line()?;
                text.extend((!counts).then_some('\n'));
            }
            [b'&', ..] => {
                scanner.advance(1);
                line.get_or_insert(scanner.line);
                if counts {
                    hand_over(&text, cell);
                    text.clear();
                } else {
                    text.push_str(" & ");
                }
            }
            [_, b'\\', ..] => {
                scanner.advance(2);
                pass_group(scanner, b'[', b']')?;
                break;
            }
            [_, symbol @ (b'&' | b'%'), ..] => {
                scanner.advance(2);
                text.extend(['\\', symbol.into()]);
            }
            _ => {
                scanner.advance(1);
                match scanner.take_while(|byte| byte.is_ascii_alphabetic())?.as_str() {
                    "cr" | "tabularnewline" => break,
                    command @ ("begin" | "end") => {
                        let name = pass_group(scanner, b'{', b'}')?.to_lowercase();
                        *in_table = command == "begin" && open_table(scanner, &name)?;
                        break;
                    }
                    command => text.extend(["\\", command]),
                }
            }
        }
    }
    if counts && line.is_some() {
        hand_over(&text, cell);
    } else if line.is_some() || text.bytes().any(|byte| byte.is_ascii_digit()) {
        let lines = (start..).zip(text.lines().map(str::trim));
        // A line that starts with a command, such as one of a picture, has numbers of its own.
        let is_data = |text: &str| {
            let is_row = text.matches('&').count() > 1 && !text.contains('=');
            is_row || (!text.starts_with('\\') && report::is_data(plain(text).trim()))
        };
        if let Some((line, data)) = { lines }.find(|line| is_data(line.1)) {
            scanner.source.leave_out(line, data);
        }
    }
    Ok(line.or(Some(scanner.line)))
}

/// Hands over a cell, after an empty one for each further column that it spans.
fn hand_over(text: &str, cell: &mut dyn FnMut(&str)) {
    if text.len() > 12
        && let Some((_, rest)) = text.split_once("\\multicolumn{")
    {
        let span = rest.split('}').next().and_then(|span| span.parse::<u8>().ok());
        (1..span.unwrap_or(1)).for_each(|_| cell(""));
    }
    cell(&plain(text));
}

/// Whether the text has a formula between the signs that MathJax looks for.
pub(super) fn has_formula(text: &str) -> bool {
    text.matches('$').nth(1).is_some() || (text.contains("\\(") && text.contains("\\)"))
}

/// Whether the environment is a table. If so, its width and columns are passed.
fn open_table(scanner: &mut Scanner, name: &str) -> Result<bool> {
    let arguments = match name {
        "tabular*" | "tabularx" | "tabulary" => 2,
        "tabular" | "array" | "longtable" | "tblr" | "nicetabular" | "nicearray" => 1,
        _ => return Ok(name.ends_with("matrix")),
    };
    for _ in 0..arguments {
        scanner.token()?;
        pass_group(scanner, b'[', b']')?;
        scanner.token()?;
        pass_group(scanner, b'{', b'}')?;
    }
    Ok(true)
}

/// Passes a group if one opens just here, and returns its content.
fn pass_group(scanner: &mut Scanner, open: u8, close: u8) -> Result<String> {
    if !scanner.ahead(1)?.starts_with(&[open]) {
        return Ok(String::new());
    }
    scanner.advance(1);
    let (line, mut depth) = (scanner.line, 1usize);
    let content = scanner.take_while(|byte| {
        depth = depth + usize::from(byte == open) - usize::from(byte == close);
        depth > 0
    })?;
    if depth > 0 {
        return Err(scanner
            .source
            .error(line, format!("this `{}` is never closed", char::from(open))));
    }
    scanner.advance(1);
    Ok(content)
}

/// The text that a cell shows: `$a_{1}$` gives `a_1`. An unknown command stays as it is written.
pub(super) fn plain(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some(c) = take_char(&mut rest) {
        match c {
            '$' | '{' | '}' => {}
            '\\' => command(&mut rest, &mut text),
            '~' | ' ' | '\t' | '\n' => text.extend((!text.ends_with(' ')).then_some(' ')),
            _ => text.push(c),
        }
    }
    text
}

/// Reads what follows a backslash.
fn command(rest: &mut &str, text: &mut String) {
    let (name, after) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
    if name.is_empty() {
        let Some(sign) = take_char(rest) else { return };
        match ACCENTS.iter().find(|accent| accent.0 == sign) {
            Some((_, pairs)) => {
                *rest = rest.trim_start_matches('{');
                let letter = take_char(rest).filter(|&letter| letter != '}');
                let accented = letter.and_then(|letter| pairs.split_once(letter)?.1.chars().next());
                text.extend(
                    accented
                        .filter(|c| !c.is_ascii())
                        .map_or([letter, Some(sign)], |c| [Some(c), None])
                        .into_iter()
                        .flatten(),
                );
            }
            None => text.extend((!"(),;!/".contains(sign)).then_some(sign)),
        }
        return;
    }
    *rest = after.trim_start();
    let symbols =
        LATEX_SYMBOLS.iter().chain(LATEX_WORDS).chain(&[('*', "ast"), ('\\', "backslash")]);
    if let Some((c, _)) = { symbols }.find(|symbol| symbol.1 == name) {
        text.push(*c);
    } else if let Some(saved) = saved_characters(name, rest) {
        text.push_str(&saved);
    } else if name == "fbox" && rest.starts_with("{U+") {
        let code = take_group(rest, '{', '}')[3..].trim_end_matches('}');
        text.extend(u32::from_str_radix(code, 16).ok().and_then(char::from_u32));
    } else if let Some(arguments) =
        DECORATIONS.iter().position(|names| names.split(' ').any(|x| x == name))
    {
        for _ in 0..arguments {
            take_group(rest, '[', ']');
            take_group(rest, '(', ')');
            take_group(rest, '{', '}');
        }
    } else {
        text.extend(["\\", name, if rest.starts_with(char::is_alphabetic) { " " } else { "" }]);
        while rest.starts_with('{') {
            text.push_str(take_group(rest, '{', '}'));
        }
    }
}

/// Takes the argument of a command by which `write` spells characters that the usual commands would
/// not give back, as `\sp{2}` stands for `²`.
fn saved_characters(command: &str, rest: &mut &str) -> Option<String> {
    if !matches!(command, "sp" | "sb" | "mathord") {
        return None;
    }
    let mut after = *rest;
    let argument = take_group(&mut after, '{', '}').strip_prefix('{')?.strip_suffix('}')?;
    let characters = match command {
        "sp" => RAISED.small(argument)?,
        "sb" => LOWERED.small(argument)?,
        _ => LATEX_VARIANTS.iter().find(|variant| variant.1 == argument)?.0.into(),
    };
    *rest = after;
    Some(characters)
}

fn take_char(rest: &mut &str) -> Option<char> {
    let c = rest.chars().next()?;
    *rest = &rest[c.len_utf8()..];
    Some(c)
}

/// Takes a group with its brackets, if one opens just here.
fn take_group<'a>(rest: &mut &'a str, open: char, close: char) -> &'a str {
    if !rest.starts_with(open) {
        return "";
    }
    let mut depth = 0usize;
    let end = rest.find(|c| {
        depth = depth + usize::from(c == open) - usize::from(c == close);
        depth == 0
    });
    let (group, after) = rest.split_at(end.map_or(rest.len(), |end| end + 1));
    *rest = after;
    group
}

fn write(out: &mut Output, supply: Supply) -> Result<()> {
    let (latex, formulas) = (RefCell::new(Latex::default()), out.options.formulas);
    // Each algebra's own labels decide which of them are set as variables.
    let supply = &mut |emit: &mut dyn FnMut(Algebra) -> Result<()>| {
        supply(&mut |algebra| {
            let labels: Vec<String> = algebra.labels().iter().map(|x| x.to_string()).collect();
            let mut way = Latex::new(labels.iter());
            (way.reversible, way.formulas) = (true, formulas);
            latex.replace(way);
            emit(algebra)
        })
    };
    let escape = |text: &str| match text {
        "*" => "$*$".to_owned(),
        _ if text.starts_with('-') && text[1..].bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("${text}$")
        }
        _ => latex.borrow().set(text, false),
    };
    blocks::for_each(out, supply, &Style { mark_formulas: false, escape: &escape }, |out, block| {
        let header = block.header();
        let (bar, rule) = if block.rows().len() > 0 { ("|", " \\hline") } else { ("", "") };
        out.text(if block.is_first { "" } else { "\n\\medskip\n" })?;
        writeln!(out, "\\begin{{tabular}}{{c{bar}{}}}", "c".repeat(header.len() - 1))?;
        writeln!(out, "  {} \\\\{rule}", header.join(" & "))?;
        block.rows().try_for_each(|row| writeln!(out, "  {} \\\\", row.join(" & ")))?;
        out.text("\\end{tabular}\n")
    })
}
