//! Terms as lists of their distinct subterms. The terms that a closure finds can be exponential as
//! trees and thousands of levels deep, so nothing here recurses, and everything costs the length of
//! the list.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;

/// A subterm by its number. The variables come first.
pub(crate) type Node = u32;

/// A symbol applied to earlier subterms.
type Application = (usize, Box<[Node]>);

/// A term in a fixed number of variables, each of whose distinct subterms is stored once. Symbols
/// are known by their positions. Two graphs are equal when they are the same term, and cloning is
/// cheap.
///
/// ```
/// use congrua_engine::{Context, TermGraph, catalogue};
///
/// let context = Context::new();
/// let ring = catalogue::integers_mod(7, &context)?;
/// let (square, _) = TermGraph::parse("x * x", &ring, None, &context)?;
/// let fourth = square.substitute(&[square.clone()], &context)?;
/// assert_eq!(fourth.spell(&ring, &["x"], &context)?, ["x^4"]);
/// assert_eq!(fourth.evaluate(&ring, &[3])?, 4);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TermGraph {
    arity: usize,
    /// In the order in which a walk from the root finishes them, so the root is last.
    applications: Arc<[Application]>,
    root: Node,
}

impl TermGraph {
    /// The variable with this number among `arity` variables. Panics unless it is below `arity`.
    pub fn projection(variable: usize, arity: usize) -> Self {
        assert!(variable < arity, "there is no such variable");
        Self { arity, applications: Arc::default(), root: variable as Node }
    }

    /// The symbol at this position, applied to `arity` variables in their order.
    pub fn basic(symbol: usize, arity: usize) -> Self {
        let applications = Arc::from([(symbol, (0..arity as Node).collect())]);
        Self { arity, applications, root: arity as Node }
    }

    /// The number of its variables, whether they occur or not.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The number of its distinct subterms that are no variables.
    pub fn subterm_count(&self) -> usize {
        self.applications.len()
    }

    /// The term with `terms[x]` in the place of variable `x`, in as many variables as the most that
    /// any of them has. Panics unless there is a term for each variable.
    pub fn substitute(&self, terms: &[Self], context: &Context) -> Result<Self> {
        let subterms: usize = terms.iter().chain([self]).map(Self::subterm_count).sum();
        context.reserve::<[usize; 24]>(subterms, "the term")?;
        let mut builder = Builder::new(terms.iter().map(Self::arity).max().unwrap_or(0));
        let variables = builder.variables();
        let nodes: Vec<Node> = terms.iter().map(|term| builder.insert(term, &variables)).collect();
        let root = builder.insert(self, &nodes);
        Ok(builder.finish(root))
    }

    /// The term in `arity` variables that has variable `pattern[x]` in the place of variable `x`.
    /// Panics unless the pattern has a variable below `arity` for each that occurs.
    pub fn minor(&self, pattern: &[usize], arity: usize) -> Self {
        assert!(
            self.occurring().into_iter().all(|x| pattern[x] < arity),
            "there is no such variable"
        );
        let mut builder = Builder::new(arity);
        let root = builder.insert(self, &pattern.iter().map(|&x| x as Node).collect::<Vec<_>>());
        builder.finish(root)
    }

    /// The term with `definitions[f]` in the place of the symbol at `f`. Panics unless each symbol
    /// has a definition of its arity.
    pub(crate) fn unfold(&self, definitions: &[Self], context: &Context) -> Result<Self> {
        let mut builder = Builder::new(self.arity);
        let mut nodes = builder.variables();
        for (f, arguments) in self.applications() {
            context.spend(definitions[f].subterm_count() as u64 * 8)?;
            let arguments: Vec<Node> = arguments.iter().map(|&t| nodes[t as usize]).collect();
            nodes.push(builder.insert(&definitions[f], &arguments));
        }
        Ok(builder.finish(nodes[self.root as usize]))
    }

    /// The same term with its symbols numbered as in `other`, which are those of `own` here. The
    /// operations pair as for a homomorphism.
    pub fn translate(&self, own: &Algebra, other: &Algebra, context: &Context) -> Result<Self> {
        self.fit(own)?;
        let partners = own.symbols().pair(&other.symbols(), context)?;
        let applications = self.applications().map(|(f, terms)| (partners[f], terms.into()));
        Ok(Self { applications: applications.collect(), ..*self })
    }

    /// Its value in an algebra, in whose order the symbols are numbered, where variable `x` is
    /// `values[x]`.
    pub fn evaluate(&self, algebra: &Algebra, values: &[Element]) -> Result<Element> {
        self.fit(algebra)?;
        if values.len() != self.arity || values.iter().any(|&x| usize::from(x) >= algebra.size()) {
            return Err(Error::invalid(format!("this term takes {} elements", self.arity)));
        }
        Ok(self.values(algebra, &mut values.to_vec(), 1)[0])
    }

    /// The table of its term operation.
    pub fn operation(&self, name: &str, algebra: &Algebra, context: &Context) -> Result<Operation> {
        let len = limits::table_len(algebra.size(), self.arity)?;
        context.reserve::<Element>(len, "the table")?;
        let (mut table, variables) = (Vec::with_capacity(len), Vec::from_iter(0..self.arity));
        Self::sweep([self], algebra, &variables, context, |_, [values]| {
            table.extend_from_slice(values);
            true
        })?;
        Operation::new(name, self.arity, algebra.size(), table)
    }

    /// The first values of the variables at which two terms differ in an algebra, or `None` if the
    /// identity holds.
    pub fn difference(
        &self,
        other: &Self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<Vec<Element>>> {
        let mut variables = [self.occurring(), other.occurring()].concat();
        variables.sort_unstable();
        variables.dedup();
        let mut found = None;
        Self::sweep([self, other], algebra, &variables, context, |assignment, [ours, theirs]| {
            found = ours.iter().zip(theirs).position(|(a, b)| a != b).map(assignment);
            found.is_none() && self != other
        })?;
        Ok(found)
    }

    pub(crate) fn root(&self) -> Node {
        self.root
    }

    /// The symbol and the arguments of each subterm that is no variable, in the order of the nodes.
    pub(crate) fn applications(&self) -> impl Iterator<Item = (usize, &[Node])> {
        self.applications.iter().map(|(f, arguments)| (*f, &arguments[..]))
    }

    /// The variables that occur, ascending.
    pub(crate) fn occurring(&self) -> Vec<usize> {
        let mut occurs = vec![false; self.arity];
        for &node in self.applications().flat_map(|(_, terms)| terms).chain([&self.root]) {
            if let Some(occurs) = occurs.get_mut(node as usize) {
                *occurs = true;
            }
        }
        (0..self.arity).filter(|&x| occurs[x]).collect()
    }

    /// Refuses an algebra that lacks one of the symbols.
    pub(crate) fn fit(&self, algebra: &Algebra) -> Result<()> {
        let arity = |f: usize| algebra.operations().get(f).map(Operation::arity);
        if self.applications().all(|(f, arguments)| arity(f) == Some(arguments.len())) {
            return Ok(());
        }
        Err(Error::invalid(format!("this is no term over the signature {}", algebra.symbols())))
    }

    /// Its values at `len` assignments. `columns` holds `len` values of each variable in turn, and
    /// gets those of each subterm.
    fn values<'a>(
        &self,
        algebra: &Algebra,
        columns: &'a mut Vec<Element>,
        len: usize,
    ) -> &'a [Element] {
        let mut entries = vec![0u32; len];
        for (f, arguments) in self.applications() {
            entries.fill(0);
            for &argument in arguments {
                for (entry, &x) in entries.iter_mut().zip(&columns[argument as usize * len..]) {
                    *entry = *entry * algebra.size() as u32 + u32::from(x);
                }
            }
            let table = algebra.operations()[f].table();
            columns.extend(entries.iter().map(|&entry| table[entry as usize]));
        }
        &columns[self.root as usize * len..][..len]
    }

    /// Evaluates terms at all assignments to some variables, in the order of a table, with the
    /// other variables at 0. `visit` gets a batch of values and the assignment of each, and says
    /// whether to go on.
    fn sweep<const N: usize>(
        terms: [&Self; N],
        algebra: &Algebra,
        variables: &[usize],
        context: &Context,
        mut visit: impl FnMut(&dyn Fn(usize) -> Vec<Element>, [&[Element]; N]) -> bool,
    ) -> Result<()> {
        terms.iter().try_for_each(|term| term.fit(algebra))?;
        let arity = terms.iter().map(|term| term.arity).max().unwrap_or(0);
        let nodes = arity + terms.iter().map(|term| term.subterm_count()).sum::<usize>();
        let most = ((1 << 20) / nodes.max(1)).clamp(1, 1024);
        let (mut tuple, mut more) = (vec![0; variables.len()], true);
        let (mut inputs, mut scratch) = (Vec::new(), [(); N].map(|()| Vec::new()));
        while more {
            inputs.clear();
            let mut len = 0;
            while more && len < most {
                inputs.resize((len + 1) * arity, 0);
                variables.iter().zip(&tuple).for_each(|(x, &a)| inputs[len * arity + x] = a);
                more = crate::algebra::next_tuple(&mut tuple, algebra.size());
                len += 1;
            }
            context.spend((nodes * len / 8) as u64)?;
            let mut terms = terms.iter();
            let values = scratch.each_mut().map(|columns| {
                let term = terms.next().expect("there are as many");
                columns.clear();
                columns.extend((0..term.arity).flat_map(|x| inputs[x..].iter().step_by(arity)));
                term.values(algebra, columns, len)
            });
            more &= visit(&|at| inputs[at * arity..][..arity].to_vec(), values);
        }
        Ok(())
    }
}

/// Makes terms that share their subterms.
pub(crate) struct Builder {
    arity: usize,
    applications: Vec<Application>,
    nodes: FxHashMap<Application, Node>,
}

impl Builder {
    pub(crate) fn new(arity: usize) -> Self {
        Self { arity, applications: Vec::new(), nodes: FxHashMap::default() }
    }

    pub(crate) fn variables(&self) -> Vec<Node> {
        (0..self.arity as Node).collect()
    }

    pub(crate) fn apply(&mut self, symbol: usize, arguments: &[Node]) -> Node {
        *self.nodes.entry((symbol, arguments.into())).or_insert_with_key(|application| {
            self.applications.push(application.clone());
            (self.arity + self.applications.len() - 1) as Node
        })
    }

    /// A term with these nodes for its variables. Any that are left over are ignored.
    pub(crate) fn insert(&mut self, term: &TermGraph, variables: &[Node]) -> Node {
        let mut nodes = variables[..term.arity].to_vec();
        for (f, arguments) in term.applications() {
            let arguments: Vec<Node> = arguments.iter().map(|&t| nodes[t as usize]).collect();
            nodes.push(self.apply(f, &arguments));
        }
        nodes[term.root as usize]
    }

    /// A positive power under an associative symbol, by repeated squaring.
    pub(crate) fn power(&mut self, symbol: usize, base: Node, exponent: u64) -> Node {
        (0..exponent.ilog2()).rev().fold(base, |power, bit| {
            let square = self.apply(symbol, &[power, power]);
            if exponent >> bit & 1 == 1 { self.apply(symbol, &[square, base]) } else { square }
        })
    }

    /// The term at a node.
    pub(crate) fn finish(&self, root: Node) -> TermGraph {
        let application = |node: Node| {
            let (f, arguments) = &self.applications[node as usize - self.arity];
            (*f, &arguments[..])
        };
        TermGraph::unwind(self.arity, root, |node| match node as usize {
            variable if variable < self.arity => Err(variable),
            _ => Ok(application(node)),
        })
    }
}

impl TermGraph {
    /// The term at a node of any graph in which distinct nodes are distinct terms. `step` gives the
    /// symbol and the arguments of a node, or else the variable that it is.
    pub(crate) fn unwind<'a>(
        arity: usize,
        root: Node,
        step: impl Fn(Node) -> std::result::Result<(usize, &'a [Node]), usize>,
    ) -> Self {
        let (mut numbers, mut applications) = (FxHashMap::default(), Vec::new());
        let mut stack = vec![root];
        while let Some(&node) = stack.last() {
            let number = match step(node) {
                Err(variable) => variable,
                Ok((f, arguments)) => {
                    if let Some(&next) = arguments.iter().find(|&t| !numbers.contains_key(t)) {
                        stack.push(next);
                        continue;
                    }
                    applications.push((f, arguments.iter().map(|t| numbers[t]).collect()));
                    arity + applications.len() - 1
                }
            };
            numbers.insert(node, number as Node);
            stack.pop();
        }
        Self { arity, applications: applications.into(), root: numbers[&root] }
    }
}
