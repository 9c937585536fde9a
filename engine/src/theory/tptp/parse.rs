//! Reads TPTP's statements into trees, by recursive descent. A clause is read as any formula is.
//!
//! ```text
//! input   := ("cnf" | "fof") "(" name "," role "," formula ["," annotations] ")" "."
//!          | "include" "(" name ["," "[" names "]"] ")" "."
//! formula := unit ("&" unit)* | unit ("|" unit)* | unit connective unit
//! unit    := "~" unit | ("!" | "?") "[" variables "]" ":" unit | "(" formula ")"
//!          | term ("=" | "!=") term | name ["(" terms ")"] | "$true" | "$false"
//! ```

use std::ops::Range;

use super::lex::{self, Kind, Token};
use super::tree::{Application, Role, Statement, Tree};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::theory::formula::MAX_DEPTH;

const CONNECTIVES: [&str; 8] = ["&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"];

pub(super) enum Input {
    Statement(Statement),
    Include(Include),
}

pub(super) struct Include {
    pub file: String,
    /// The names of the formulas to take, unless it takes all.
    pub selection: Option<Vec<String>>,
    pub span: Range<usize>,
}

pub(super) fn inputs(text: &str, context: &Context) -> Result<Vec<Input>> {
    let mut parser = Parser { text, next: lex::token(text, 0)?, nesting: 0, context };
    let mut inputs = Vec::new();
    while parser.next.kind != Kind::End {
        inputs.push(parser.input()?);
    }
    Ok(inputs)
}

pub(super) fn too_deep() -> Error {
    let message = format!("this formula is nested too deeply; the limit is {MAX_DEPTH} levels");
    Error::new(ErrorKind::Limit, message)
}

struct Parser<'a> {
    text: &'a str,
    next: Token<'a>,
    nesting: usize,
    context: &'a Context,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Token<'a>> {
        self.context.check()?;
        let after = lex::token(self.text, self.next.span.end)?;
        Ok(std::mem::replace(&mut self.next, after))
    }

    fn skip(&mut self, sign: &str) -> Result<bool> {
        if self.next.is(sign) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.skip(sign)? { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    #[cold]
    fn expected(&self, what: &str) -> Error {
        let found = match self.next.kind {
            Kind::End => "the end of the text".to_owned(),
            _ => format!("`{:.40}`", &self.text[self.next.span.clone()]),
        };
        self.next.error(format!("expected {what}, found {found}"))
    }

    /// Items with commas between them, and the sign that closes their list.
    fn list<T>(&mut self, item: fn(&mut Self) -> Result<T>, close: &str) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.skip(",")? {
            items.push(item(self)?);
        }
        self.expect(close).map(|()| items)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        // A level of a formula can take two here: one for its connective and one for its brackets.
        if self.nesting > 2 * MAX_DEPTH {
            return Err(too_deep().at(self.next.span.clone()));
        }
        self.nesting += 1;
        read(self).inspect(|_| self.nesting -= 1)
    }

    fn input(&mut self) -> Result<Input> {
        let input = match &self.text[self.next.span.clone()] {
            language @ ("cnf" | "fof") => Input::Statement(self.statement(language == "cnf")?),
            "include" => Input::Include(self.include()?),
            language @ ("tff" | "tcf" | "thf" | "tpi") => {
                let error = self.next.error(format!("TPTP's language {language} is not read"));
                return Err(error.with_hint("only cnf and fof are read, which have no types"));
            }
            _ => return Err(self.expected("cnf, fof or include")),
        };
        let end = self.next.span.clone();
        self.expect(")")?;
        match self.skip(".")? {
            true => Ok(input),
            false => Err(Error::invalid("a full stop is missing after this bracket").at(end)),
        }
    }

    fn include(&mut self) -> Result<Include> {
        self.advance()?;
        self.expect("(")?;
        if !self.text[self.next.span.clone()].starts_with('\'') {
            return Err(self.expected("the name of a file in single quotes"));
        }
        let (Token { text, span, .. }, mut selection) = (self.advance()?, None);
        if self.skip(",")? && !self.skip("*")? {
            self.expect("[")?;
            selection = Some(self.list(Self::name, "]")?);
        }
        Ok(Include { file: text.into(), selection, span })
    }

    fn statement(&mut self, is_clause: bool) -> Result<Statement> {
        self.advance()?;
        self.expect("(")?;
        let (span, name) = (self.next.span.clone(), self.name()?);
        self.expect(",")?;
        let role = self.role()?;
        self.expect(",")?;
        let tree = self.formula()?;
        if self.skip(",")? {
            self.skip_annotations()?;
        }
        Ok(Statement { name, role, is_clause, tree, span, origin: None })
    }

    fn name(&mut self) -> Result<String> {
        match self.next.kind {
            Kind::Name | Kind::Integer => Ok(self.advance()?.text.into()),
            _ => Err(self
                .expected("the name of a formula")
                .with_hint("a name starts in lower case, or stands in single quotes")),
        }
    }

    fn role(&mut self) -> Result<Role> {
        let role = match &self.text[self.next.span.clone()] {
            "axiom" | "hypothesis" | "definition" | "assumption" | "lemma" | "theorem"
            | "corollary" | "plain" => Role::Assumption,
            "conjecture" => Role::Conjecture,
            "negated_conjecture" => Role::NegatedConjecture,
            _ => {
                return Err(self.expected("a role such as axiom, conjecture or negated_conjecture"));
            }
        };
        self.advance().map(|_| role)
    }

    /// Goes on to the bracket that closes the statement.
    fn skip_annotations(&mut self) -> Result<()> {
        let mut open = 0_usize;
        while self.next.kind != Kind::End && !self.next.is(".") && (open > 0 || !self.next.is(")"))
        {
            open = open + usize::from(self.next.is("(")) - usize::from(self.next.is(")"));
            self.advance()?;
        }
        Ok(())
    }

    fn connective(&self) -> Option<&'static str> {
        CONNECTIVES.into_iter().find(|sign| self.next.is(sign))
    }

    fn formula(&mut self) -> Result<Tree> {
        let first = self.unit()?;
        let Some(sign) = self.connective() else { return Ok(first) };
        self.advance()?;
        let mut tree = binary(sign, first, self.unit()?);
        while let Tree::And(parts) | Tree::Or(parts) = &mut tree
            && self.skip(sign)?
        {
            parts.push(self.unit()?);
        }
        self.connective().map_or(Ok(tree), |other| Err(self.ambiguous(sign, other)))
    }

    #[cold]
    fn ambiguous(&self, first: &str, second: &str) -> Error {
        let error =
            self.next.error(format!("brackets must say if {first} or {second} comes first"));
        error.with_hint("TPTP gives its connectives no precedence")
    }

    fn unit(&mut self) -> Result<Tree> {
        self.nested(|parser| {
            if parser.skip("~")? {
                Ok(Tree::Not(parser.unit()?.into()))
            } else if parser.skip("(")? {
                let tree = parser.formula()?;
                parser.expect(")").map(|()| tree)
            } else if parser.next.is("!") || parser.next.is("?") {
                parser.quantified()
            } else {
                parser.atom()
            }
        })
    }

    fn quantified(&mut self) -> Result<Tree> {
        let quantifier = if self.advance()?.is("!") { Tree::All } else { Tree::Exists };
        self.expect("[")?;
        let variable = |parser: &mut Self| match parser.next.kind {
            Kind::Variable => parser.term(),
            _ => Err(parser.expected("a variable, which starts with a capital")),
        };
        let variables = self.list(variable, "]")?;
        self.expect(":")?;
        Ok(quantifier(variables, self.unit()?.into()))
    }

    fn atom(&mut self) -> Result<Tree> {
        match (self.next.kind, &*self.next.text) {
            (Kind::Defined, "$true") => return self.advance().map(|_| Tree::And(Vec::new())),
            (Kind::Defined, "$false") => return self.advance().map(|_| Tree::Or(Vec::new())),
            (Kind::Sign | Kind::End, _) => return Err(self.expected("a formula")),
            _ => {}
        }
        let left = self.term()?;
        if self.skip("=")? {
            Ok(Tree::Equal(left, self.term()?))
        } else if self.skip("!=")? {
            Ok(Tree::Not(Tree::Equal(left, self.term()?).into()))
        } else if left.kind == Kind::Name {
            Ok(Tree::Related(left))
        } else {
            Err(self.expected(&format!("`=` or `!=` after {}", left.name)))
        }
    }

    fn term(&mut self) -> Result<Application> {
        if !matches!(self.next.kind, Kind::Name | Kind::Variable | Kind::Integer) {
            return Err(self.not_a_term());
        }
        let (Token { kind, text, span }, mut arguments) = (self.advance()?, Vec::new());
        if self.next.is("(") && kind != Kind::Name {
            let error = self.next.error(format!("{text} takes no arguments"));
            return Err(
                error.with_hint("a symbol starts in lower case, or stands in single quotes")
            );
        }
        if self.skip("(")? {
            arguments = self.nested(|parser| parser.list(Self::term, ")"))?;
        }
        Ok(Application { name: text.into(), kind, span, arguments })
    }

    #[cold]
    fn not_a_term(&self) -> Error {
        let text = &self.text[self.next.span.clone()];
        let (what, hint) = match self.next.kind {
            Kind::Number => ("number", "only 0, 1, 2 and so on are read, as constants that differ"),
            Kind::DistinctObject => ("distinct object", "use constants, and say that they differ"),
            Kind::Defined if !matches!(text, "$true" | "$false") => {
                ("interpreted symbol", "only $true and $false are read")
            }
            _ => return self.expected("a term"),
        };
        self.next.error(format!("the {what} {text} is not read")).with_hint(hint)
    }
}

fn binary(connective: &str, p: Tree, q: Tree) -> Tree {
    match connective {
        "&" => Tree::And(vec![p, q]),
        "|" => Tree::Or(vec![p, q]),
        "=>" => Tree::Implies(p.into(), q.into()),
        "<=" => Tree::Implies(q.into(), p.into()),
        "<=>" => Tree::Iff(p.into(), q.into()),
        "<~>" => Tree::Not(binary("<=>", p, q).into()),
        negated => Tree::Not(binary(&negated[1..], p, q).into()),
    }
}
