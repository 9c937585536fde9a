//! Algebras from nested lists, and their elements and operations.

use congrua_engine::draw::Table;
use congrua_engine::{Algebra, Element, Labels, Operation, Structure, Symbol};
use rustc_hash::FxHashMap;

use crate::interpreter::suggest::{self, counted};
use crate::interpreter::{
    Builtin, Call, Error, FromValue, Gathered, Object, Result, Run, Sequence, Shown, Topic, Value,
    builtin, element_of, from_one,
};

pub const TOPIC: Topic = Topic {
    name: "algebras",
    about: "Algebras, their elements and operations",
    builtins: &[BUILTINS],
};

const BUILTINS: &[Builtin] = &[
    builtin(
        &["algebra(table, ..., names: [\"*\"], base: 1)"],
        "The algebra with one operation for each nested list, on the elements 1, 2, and so on. A \
         number is a constant. `algebra { }` takes Cayley tables with labels of your own.",
        "algebra([[1, 2], [2, 1]], [2, 1])",
        algebra,
    ),
    builtin(
        &["from_cream(operations)"],
        "The algebra of a list of operations, as CREAM writes it.",
        "from_cream([[[1, 2], [2, 1]], [2, 1]])",
        |call| Ok(call.blame(0, from_cream(&call.get::<Vec<Value>>(0)?, call.run))?.into()),
    ),
    builtin(
        &["size(x)"],
        "The number of elements of an algebra, a lattice or a group.",
        "size(symmetric_group(4))",
        size,
    ),
    builtin(
        &["elements(x)"],
        "The list of the elements of an algebra, a lattice or a group.",
        "elements(lattice { 0 < a < 1 })",
        |call| Ok(call.get::<Sequence>(0)?.collect(call.run)?.into()),
    ),
    builtin(
        &["signature(A)"],
        "The name and the arity of each operation, and of each relation.",
        "signature(integers_mod(6))",
        |call| {
            let structure: Structure = call.get(0)?;
            Ok(signature(&structure.algebra().symbols(), &structure.relation_symbols()))
        },
    ),
    builtin(
        &["operation(A, name)"],
        "An operation, chosen by its name or its position, as a function of the elements.",
        "times := operation(integers_mod(6), \"*\")\ntimes(4, 5)",
        |call| Ok(Value::object(named_operation(call, None)?)),
    ),
    builtin(
        &["apply(A, name, ...)"],
        "The value of an operation at the elements that follow its name.",
        "apply(integers_mod(6), \"+\", 4, 5)",
        |call| {
            let arguments = &call.arguments[2..];
            named_operation(call, Some(arguments.len()))?.value_at(arguments, 2)
        },
    ),
    builtin(
        &["tables(A)"],
        "One nested list for each operation, with the elements numbered from 1: what `from_cream` takes.",
        "tables(cyclic_group(3))",
        |call| tables(&call.get(0)?, call.run),
    ),
];

/// The table of some symbols. It has a column for their kinds only if there are relations.
pub fn signature(operations: &[Symbol], relations: &[Symbol]) -> Value {
    let row = |symbol: &Symbol| vec![symbol.name().into(), Value::from(symbol.arity())];
    if relations.is_empty() {
        return Value::table(
            ["operation", "arity"],
            operations.iter().map(|f| row(f).into()).collect(),
        );
    }
    let all = operations
        .iter()
        .map(|f| (f, "operation"))
        .chain(relations.iter().map(|r| (r, "relation")));
    let rows = all.map(|(symbol, kind)| [row(symbol), vec![kind.into()]].concat().into());
    Value::table(["symbol", "arity", "kind"], rows.collect())
}

fn size(call: &Call) -> Result<Value> {
    let value = &call.arguments[0];
    if let Some(size) = value.own_size(call.run)? {
        return Ok(size);
    }
    let items = Sequence::from_value(value, call.run)?.ok_or_else(|| {
        Error::new(format!("{} has no size", value.noun()))
            .with_hint("size takes an algebra, a lattice, a group or a list")
            .at_argument(0)
    })?;
    Ok(items.len(call.run)?.into())
}

/// The list of operations by which *CREAM: a Package to Compute \[Auto, Endo, Iso, Mono,
/// Epi\]-morphisms, Congruences, Divisors and More for Algebras of Type (2ⁿ, 1ⁿ)* gives an algebra.
pub fn tables(algebra: &Algebra, run: &Run) -> Result<Value> {
    fn nest(table: &[Element], arity: usize, size: usize, run: &Run) -> Result<Value> {
        if arity == 0 {
            return Ok(Value::Integer(i64::from(table[0]) + 1));
        }
        run.context.check()?;
        let rows = table.chunks(table.len() / size).map(|row| nest(row, arity - 1, size, run));
        Ok(Gathered::from_results(rows)?.finish().into())
    }
    let tables = algebra.operations().iter().map(|f| {
        run.context.reserve::<Value>(f.table().len(), "the table as a list")?;
        nest(f.table(), f.arity(), f.size(), run)
    });
    tables.collect::<Result<Vec<_>>>().map(Value::from)
}

/// The algebra of such a list of operations.
pub fn from_cream(tables: &[Value], run: &Run) -> Result<Algebra> {
    from_tables(tables, 1, None, run).map_err(|(_, error)| error)
}

fn algebra(call: &Call) -> Result<Value> {
    let too_far = |_| call.at_option("base", Error::new("the base is too far from 0"));
    let base = i32::try_from(call.option::<i64>("base")?.unwrap_or(1)).map_err(too_far)?;
    let (tables, names) = (call.arguments, call.option::<Vec<String>>("names")?);
    if let Some(names) = names.as_ref().filter(|names| names.len() != tables.len()) {
        let (names, tables) = (counted(names.len(), "name"), counted(tables.len(), "operation"));
        return Err(call.at_option("names", Error::new(format!("this gives {names} for {tables}"))));
    }
    let algebra = from_tables(tables, base, names, call.run);
    Ok(algebra.map_err(|(table, error)| error.at_argument(table))?.into())
}

/// An error comes with the position of its table.
fn from_tables(
    tables: &[Value],
    base: i32,
    names: Option<Vec<String>>,
    run: &Run,
) -> std::result::Result<Algebra, (usize, Error)> {
    let Some(size) = tables.iter().find_map(Value::list_len) else {
        let hint = "write algebra([[1, 2], [2, 1]]), or algebra { elements: a b }";
        return Err((0, Error::new("no table tells the number of elements").with_hint(hint)));
    };
    let labels = Labels::numbered(base, size).map_err(|error| (0, error.into()))?;
    let mut unnamed: FxHashMap<usize, usize> = FxHashMap::default();
    let mut operation = |index: usize, table: &Value| -> Result<Operation> {
        let arity = std::iter::successors(Some(table.clone()), |row| row.list_item(0)).count() - 1;
        let seen = *unnamed.entry(arity).and_modify(|seen| *seen += 1).or_default();
        let name = names
            .as_ref()
            .map_or_else(|| Operation::default_name(arity, seen), |n| n[index].clone());
        let mut reader = Flattener { labels: &labels, run, path: vec![index], entries: Vec::new() };
        reader.read(table, arity)?;
        Ok(Operation::new(name, arity, size, reader.entries)?)
    };
    let operations = tables.iter().enumerate();
    let operations =
        operations.map(|(index, table)| operation(index, table).map_err(|e| (index, e)));
    let operations = operations.collect::<std::result::Result<_, _>>()?;
    Algebra::new(labels, operations).map_err(|error| (0, error.into()))
}

/// Reads a nested list into a table.
struct Flattener<'a> {
    labels: &'a Labels,
    run: &'a Run<'a>,
    /// The operation, and then the indices that lead to the value being read.
    path: Vec<usize>,
    entries: Vec<Element>,
}

impl Flattener<'_> {
    fn read(&mut self, value: &Value, arity: usize) -> Result<()> {
        let size = self.labels.len();
        if arity == 0 {
            let element = value.as_integer().and_then(|x| self.labels.position(&x.into()));
            let element = element.ok_or_else(|| {
                let (first, last) = (self.labels.get(0), self.labels.get(size as Element - 1));
                let hint = match *value.plain() {
                    Value::Integer(0) => {
                        Some("for a table numbered from 0, write algebra(table, base: 0)")
                    }
                    Value::Text(_) => {
                        Some("for labels of your own, write the table in algebra { }")
                    }
                    _ => None,
                };
                self.fault(format!(
                    "is {}, and the elements are {first} to {last}",
                    value.described()
                ))
                .with_any_hint(hint)
            });
            self.entries.push(element?);
            return Ok(());
        }
        self.run.context.reserve::<Element>(self.entries.len(), "the table")?;
        match value.list_len() {
            Some(len) if len == size => {}
            Some(len) => {
                return Err(self.fault(format!("has {}, and needs {size}", counted(len, "entry"))));
            }
            None => return Err(self.fault(format!("is {}, and must be a list", value.described()))),
        }
        for (index, item) in (0..).map_while(|index| value.list_item(index)).enumerate() {
            self.path.push(index);
            self.read(&item, arity - 1)?;
            self.path.pop();
        }
        Ok(())
    }

    fn fault(&self, complaint: String) -> Error {
        let indices: String =
            self.path[1..].iter().map(|index| format!("[{}]", index + 1)).collect();
        let part = if indices.is_empty() { indices } else { format!("item {indices} of ") };
        Error::new(format!("{part}operation {} {complaint}", self.path[0] + 1))
    }
}

/// The position of the operation that a name in any spelling or a number from 1 stands for. The
/// arity, if known, settles between two of one name.
pub fn operation_index(algebra: &Algebra, name: &Value, arity: Option<usize>) -> Result<usize> {
    let operations = algebra.operations();
    let found = match &*name.plain() {
        Value::Text(name) => {
            let namesakes = operations.iter().enumerate().filter(|(_, f)| f.name() == &**name);
            let namesake = namesakes.min_by_key(|(_, f)| Some(f.arity()) != arity);
            let spelling = || [2, 1].into_iter().find_map(|n| algebra.symbols().position(name, n));
            namesake.map(|(index, _)| index).or_else(spelling)
        }
        Value::Integer(position @ 1..) => {
            Some(from_one(*position)).filter(|&i| i < operations.len())
        }
        _ => None,
    };
    found.ok_or_else(|| {
        let names = suggest::some_of(operations.iter().map(|f| format!("{:?}", f.name())));
        Error::new(format!("the algebra has no operation {}", name.spelled(40)))
            .with_any_hint((!operations.is_empty()).then(|| format!("its operations are {names}")))
    })
}

fn named_operation(call: &Call, arity: Option<usize>) -> Result<OperationValue> {
    let (structure, name) = (call.get::<Structure>(0)?, &call.arguments[1]);
    let index =
        call.blame(1, operation_index(structure.algebra(), name, arity)).map_err(|error| {
            match super::structures::relation_index(&structure, name) {
                Some(_) => error.with_hint("it is a relation, which relation(A, name) gives"),
                None => error,
            }
        })?;
    let operation = structure.algebra().operations()[index].clone();
    Ok(OperationValue { operation, algebra: call.arguments[0].carrier(call.run)? })
}

/// An operation as a function of the elements.
pub struct OperationValue {
    pub operation: Operation,
    algebra: Algebra,
}

impl OperationValue {
    pub fn new(operation: Operation, algebra: &Algebra) -> Self {
        Self { operation, algebra: algebra.clone() }
    }

    /// The algebra that has just this operation.
    fn alone(&self) -> congrua_engine::Result<Algebra> {
        Algebra::new(self.algebra.labels().clone(), vec![self.operation.clone()])
    }

    /// `first` is the position of the arguments in the call.
    fn value_at(&self, arguments: &[Value], first: usize) -> Result<Value> {
        let (name, arity, given) = (self.operation.name(), self.operation.arity(), arguments.len());
        if given != arity {
            let wanted = counted(arity, "element");
            return Err(Error::new(format!("{name} takes {wanted}, and was given {given}")));
        }
        let element =
            |(x, index)| element_of(x, self.algebra.labels()).map_err(|e| e.at_argument(index));
        let elements: Vec<Element> =
            arguments.iter().zip(first..).map(element).collect::<Result<_>>()?;
        Ok(Value::element(&self.algebra, self.operation.apply(&elements)))
    }
}

impl Object for OperationValue {
    fn noun(&self) -> &'static str {
        "an operation"
    }

    fn spell(&self) -> String {
        format!("the operation {}/{}", self.operation.name(), self.operation.arity())
    }

    fn apply(&self, arguments: &[Value], _: &Run) -> Result<Option<Value>> {
        self.value_at(arguments, 0).map(Some)
    }

    fn algebra(&self, _: &Run) -> Result<Option<Algebra>> {
        Ok(Some(self.alone()?))
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        Ok(vec![Shown::Table(Table::cayley(&self.alone()?))])
    }

    fn key(&self) -> Option<Value> {
        self.alone().ok().map(Value::from)
    }
}
