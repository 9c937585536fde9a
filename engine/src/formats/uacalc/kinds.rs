//! The kinds of algebra that UACalc saves, each as its tables.
//!
//! A derived algebra has its elements numbered as UACalc numbers them, since an enclosing quotient
//! or subalgebra refers to those numbers.

use crate::algebra::{Algebra, Element, Label, Labels, Operation, next_tuple};
use crate::closure::Subproduct;
use crate::congruence;
use crate::error::Result;
use crate::formats::input::{counted, excerpt};
use crate::formats::xml::At;
use crate::limits;
use crate::partition::Partition;

pub(super) fn is_algebra(name: &str) -> bool {
    name.ends_with("Algebra") && name != "superAlgebra"
}

pub(super) fn algebra(at: At) -> Result<Algebra> {
    let source = at.source;
    let derived = match at.name() {
        "basicAlgebra" => return basic(at),
        "productAlgebra" => {
            // UACalc's first coordinate varies fastest.
            let mut factors = factors(at.child("factors")?)?;
            factors.reverse();
            at.locate(Algebra::product(&factors, source.context))?
        }
        "powerAlgebra" => {
            let root = inner_algebra(at.child("root")?)?;
            at.locate(root.power(at.child("power")?.number()?, source.context))?
        }
        "subAlgebra" => {
            let parent = inner_algebra(at.child("superAlgebra")?)?;
            let mut elements = Vec::new();
            at.child("subUniverse")?.child("intArray")?.elements(parent.size(), &mut elements)?;
            at.locate(parent.subalgebra(&elements, source.context))?
        }
        "quotientAlgebra" => quotient(at)?,
        "freeAlgebra" | "subProductAlgebra" => subproduct(at)?,
        other => {
            return Err(
                at.error(format!("<{}> is not a kind of algebra that can be read", excerpt(other)))
            );
        }
    };
    if let Some(declared) = at.children("cardinality").next()
        && declared.number()? != derived.size()
    {
        let (declared_size, size) = (declared.number()?, counted(derived.size(), "element"));
        return Err(declared
            .error(format!("the cardinality is {declared_size}, and the algebra has {size}")));
    }
    derived.relabelled(Labels::numbered(0, derived.size())?)
}

fn basic(at: At) -> Result<Algebra> {
    let cardinality = at.child("cardinality")?;
    let size = cardinality.number()?;
    let mut labels = cardinality.locate(Labels::numbered(0, size))?;
    if let Some(universe) = at.children("universe").next() {
        let label = |x: At| if x.is_verbatim() { x.text().into() } else { Label::parse(x.text()) };
        // UACalc prints any object here and never reads it back, so these need not be distinct.
        let listed = Labels::new(universe.children("elem").map(label)).ok();
        match listed.filter(|listed| listed.len() == size) {
            Some(listed) => labels = listed,
            None => at.source.note(universe.line(), "the elements are numbered from 0", || {
                format!(
                    "the universe is left out, since it does not list {}",
                    counted(size, "distinct element")
                )
            }),
        }
    }
    let operations = at.children("operations").flat_map(|list| list.children("op"));
    let operations = operations.map(|op| operation(op, size)).collect::<Result<_>>()?;
    at.locate(Algebra::new(labels, operations))
}

fn operation(at: At, size: usize) -> Result<Operation> {
    let symbol = at.child("opSymbol")?;
    let (name, arity) = (symbol.child("opName")?.text(), symbol.child("arity")?.number()?);
    let len = symbol.locate(limits::table_len(size, arity))?;
    let rows = at.child("opTable")?.child("intArray")?;
    let mut table = Vec::new();
    rows.elements(size, &mut table)?;
    let mut odd_row = None;
    let mut leading = vec![0; arity.saturating_sub(1)];
    for row in rows.children("row") {
        if is_marked_otherwise(row, &leading) {
            at.source.note(
                row.line(),
                "the rows are read in their order, as UACalc reads them",
                || "this row is marked as another".into(),
            );
        }
        next_tuple(&mut leading, size);
        let found = row.elements(size, &mut table)?;
        odd_row = odd_row.or((found != size.min(len)).then_some((row, found)));
    }
    match odd_row {
        Some((row, found)) if table.len() != len => Err(row.error(format!(
            "this row has {}, and needs {}",
            counted(found, "entry"),
            size.min(len)
        ))),
        _ => rows.locate(Operation::new(name, arity, size, table)),
    }
}

/// Whether the row names its first arguments, as in `r="[0,1]"`, and they are not these.
fn is_marked_otherwise(row: At, leading: &[Element]) -> bool {
    let marks = row.attributes().as_bytes().split(|byte| !byte.is_ascii_digit());
    let value = |digits: &[u8]| {
        digits
            .iter()
            .fold(0, |x: Element, digit| x.wrapping_mul(10).wrapping_add((digit - b'0').into()))
    };
    let marks = marks.filter(|digits| !digits.is_empty()).map(value);
    marks.zip(leading).any(|(mark, &argument)| mark != argument)
}

fn inner_algebra(at: At) -> Result<Algebra> {
    let inner = at.all_children().find(|child| is_algebra(child.name()));
    algebra(inner.ok_or_else(|| at.error(format!("<{}> holds no algebra", at.name())))?)
}

fn factors(list: At) -> Result<Vec<Algebra>> {
    list.children("factor").map(inner_algebra).collect()
}

/// The congruence is a forest: a root holds minus the size of its block, any other its parent.
fn quotient(at: At) -> Result<Algebra> {
    let (parent, context) = (inner_algebra(at.child("superAlgebra")?)?, at.source.context);
    let array = at.child("congruence")?.child("intArray")?;
    let forest = array.integers().collect::<Result<Vec<_>>>()?;
    let size = parent.size();
    let no_partition =
        || array.error(format!("this is not a partition of {}", counted(size, "element")));
    if forest.len() != size || forest.iter().any(|&above| above >= size as i64) {
        return Err(no_partition());
    }
    // Each round doubles the distance climbed, and no tree is 2^16 high.
    let mut root: Vec<Element> = parent
        .elements()
        .zip(&forest)
        .map(|(x, &above)| Element::try_from(above).unwrap_or(x))
        .collect();
    for _ in 0..Element::BITS {
        root = root.iter().map(|&x| root[usize::from(x)]).collect();
    }
    let roots: Vec<Element> = parent.elements().filter(|&x| forest[usize::from(x)] < 0).collect();
    let block =
        |root| roots.binary_search(root).map(|index| index as Element).map_err(|_| no_partition());
    let blocks = root.iter().map(block).collect::<Result<Vec<_>>>()?;
    array.locate(congruence::check(&parent, &Partition::kernel(&blocks), context))?;
    parent.induced(Labels::numbered(0, roots.len())?, &roots, &blocks, context)
}

/// The listed tuples of a product that is too large to hold, under its operations.
fn subproduct(at: At) -> Result<Algebra> {
    let product = at.child("superAlgebra")?.child("bigProductAlgebra")?;
    let roots = factors(product.child("rootFactors")?)?;
    if roots.is_empty() {
        return Err(product.error("this product has no factor"));
    }
    let universe = at.child("universe")?;
    let width = universe.child("productElem")?.integers().count();
    let coordinates = coordinates(product.child("powers")?.child("intArray")?, roots.len(), width)?;
    let mut tuples = Vec::new();
    for element in universe.children("productElem") {
        let mut tuple = Vec::new();
        element.elements(limits::ELEMENTS, &mut tuple)?;
        let fits = |(&x, &root): (&Element, &usize)| usize::from(x) < roots[root].size();
        if tuple.len() != width || !tuple.iter().zip(&coordinates).all(fits) {
            return Err(element.error("this is not an element of the product"));
        }
        tuples.push(tuple);
    }
    universe.locate(Subproduct::listed(&roots, &coordinates, &tuples, at.source.context))
}

/// For each of the `width` coordinates, which of the factors it is in.
fn coordinates(powers: At, factors: usize, width: usize) -> Result<Vec<usize>> {
    let exponents = powers.integers().collect::<Result<Vec<_>>>()?;
    let total: i128 = exponents.iter().map(|&exponent| i128::from(exponent)).sum();
    if exponents.len() != factors || total != width as i128 || exponents.iter().any(|&x| x < 0) {
        let (factors, width) = (counted(factors, "factor"), counted(width, "coordinate"));
        return Err(powers.error(format!("these powers do not fit {factors} and {width}")));
    }
    let repeat = |(root, &exponent): (usize, &i64)| std::iter::repeat_n(root, exponent as usize);
    Ok(exponents.iter().enumerate().flat_map(repeat).collect())
}
