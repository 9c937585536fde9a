//! Printing, strings and scripts.

use std::path::Path;

use congrua_engine::formats;

use crate::interpreter::{
    Builtin, Call, Edit, Error, Gathered, Result, Run, Source, Value, builtin, limits,
};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["print(...)"],
        "Writes one line, with a space between the values. Integers, booleans and lists come out as JSON.",
        "print(\"squares:\", [n ^ 2 for n in [1..4]])",
        |call| {
            let line = joined(call.arguments, " ", Value::printed, call.run)?;
            call.run.output.print(&line).map(|()| Value::Nothing)
        },
    ),
    builtin(
        &["string(x, ...)"],
        "The values as `print` would write them, in one string with nothing between. An \
         explanation keeps its lines.",
        "string(\"S\", 4)",
        |call| Ok(joined(call.arguments, "", Value::written, call.run)?.into()),
    )
    .in_place(|call, index| {
        let Value::Text(_) = call.arguments[index] else { return Ok(None) };
        let side = |values| joined(values, "", Value::written, call.run);
        let (before, after) = (&call.arguments[..index], &call.arguments[index + 1..]);
        Ok(Some(Edit::Surround(side(before)?, side(after)?)))
    }),
    builtin(
        &["split(text, separator)", "split(text)"],
        "The list of the strings between the separators, or between runs of spaces. The separator \
         `\"\"` gives the characters.",
        "split(\"x * y = y * x\", \" = \")",
        |call| {
            let text: String = call.get(0)?;
            match call.optional::<String>(1)?.as_deref() {
                None => strings(text.split_whitespace(), call),
                Some("") => strings(text.split_inclusive(|_| true), call),
                Some(separator) => strings(text.split(separator), call),
            }
        },
    ),
    builtin(&["kind(x)"], "What kind of value it is.", "kind([1..3])", |call| {
        let noun = call.arguments[0].noun();
        Ok(noun.split_once(' ').map_or(noun, |(_, kind)| kind).into())
    }),
    builtin(
        &["include(path)"],
        "As a statement, runs a script in this session, so that its names can be used.",
        "save(\"double := n -> 2 * n\", \"defs.cg\")\ninclude(\"defs.cg\")\ndouble(21)",
        |call| {
            let path: String = call.get(0)?;
            let text = formats::read_text(Path::new(&path), &Default::default(), call.context);
            Ok(Value::Script(Source::new(path, call.blame(0, text)?)))
        },
    ),
    builtin(
        &["builtin(name)"],
        "The built-in function of this name, even if you have bound the name to something else.",
        "size := 3\nbuiltin(\"size\")(cyclic_group(size))",
        |call| {
            let name: String = call.get(0)?;
            match call
                .run
                .library
                .get(&name)
                .map(|entry| (entry.is_constant(), Value::Builtin(entry)))
            {
                Some((true, constant)) => constant.call(&[], call.run),
                Some((false, function)) => Ok(function),
                None => Err(Error::new(format!("there is no built-in {name}")).at_argument(0)),
            }
        },
    ),
];

/// A list of strings.
pub fn strings<'a>(pieces: impl Iterator<Item = &'a str>, call: &Call) -> Result<Value> {
    let string = |piece: &str| {
        call.context.check()?;
        limits::check_text(piece.len()).map(|()| Value::from(piece))
    };
    Ok(Gathered::from_results(pieces.map(string))?.finish().into())
}

fn joined(
    values: &[Value],
    separator: &str,
    write: fn(&Value, &Run) -> Result<String>,
    run: &Run,
) -> Result<String> {
    let mut line = String::new();
    for (index, value) in values.iter().enumerate() {
        line += if index > 0 { separator } else { "" };
        let piece = write(value, run)?;
        limits::check_text(line.len() + piece.len())?;
        if line.is_empty() {
            line = piece;
        } else {
            run.context.reserve::<u8>(piece.len(), "a longer string")?;
            line += &piece;
        }
    }
    Ok(line)
}
