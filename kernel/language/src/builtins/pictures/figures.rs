//! Coloured Cayley tables, graphs of maps and bar charts.

use congrua_engine::draw::{Diagram, Table};
use congrua_engine::morphism::Map;
use congrua_engine::{Algebra, Element, Partition, Structure};
use itertools::Itertools;

use super::{captioned, label};
use crate::builtins::algebras::operation_index;
use crate::builtins::congruences::partition_of;
use crate::builtins::structures;
use crate::interpreter::suggest::{counted, some_of};
use crate::interpreter::{Builtin, Call, Error, Result, Sequence, Value, builtin, element_of};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["cayley_table(A)", "cayley_table(A, theta, caption: \"text\")"],
        "The Cayley tables as a picture, grouped and coloured by a congruence or by a list of \
         blocks, so that the quotient is seen in them. Without one, each element has its own colour.",
        "Z6 := integers_mod(6)\ncayley_table(Z6, Cg(Z6, 0, 3))",
        cayley_table,
    ),
    builtin(
        &["graph(A)", "graph(A, f, caption: \"text\")"],
        "The graph with an arrow from each element to its image under `f`, which is a unary \
         operation's name, a function or a map. `graph(A)` draws the one unary operation of an \
         algebra, or a map from an algebra to itself. A binary relation is drawn with an edge for each pair.",
        "graph(integers_mod(20), x -> x * x mod 20)",
        graph,
    ),
    builtin(
        &["bar_chart(pairs, caption: \"text\")"],
        "A chart with a bar for each pair `[value, count]`, such as those of a tally.",
        "bar_chart(tally(size(Con(G)) for G in small_groups(16)))",
        bar_chart,
    ),
];

fn cayley_table(call: &Call) -> Result<Value> {
    let algebra: Algebra = call.get(0)?;
    let table = match call.arguments {
        [_] => Table::cayley_by(&algebra, &Partition::identity(algebra.size())),
        _ => Table::cayley_by(
            &algebra,
            &call.blame(1, partition_of(&call.arguments[1], &algebra, call.run))?,
        ),
    };
    captioned(call, table?.diagram())
}

fn graph(call: &Call) -> Result<Value> {
    if call.arguments[0].has_relations()
        && let Some(diagram) = call.blame(0, structures::graph(call))?
    {
        return captioned(call, diagram);
    }
    let (algebra, images) = match call.arguments {
        [Value::Object(_)] if call.get::<Map>(0).is_ok() => {
            let map: Map = call.get(0)?;
            if map.source().labels() != map.target().labels() {
                let error = Error::new("only a map from an algebra to itself has such a graph");
                return Err(error.at_argument(0));
            }
            (map.source().clone(), map.images().to_vec())
        }
        _ => {
            let algebra = call.get::<Structure>(0)?.algebra().clone();
            let images = call.blame(call.arguments.len() - 1, images(call, &algebra))?;
            (algebra, images)
        }
    };
    captioned(call, call.blame(0, Diagram::graph(algebra.labels(), &images, call.context))?)
}

/// The image of each element under the operation or the function that the call means.
fn images(call: &Call, algebra: &Algebra) -> Result<Vec<Element>> {
    let operation = match call.arguments.get(1) {
        None => {
            let unary = algebra.operations().iter().filter(|f| f.arity() == 1).collect_vec();
            let [operation] = unary[..] else {
                let names = some_of(unary.iter().map(|f| format!("{:?}", f.name())));
                let hint = match unary[..] {
                    [] => "graph(A, x -> ...) draws any function".to_owned(),
                    _ => format!("write graph(A, f) with one of {names}"),
                };
                let count = counted(unary.len(), "unary operation");
                return Err(Error::new(format!("the algebra has {count}")).with_hint(hint));
            };
            operation
        }
        Some(name @ (Value::Text(_) | Value::Integer(_) | Value::Element(..))) => {
            &algebra.operations()[operation_index(algebra, name, Some(1))?]
        }
        Some(function) => {
            let image = |x| {
                element_of(
                    &function.call(&[Value::element(algebra, x)], call.run)?,
                    algebra.labels(),
                )
            };
            return algebra.elements().map(image).collect();
        }
    };
    if operation.arity() != 1 {
        let (name, arguments) = (operation.name(), counted(operation.arity(), "argument"));
        return Err(Error::new(format!("{name} takes {arguments}, and a graph needs one"))
            .with_hint("graph(A, x -> ...) draws any function, such as a translation"));
    }
    Ok(operation.table().to_vec())
}

fn bar_chart(call: &Call) -> Result<Value> {
    let bar = |pair: &Value| match (
        pair.list_len(),
        pair.list_item(0),
        pair.list_item(1).and_then(|x| x.as_integer()),
    ) {
        (Some(2), Some(value), Some(count @ 0..)) => Ok((label(&value), count as u64)),
        _ => Err(Error::new(format!("{} is not a pair of a value and a count", pair.spelled(60)))
            .with_hint("bar_chart(tally(xs)) counts the values first")),
    };
    let pairs: Sequence = match &call.arguments[0] {
        counts @ Value::Dictionary(_) => counts.tabulated(call.context)?.get(call.run)?,
        _ => call.get(0)?,
    };
    let pairs = pairs.take(Diagram::BARS + 1).collect(call.run)?;
    let bars: Vec<_> = call.blame(0, pairs.iter().map(bar).collect::<Result<_>>())?;
    captioned(call, call.blame(0, Diagram::bar_chart(&bars))?)
}
