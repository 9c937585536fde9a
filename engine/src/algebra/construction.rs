//! New algebras from old, each in time proportional to its tables.

use num_bigint::BigUint;

use super::{Algebra, Element, Label, Labels, Operation, next_tuple};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;

impl Algebra {
    /// The direct product, with tuples such as `(a,b)` as labels, the last coordinate varying
    /// fastest, and the first factor's names for the operations.
    pub fn product(factors: &[Self], context: &Context) -> Result<Self> {
        let first = factors.first().ok_or_else(|| Error::invalid("a product needs a factor"))?;
        let size: BigUint = factors.iter().map(Self::size).product();
        let size = usize::try_from(&size).map_err(|_| limits::too_many_elements(&size))?;
        limits::check_size(size)?;
        let mut operations = first.operations().to_vec();
        for operation in &operations {
            context.reserve::<Element>(limits::table_len(size, operation.arity())?, "the table")?;
        }
        let mut tuples: Vec<String> = first.labels().iter().map(|x| x.to_string()).collect();
        for factor in &factors[1..] {
            for (f, (_, g)) in operations.iter_mut().zip(first.pair(factor, context)?) {
                *f = product_operation(f, g, context)?;
            }
            let extend = |x| factor.labels().iter().map(move |y| format!("{x},{y}"));
            tuples = tuples.iter().flat_map(extend).collect();
        }
        // Labels that hold commas can spell two tuples alike.
        let labels = Labels::new(tuples.iter().map(|tuple| format!("({tuple})")))
            .map(|labels| labels.with_factors(factors))
            .or_else(|_| Labels::numbered(1, size))?;
        Self::new(labels, operations)
    }

    /// The direct power. The zeroth has the one element `()`.
    pub fn power(&self, exponent: usize, context: &Context) -> Result<Self> {
        if exponent == 0 || self.size() == 1 {
            let label = if exponent == 0 { Label::from("()") } else { self.label(0) };
            return self.induced(Labels::new([label])?, &[0], &vec![0; self.size()], context);
        }
        if exponent > 32 {
            return Err(limits::too_many_elements(format!("{}^{exponent}", self.size())));
        }
        Self::product(&vec![self.clone(); exponent], context)
    }

    /// The subalgebra on the given elements, in that order and with their labels. If they are not
    /// closed, the error names an operation and arguments that lead outside.
    pub fn subalgebra(&self, elements: &[Element], context: &Context) -> Result<Self> {
        let labels = self.labels().select(elements)?;
        let mut position = vec![Element::MAX; self.size()];
        for (index, &x) in elements.iter().enumerate() {
            position[usize::from(x)] = index as Element;
        }
        for operation in self.operations() {
            let mut tuple = vec![0; operation.arity()];
            let mut arguments = tuple.clone();
            loop {
                context.check()?;
                gather(&mut arguments, &tuple, elements);
                let value = operation.apply(&arguments);
                if position[usize::from(value)] == Element::MAX {
                    let (term, value) = (self.spell(operation, &arguments), self.label(value));
                    let message = format!("the set is not closed: {term} = {value} is outside it");
                    return Err(Error::invalid(message));
                }
                if !next_tuple(&mut tuple, elements.len()) {
                    break;
                }
            }
        }
        self.induced(labels, elements, &position, context)
    }

    /// The algebra in which every operation takes its arguments in the reverse order.
    pub fn opposite(&self, context: &Context) -> Result<Self> {
        let reverse = |f: &Operation| {
            let mut reversed = vec![0; f.arity()];
            let opposite =
                Operation::from_fn(f.name(), f.arity(), f.size(), context, |arguments| {
                    reversed.copy_from_slice(arguments);
                    reversed.reverse();
                    f.apply(&reversed)
                })?
                .inheriting(&[f]);
            if let Some(generators) = f.semigroup_generators() {
                opposite.vouch_associative(generators.to_vec());
            }
            Ok(opposite)
        };
        let operations = self.operations().iter().map(reverse).collect::<Result<_>>()?;
        Ok(Self::assemble(self.labels().clone(), operations))
    }

    /// The same tables under other labels.
    pub fn relabelled(&self, labels: Labels) -> Result<Self> {
        let (found, size) = (labels.len(), self.size());
        if found != size {
            return Err(Error::invalid(format!("there are {found} labels for {size} elements")));
        }
        Ok(Self::assemble(labels, self.0.operations.clone()))
    }

    /// An operation applied to elements as a user would write it: `a * b`, `f(a)` or `e`.
    pub fn spell(&self, operation: &Operation, arguments: &[Element]) -> String {
        let labels: Vec<String> = arguments.iter().map(|&x| self.label(x).to_string()).collect();
        operation.spell(&labels)
    }

    /// The algebra whose element `i` acts as `representatives[i]` does here, with each value `x`
    /// read as `image[x]`. Subalgebras, quotients and isomorphic copies are all of this form.
    pub(crate) fn induced(
        &self,
        labels: Labels,
        representatives: &[Element],
        image: &[Element],
        context: &Context,
    ) -> Result<Self> {
        let induce = |f: &Operation| {
            let (size, arity) = (representatives.len(), f.arity());
            if arity == 0 {
                return Operation::new(f.name(), 0, size, vec![image[usize::from(f.table()[0])]]);
            }
            let len = limits::table_len(size, arity)?;
            context.reserve::<Element>(len, "the table")?;
            let mut table = Vec::with_capacity(len);
            let tuple = &mut [0; limits::ARITY][1..arity];
            while table.len() < len {
                context.check()?;
                let old = tuple.iter().map(|&x| usize::from(representatives[usize::from(x)]));
                let row = &f.table()[old.fold(0, |row, x| (row + x) * f.size())..];
                let value = |&y: &Element| image[usize::from(row[usize::from(y)])];
                table.extend(representatives.iter().map(value));
                next_tuple(tuple, size);
            }
            Ok(Operation::new(f.name(), arity, size, table)?.inheriting(&[f]))
        };
        Self::new(labels, self.operations().iter().map(induce).collect::<Result<_>>()?)
    }
}

fn gather(arguments: &mut [Element], tuple: &[Element], elements: &[Element]) {
    for (argument, &index) in arguments.iter_mut().zip(tuple) {
        *argument = elements[usize::from(index)];
    }
}

fn product_operation(f: &Operation, g: &Operation, context: &Context) -> Result<Operation> {
    let (m, n) = (f.size(), g.size());
    let coordinates: Vec<(usize, usize)> = (0..m * n).map(|x| (x / n, x % n)).collect();
    Operation::from_fn(f.name(), f.arity(), m * n, context, |arguments| {
        let (left, right) = arguments.iter().fold((0, 0), |(left, right), &x| {
            let (a, b) = coordinates[usize::from(x)];
            (left * m + a, right * n + b)
        });
        f.table()[left] * n as Element + g.table()[right]
    })
    .map(|product| product.inheriting(&[f, g]))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing;

    proptest! {
        #![proptest_config(testing::config(100))]

        #[test]
        fn a_square_acts_coordinatewise(algebra in testing::algebras(4)) {
            let n = algebra.size() as Element;
            let square = algebra.power(2, &Context::new()).unwrap();
            for (f, g) in algebra.operations().iter().zip(square.operations()) {
                let mut tuple = vec![0; f.arity()];
                for &value in g.table() {
                    let left: Vec<_> = tuple.iter().map(|x| x / n).collect();
                    let right: Vec<_> = tuple.iter().map(|x| x % n).collect();
                    prop_assert_eq!((value / n, value % n), (f.apply(&left), f.apply(&right)));
                    next_tuple(&mut tuple, square.size());
                }
            }
        }
    }

    #[test]
    fn a_set_that_is_not_closed_is_refused_with_a_witness() {
        let sum = Operation::new("+", 2, 2, vec![0, 1, 1, 0]).unwrap();
        let parity = Algebra::new(Labels::new(["even", "odd"]).unwrap(), vec![sum]).unwrap();
        let error = parity.subalgebra(&[1], &Context::new()).unwrap_err();
        assert_eq!(error.message(), "the set is not closed: odd + odd = even is outside it");
    }
}
