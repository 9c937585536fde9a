//! Decides a sentence in a finite algebra by trying every assignment. Each distinct subterm has a
//! register, and is looked up as soon as its last variable is bound, so that the innermost loop
//! does only the work that depends on it. With k nested variables the cost is at most nᵏ steps. In a
//! large algebra the innermost loop of an identity takes all values at once, a lookup at a time.

use rustc_hash::FxHashMap;

use super::arithmetic::Comparison;
use super::formula::Formula;
use super::vocabulary::Entry;
use crate::algebra::{Element, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::term::Term;

/// The steps between two looks at the context.
const STRIDE: usize = 1 << 16;

/// From this size on, looking up whole rows pays for setting them up.
const LONG_ROW: usize = 32;

/// A compiled formula. Variable `x` has register `x`.
#[derive(Debug)]
pub(super) struct Program {
    registers: usize,
    /// The subterms whose variables, if they have any, no quantifier binds.
    ground: Vec<Lookup>,
    test: Test,
    /// A bound on the steps of one turn of a loop, its inner loops aside.
    weight: usize,
}

#[derive(Debug)]
struct Lookup {
    target: usize,
    symbol: usize,
    arguments: Arguments,
}

#[derive(Debug)]
enum Arguments {
    Two(usize, usize),
    Other(Box<[usize]>),
}

#[derive(Debug)]
enum Test {
    Equal(usize, usize),
    /// The register holds an entry of a relation's table.
    Related(usize),
    /// With the register of each operand.
    Comparison(Comparison, Box<[usize]>),
    Not(Box<Test>),
    /// Is `decisive` if some part is: a disjunction for true, and a conjunction for false.
    Junction {
        decisive: bool,
        parts: Vec<Test>,
    },
    Iff(Box<Test>, Box<Test>),
    /// Is `decisive` if the body is for some value: `exists` for true, and `all` for false.
    Loop {
        decisive: bool,
        variable: usize,
        lookups: Vec<Lookup>,
        body: Box<Test>,
    },
}

struct Compiler<'a> {
    symbols: &'a [Entry],
    /// For each register, 0 if it is ground, and otherwise one more than its innermost variable.
    levels: Vec<usize>,
    /// The lookups of each level.
    lookups: Vec<Vec<Lookup>>,
    known: FxHashMap<(usize, Vec<usize>), usize>,
    tests: usize,
}

impl Compiler<'_> {
    fn term(&mut self, term: &Term) -> usize {
        let (symbol, terms) = match term {
            Term::Variable(x) => return *x,
            Term::Apply(symbol, terms) => (*symbol, terms),
        };
        let sources: Vec<usize> = terms.iter().map(|t| self.term(t)).collect();
        *self.known.entry((symbol, sources)).or_insert_with_key(|(_, sources)| {
            let level = sources.iter().map(|&source| self.levels[source]).max().unwrap_or(0);
            let arguments = match sources[..] {
                [left, right] => Arguments::Two(left, right),
                _ => Arguments::Other(sources[..].into()),
            };
            let target = self.levels.len();
            self.levels.push(level);
            self.lookups[level].push(Lookup { target, symbol, arguments });
            target
        })
    }

    fn test(&mut self, formula: &Formula) -> Test {
        self.tests += 1;
        let decisive = matches!(formula, Formula::Or(_) | Formula::Exists(..));
        if let Some((comparison, operands)) = Comparison::of(formula, self.symbols) {
            return Test::Comparison(comparison, operands.iter().map(|t| self.term(t)).collect());
        }
        match formula {
            Formula::Equal(s, t) => Test::Equal(self.term(s), self.term(t)),
            Formula::Related(r, terms) => Test::Related(self.term(&Term::Apply(*r, terms.clone()))),
            Formula::Not(p) => Test::Not(Box::new(self.test(p))),
            Formula::And(parts) | Formula::Or(parts) => {
                Test::Junction { decisive, parts: parts.iter().map(|p| self.test(p)).collect() }
            }
            Formula::Implies(p, q) => {
                let parts = vec![Test::Not(Box::new(self.test(p))), self.test(q)];
                Test::Junction { decisive: true, parts }
            }
            Formula::Iff(p, q) => Test::Iff(Box::new(self.test(p)), Box::new(self.test(q))),
            Formula::All(variable, body) | Formula::Exists(variable, body) => {
                let body = Box::new(self.test(body));
                let lookups = std::mem::take(&mut self.lookups[variable + 1]);
                Test::Loop { decisive, variable: *variable, lookups, body }
            }
        }
    }
}

impl Program {
    pub fn new(sentence: &Formula, variables: usize, symbols: &[Entry]) -> Self {
        let mut compiler = Compiler {
            symbols,
            levels: (1..=variables).collect(),
            lookups: (0..=variables).map(|_| Vec::new()).collect(),
            known: FxHashMap::default(),
            tests: 0,
        };
        let test = compiler.test(sentence);
        let registers = compiler.levels.len();
        let ground = compiler.lookups.into_iter().flatten().collect();
        Self { registers, ground, test, weight: registers + compiler.tests }
    }
}

/// Runs programs on the tables of one algebra.
pub(super) struct Machine<'a> {
    tables: &'a [&'a [Element]],
    size: usize,
    context: &'a Context,
    /// After a sentence has failed, the variables of its leading `all`s hold the first
    /// assignment under which it does.
    pub registers: Vec<Element>,
    /// For each register that depends on the innermost variable, its value for each of that one's.
    rows: Vec<Vec<Element>>,
    weight: usize,
    steps: usize,
    /// Once set, every loop ends at once and the verdict is void.
    stopped: Result<()>,
}

impl<'a> Machine<'a> {
    /// `tables` has one table for each symbol.
    pub fn new(tables: &'a [&'a [Element]], size: usize, context: &'a Context) -> Self {
        let (registers, rows) = (Vec::new(), Vec::new());
        Self { tables, size, context, registers, rows, weight: 0, steps: 0, stopped: Ok(()) }
    }

    pub fn run(&mut self, program: &Program) -> Result<bool> {
        self.context.check()?;
        self.registers.resize(program.registers, 0);
        self.weight = program.weight;
        self.look_up(&program.ground);
        let verdict = self.test(&program.test);
        self.stopped.clone().map(|()| verdict)
    }

    /// The table, with 1 for true, of a formula whose free variables are the `parameters`.
    pub fn tabulate(&mut self, program: &Program, parameters: &[usize]) -> Result<Vec<Element>> {
        let len = crate::limits::table_len(self.size, parameters.len())?;
        self.context.reserve::<Element>(len, "the table of a relation")?;
        let (mut tuple, mut table) = (vec![0; parameters.len()], Vec::with_capacity(len));
        self.registers.resize(program.registers, 0);
        for _ in 0..len {
            parameters.iter().zip(&tuple).for_each(|(&x, &value)| self.registers[x] = value);
            table.push(self.run(program)?.into());
            next_tuple(&mut tuple, self.size);
        }
        Ok(table)
    }

    /// The value of a term whose variables are in their registers.
    pub fn value(&self, term: &Term) -> Element {
        match term {
            Term::Variable(x) => self.registers[*x],
            Term::Apply(f, terms) => {
                let digit = |index, t| index * self.size + usize::from(self.value(t));
                self.tables[*f][terms.iter().fold(0, digit)]
            }
        }
    }

    #[inline(always)]
    fn look_up(&mut self, lookups: &[Lookup]) {
        for lookup in lookups {
            let read = |register: &usize| usize::from(self.registers[*register]);
            let index = match &lookup.arguments {
                Arguments::Two(left, right) => read(left) * self.size + read(right),
                Arguments::Other(all) => all.iter().fold(0, |index, x| index * self.size + read(x)),
            };
            self.registers[lookup.target] = self.tables[lookup.symbol][index];
        }
    }

    /// Spares the commonest body, an equation, a call.
    #[inline(always)]
    fn test(&mut self, test: &Test) -> bool {
        match test {
            Test::Equal(s, t) => self.registers[*s] == self.registers[*t],
            _ => self.compound(test),
        }
    }

    fn compound(&mut self, test: &Test) -> bool {
        match test {
            Test::Equal(s, t) => self.registers[*s] == self.registers[*t],
            Test::Related(register) => self.registers[*register] != 0,
            Test::Comparison(comparison, operands) => {
                comparison.holds(&|at| self.registers[operands[at]].into(), self.size)
            }
            Test::Not(p) => !self.test(p),
            Test::Junction { decisive, parts } => {
                parts.iter().any(|p| self.test(p) == *decisive) == *decisive
            }
            Test::Iff(p, q) => self.test(p) == self.test(q),
            Test::Loop { decisive, variable, lookups, body } => {
                let first = match **body {
                    Test::Equal(s, t) if !decisive && self.size >= LONG_ROW => {
                        self.first_difference(*variable, lookups, [s, t])
                    }
                    _ => 0,
                };
                for value in first..self.size {
                    self.steps += self.weight;
                    if self.steps >= STRIDE && self.must_stop() {
                        break;
                    }
                    self.registers[*variable] = value as Element;
                    self.look_up(lookups);
                    if self.test(body) == *decisive {
                        return *decisive;
                    }
                }
                !decisive
            }
        }
    }

    /// The first value of a variable at which two registers may differ, or the size if none does.
    fn first_difference(
        &mut self,
        variable: usize,
        lookups: &[Lookup],
        sides: [usize; 2],
    ) -> usize {
        let size = self.size;
        self.steps += size * self.weight;
        if self.steps >= STRIDE && self.must_stop() {
            return size;
        }
        self.rows.resize(self.registers.len(), Vec::new());
        self.rows[variable].extend(0..size as Element);
        for Lookup { target, symbol, arguments } in lookups {
            let (table, mut row) = (self.tables[*symbol], std::mem::take(&mut self.rows[*target]));
            let varying = |register: usize| self.rows[register].iter().map(|&x| usize::from(x));
            let fixed = |register: usize| usize::from(self.registers[register]);
            match *arguments {
                Arguments::Two(left, right) if self.rows[left].is_empty() => {
                    let table = &table[fixed(left) * size..][..size];
                    if right == variable {
                        row.extend_from_slice(table);
                    } else {
                        row.extend(varying(right).map(|y| table[y]));
                    }
                }
                Arguments::Two(left, right) if self.rows[right].is_empty() => {
                    let table = &table[fixed(right)..];
                    row.extend(varying(left).map(|x| table[x * size]));
                }
                Arguments::Two(left, right) => {
                    row.extend(varying(left).zip(varying(right)).map(|(x, y)| table[x * size + y]));
                }
                Arguments::Other(ref all) => row.extend((0..size).map(|value| {
                    table[all.iter().fold(0, |index, &x| index * size + self.read(x, value))]
                })),
            }
            self.rows[*target] = row;
        }
        let [s, t] = sides;
        let first = if !self.rows[s].is_empty() && self.rows[s] == self.rows[t] {
            None
        } else {
            (0..size).find(|&value| self.read(s, value) != self.read(t, value))
        };
        self.rows.iter_mut().for_each(Vec::clear);
        first.unwrap_or(size)
    }

    /// What a register holds when the innermost variable has this value.
    #[inline]
    fn read(&self, register: usize, value: usize) -> usize {
        usize::from(*self.rows[register].get(value).unwrap_or(&self.registers[register]))
    }

    #[cold]
    fn must_stop(&mut self) -> bool {
        if self.stopped.is_ok() {
            self.stopped = self.context.check();
        }
        if self.stopped.is_ok() {
            self.steps = 0;
        }
        self.stopped.is_err()
    }
}
