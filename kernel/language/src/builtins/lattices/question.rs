//! Puts a question to a lattice or a poset. `Con(A)` and `Sub(A)` are built for it only if they are small.

use congrua_engine::congruence::{self, CongruenceOrder};
use congrua_engine::lattice::FiniteLattice;
use congrua_engine::order::Poset;
use congrua_engine::subalgebra::SubuniverseOrder;
use congrua_engine::{Algebra, Element, Partition};

use super::order::Order;
use super::promise::{Promise, find_congruence, find_subuniverse};
use super::value::Kind;
use crate::builtins::congruences::{Congruence, partition_of};
use crate::builtins::theories::NoneFound;
use crate::interpreter::{Call, Result, Run, Value};

/// What a built-in asks of its first argument. Any members follow that argument.
#[derive(Clone, Copy)]
pub enum Question {
    Bottom,
    Top,
    IsBelow,
    Join,
    Meet,
    Atoms,
    Coatoms,
    UpperCovers,
    LowerCovers,
    JoinIrreducibles,
    MeetIrreducibles,
    Height,
    IsModular,
    IsDistributive,
}

impl Question {
    pub fn ask(self, call: &Call) -> Result<Value> {
        let (run, context) = (call.run, call.context);
        match call.arguments[0].downcast() {
            Some(Promise::Con(algebra)) => {
                let con = CongruenceOrder::new(algebra);
                if !(self.may_search() && con.is_worth_building(context)?) {
                    let read = |x: &Value| match self {
                        Self::Join | Self::Meet => checked_congruence(algebra, x, run),
                        _ => Kind::Congruences.require(x, || find_congruence(algebra, x, run)),
                    };
                    return self.answer(call, &con, read, |x| Congruence::value(algebra, x));
                }
            }
            Some(Promise::Sub(algebra)) => {
                let sub = SubuniverseOrder::new(algebra);
                if !(self.may_search() && sub.is_worth_building(context)?) {
                    let read = |x: &Value| {
                        Kind::Subuniverses.require(x, || find_subuniverse(algebra, x, run))
                    };
                    return self.answer(call, &sub, read, |x| Value::elements(algebra, x));
                }
            }
            None => {}
        }
        let whole: Order = call.get(0)?;
        if let Order::Poset(poset, carrier, _) = &whole
            && let Some(answer) = self.answer_of_poset(call, poset, carrier)?
        {
            return Ok(answer);
        }
        self.answer(
            call,
            call.blame(0, whole.lattice())?,
            |x| whole.node(x, run),
            |node| whole.value(node),
        )
    }

    /// The answer for a poset that is no lattice, unless only a lattice has one.
    fn answer_of_poset(
        self,
        call: &Call,
        poset: &Poset,
        carrier: &Algebra,
    ) -> Result<Option<Value>> {
        let member = |at: usize| call.element(at, poset.labels());
        let members = || match call.arguments.len() {
            3 => Ok(vec![member(1)?, member(2)?]),
            _ => call.elements(1, poset.labels()),
        };
        let list = |members: &[Element]| Value::elements(carrier, members.iter().copied());
        let bound = |found: Option<Element>, noun: &str| {
            NoneFound::unless(
                found.map(|x| Value::element(carrier, x)),
                format!("there is no {noun}"),
            )
        };
        Ok(Some(match (self, poset.join(&[]), poset.meet(&[])) {
            (Self::Bottom, bottom, _) => bound(bottom, "least element"),
            (Self::Top, _, top) => bound(top, "greatest element"),
            (Self::IsBelow, ..) => poset.leq(member(1)?, member(2)?).into(),
            (Self::Join, ..) => bound(poset.join(&members()?), "least upper bound"),
            (Self::Meet, ..) => bound(poset.meet(&members()?), "greatest lower bound"),
            (Self::Atoms, Some(bottom), _) => list(poset.upper_covers(bottom)),
            (Self::Coatoms, _, Some(top)) => list(poset.lower_covers(top)),
            (Self::UpperCovers, ..) => list(poset.upper_covers(member(1)?)),
            (Self::LowerCovers, ..) => list(poset.lower_covers(member(1)?)),
            (Self::Height, ..) if call.arguments.len() > 1 => poset.rank(member(1)?).into(),
            (Self::Height, ..) => poset.elements().map(|x| poset.rank(x)).max().unwrap_or(0).into(),
            _ => return Ok(None),
        }))
    }

    /// Whether the answer may take a search, unless the lattice is built.
    fn may_search(self) -> bool {
        use Question::*;
        matches!(
            self,
            Coatoms | UpperCovers | LowerCovers | JoinIrreducibles | MeetIrreducibles | Height
        )
    }

    /// `read` and `write` lead from values to members and back.
    fn answer<L: FiniteLattice>(
        self,
        call: &Call,
        lattice: &L,
        read: impl Fn(&Value) -> Result<L::Member>,
        write: impl Fn(L::Member) -> Value,
    ) -> Result<Value> {
        let context = call.context;
        let member = |at: usize| call.blame(at, read(&call.arguments[at]));
        let members = || -> Result<Vec<L::Member>> {
            if call.arguments.len() == 3 {
                return Ok(vec![member(1)?, member(2)?]);
            }
            let read = |x| context.check().map_err(Into::into).and_then(|()| read(x));
            call.blame(1, call.get::<Vec<Value>>(1)?.iter().map(read).collect())
        };
        let list = |members: Vec<L::Member>| {
            let values = members.into_iter().map(|x| context.check().map(|()| write(x)));
            values.collect::<congrua_engine::Result<Vec<Value>>>().map(Value::from)
        };
        Ok(match self {
            Self::Bottom => write(lattice.bottom(context)?),
            Self::Top => write(lattice.top()),
            Self::IsBelow => lattice.leq(&member(1)?, &member(2)?).into(),
            Self::Join => {
                let mut members = members()?.into_iter();
                let first = members.next().map_or_else(|| lattice.bottom(context), Ok)?;
                write(members.try_fold(first, |bound, x| {
                    context.check().and_then(|()| lattice.join(&bound, &x, context))
                })?)
            }
            Self::Meet => write(members()?.iter().try_fold(lattice.top(), |bound, x| {
                context.check().map(|()| lattice.meet(&bound, x))
            })?),
            Self::Atoms => list(lattice.upper_covers(&lattice.bottom(context)?, context)?)?,
            Self::Coatoms => list(lattice.lower_covers(&lattice.top(), context)?)?,
            Self::UpperCovers => list(lattice.upper_covers(&member(1)?, context)?)?,
            Self::LowerCovers => list(lattice.lower_covers(&member(1)?, context)?)?,
            Self::JoinIrreducibles => list(lattice.join_irreducibles(context)?)?,
            Self::MeetIrreducibles => list(lattice.meet_irreducibles(context)?)?,
            Self::Height => {
                let end = if call.arguments.len() > 1 { member(1)? } else { lattice.top() };
                lattice.rank(&end, context)?.into()
            }
            Self::IsModular => lattice.is_modular(context)?.into(),
            Self::IsDistributive => lattice.is_distributive(context)?.into(),
        })
    }
}

/// A member of `Con(A)`. The error for another partition names what breaks it.
pub fn checked_congruence(algebra: &Algebra, value: &Value, run: &Run) -> Result<Partition> {
    let partition = partition_of(value, algebra, run)?;
    if value.downcast::<Congruence>().is_none() {
        congruence::check(algebra, &partition, run.context)?;
    }
    Ok(partition)
}
