//! `save`: what each kind of value becomes in each format.

use congrua_engine::draw::Diagram;
use congrua_engine::theory::Theory;
use congrua_engine::{ErrorKind, Structure, formats};

use super::{File, data};
use crate::builtins::pictures::{explorer, picture};
use crate::builtins::theories::{beside, is_axioms};
use crate::interpreter::{Call, Error, FromValue, Result, Sequence, Value};

pub fn any(call: &Call) -> Result<Value> {
    let value = &*call.arguments[0].plain();
    if let [
        Value::Text(_),
        Value::Algebra(_)
        | Value::Object(_)
        | Value::List(_)
        | Value::Set(_)
        | Value::Dictionary(_)
        | Value::Sequence(_),
    ] = call.arguments
    {
        return Err(Error::new("the path comes last")
            .with_hint("write save(x, path)")
            .at_argument(0));
    }
    let file = File::new(call, 1)?;
    if conjecture(call).is_some() && !is_axioms(value) {
        let message = format!("a conjecture needs a theory, and this is {}", value.noun());
        return Err(call.at_option("conjecture", Error::new(message)));
    }
    let bytes = match (value, &*file.format) {
        _ if conjecture(call).is_some() => theory(&file, call)?,
        (Value::Text(text), _) => text.as_bytes().to_vec(),
        _ if file.holds_a_theory() || value.downcast::<Theory>().is_some() => theory(&file, call)?,
        (_, "svg") => diagram(&file, call)?.svg().into(),
        (_, "png") => diagram(&file, call)?.png(call.context)?,
        (_, "dot" | "gv") => diagram(&file, call)?.dot()?.into(),
        (_, "tikz") => tikz(&diagram(&file, call)?, &file),
        (_, "html" | "htm") => page(call)?,
        (Value::Object(_), "tex") if !value.is_algebra() => {
            match picture(value, file.options.formulas, call.run)? {
                Some(diagram) => tikz(&diagram, &file),
                None => return algebras_or_data(&file, call).map(|()| Value::Nothing),
            }
        }
        _ => return algebras_or_data(&file, call).map(|()| Value::Nothing),
    };
    call.blame(1, formats::write_bytes(&file.path, &bytes)).map(|()| Value::Nothing)
}

fn conjecture<'a>(call: &Call<'a>) -> Option<&'a Value> {
    call.options().find(|option| option.0 == "conjecture").map(|option| option.1)
}

fn theory(file: &File, call: &Call) -> Result<Vec<u8>> {
    let mut theory: Theory = call.get(0)?;
    if !file.holds_a_theory() && file.format != "txt" {
        return Err(Error::new("a theory is saved as Mace4's input or as a TPTP problem")
            .with_hint("end the name in .in or .p")
            .at_argument(1));
    }
    if let Some(conjecture) = conjecture(call) {
        let denial = beside(&theory, conjecture, call.run).and_then(|it| Ok(theory.denying(&it)?));
        theory = denial.map_err(|error| call.at_option("conjecture", error))?;
    }
    let write = if file.is_tptp() { Theory::to_tptp } else { Theory::to_mace4 };
    Ok(call.blame(0, write(&theory, call.context))?.into())
}

fn tikz(diagram: &Diagram, file: &File) -> Vec<u8> {
    if file.options.formulas { diagram.tikz_with_formulas() } else { diagram.tikz() }.into()
}

fn page(call: &Call) -> Result<Vec<u8>> {
    let explorer = explorer(call)?.ok_or_else(|| {
        let hint = match call.arguments[0] {
            ref value if value.is_algebra() => "save(Con(A), path) writes its congruences as a page; a .json or .ua file holds any algebra",
            _ => "save(explore(L, ...), path) writes a lattice with the options of hasse",
        };
        let message = format!("a page of HTML holds a lattice, and this is {}", call.arguments[0].noun());
        Error::new(message).with_hint(hint).at_argument(0)
    })?;
    Ok(explorer.page().into())
}

fn diagram(file: &File, call: &Call) -> Result<Diagram> {
    picture(&call.arguments[0], file.options.formulas, call.run)?.ok_or_else(|| {
        Error::new(format!("there is no picture of {} to save", call.arguments[0].noun()))
            .at_argument(0)
    })
}

fn algebras_or_data(file: &File, call: &Call) -> Result<()> {
    let value = &call.arguments[0].tabulated(call.context)?;
    if let Some(structure) = Structure::from_value(value, call.run)? {
        return Ok(formats::save_structure(&structure, &file.path, &file.options, call.context)?);
    }
    let Some(items) = value.items(call.run)? else {
        let error =
            Error::new(format!("{} cannot be saved in this format", value.noun())).at_argument(0);
        return Err(error.with_hint("a picture needs .svg, .png, .tikz or .dot; save(string(x), path) writes any value as text"));
    };
    let is_data = || {
        let first = items.find(call.run, |_| Ok(true))?;
        Ok::<_, Error>(!first.is_some_and(|first| first.is_algebra() || first.has_relations()))
    };
    let headings = if let Value::List(list) = value { list.headings() } else { None };
    let separator = |usual| file.options.separator.unwrap_or(usual);
    let bytes = match &*file.format {
        "csv" if is_data()? => data::delimited(headings, &items, separator(','), call.run)?,
        "tsv" if is_data()? => data::delimited(headings, &items, separator('\t'), call.run)?,
        "json" if is_data()? => data::json(&items, call.run)?,
        _ => return algebras(&items, file, call),
    };
    call.blame(1, formats::write_bytes(&file.path, &bytes))
}

fn algebras(items: &Sequence, file: &File, call: &Call) -> Result<()> {
    let task = call.context.task("saving algebras", items.known_len().map(|len| len as u64));
    // An error of the user's code keeps its place by going around the engine.
    let mut failure = None;
    // A lazy sequence is taken to be all of one kind, since a second pass may be a long search.
    let looked_at = if matches!(call.arguments[0], Value::Sequence(_)) { 1 } else { usize::MAX };
    let is_json = file.format == "json";
    let has_relations = !is_json
        || items.take(looked_at).find(call.run, |item| Ok(item.has_relations()))?.is_some();
    let mut supply = |emit: &mut dyn FnMut(Structure) -> congrua_engine::Result<()>| {
        let outcome = items.each(call.run, |item| {
            if item.has_relations() && !has_relations {
                let error = Error::new(
                    "this sequence starts with an algebra, and goes on with a structure",
                );
                return Err(error.with_hint("list(xs) can be saved").at_argument(0));
            }
            let algebra = Structure::from_value(&item, call.run)?.ok_or_else(|| {
                Error::new(format!(
                    "this format holds algebras, and an item is {}",
                    item.described()
                ))
                .with_hint("a list of other values needs .csv, .tsv or .json")
                .at_argument(0)
            })?;
            task.advance(1);
            Ok(emit(algebra)?)
        });
        outcome.map_err(|error| {
            failure = Some(error);
            congrua_engine::Error::new(ErrorKind::Interrupted, "")
        })
    };
    let (path, options) = (&file.path, &file.options);
    let outcome = match has_relations {
        true => formats::save_structures(supply, path, options, call.context),
        false => formats::save_all(
            |emit| supply(&mut |it| emit(it.algebra().clone())),
            path,
            options,
            call.context,
        ),
    };
    failure.map_or_else(|| Ok(outcome?), Err)
}
