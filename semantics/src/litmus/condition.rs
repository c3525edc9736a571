//! The final condition of a test: its grammar and its meaning.

use super::error::{Fault, Problem};
use super::parse::Scope;
use super::{Place, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Exists,
    NotExists,
    Forall,
}

/// How many of the final states satisfy the proposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Observation {
    Never,
    Sometimes,
    Always,
}

impl Observation {
    /// From whether each final state satisfies it.
    pub fn of(verdicts: &[bool]) -> Observation {
        match (verdicts.contains(&true), verdicts.contains(&false)) {
            (false, _) => Observation::Never,
            (true, true) => Observation::Sometimes,
            (true, false) => Observation::Always,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Observation::Never => "Never",
            Observation::Sometimes => "Sometimes",
            Observation::Always => "Always",
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Proposition {
    Is(Place, Word),
    Not(Box<Proposition>),
    All(Vec<Proposition>),
    Any(Vec<Proposition>),
}

impl Proposition {
    pub const TRUE: Proposition = Proposition::All(Vec::new());

    pub fn holds(&self, is: &dyn Fn(Place, Word) -> bool) -> bool {
        match self {
            Proposition::Is(place, word) => is(*place, *word),
            Proposition::Not(inner) => !inner.holds(is),
            Proposition::All(parts) => parts.iter().all(|part| part.holds(is)),
            Proposition::Any(parts) => parts.iter().any(|part| part.holds(is)),
        }
    }

    pub fn places(&self) -> Vec<Place> {
        match self {
            Proposition::Is(place, _) => vec![*place],
            Proposition::Not(inner) => inner.places(),
            Proposition::All(parts) | Proposition::Any(parts) => parts.iter().flat_map(Proposition::places).collect(),
        }
    }

    fn negated(self) -> Proposition {
        Proposition::Not(Box::new(self))
    }
}

const DEEPEST_NESTING: usize = 200;

pub(super) struct Parser<'t, 's> {
    rest: &'t str,
    scope: &'s mut Scope,
    depth: usize,
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_:[]%-".contains(character)
}

impl<'t> Parser<'t, '_> {
    /// Parses all of `text`. A test with no condition has `forall true`, as in herd.
    pub fn condition(text: &'t str, scope: &mut Scope) -> Result<(Quantifier, Proposition), Fault<'t>> {
        let mut parser = Parser { rest: text.trim(), scope, depth: 0 };
        let quantifier = match () {
            () if parser.rest.is_empty() => return Ok((Quantifier::Forall, Proposition::TRUE)),
            () if parser.eat("exists") => Quantifier::Exists,
            () if parser.eat("forall") => Quantifier::Forall,
            () if parser.eat("~") && parser.eat("exists") => Quantifier::NotExists,
            () => return Err(parser.expected("`exists`, `~exists` or `forall`")),
        };
        let proposition = parser.implication()?;
        parser.eat(";");
        if parser.rest.is_empty() { Ok((quantifier, proposition)) } else { Err(parser.expected("the end of the test")) }
    }

    fn expected(&self, what: &'static str) -> Fault<'t> {
        (self.rest.split_whitespace().next().unwrap_or(self.rest), Problem::Expected(what))
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_word = token.ends_with(|last: char| last.is_ascii_alphabetic());
        let rest = self.rest.strip_prefix(token).filter(|rest| !(is_word && rest.starts_with(is_name_character)));
        rest.map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn name(&mut self) -> &'t str {
        let (name, rest) =
            self.rest.split_at(self.rest.find(|next| !is_name_character(next)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        name
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Result<Proposition, Fault<'t>>) -> Result<Proposition, Fault<'t>> {
        if self.depth == DEEPEST_NESTING {
            return Err(self.expected("a condition that is nested less deeply"));
        }
        self.depth += 1;
        let proposition = parse(self);
        self.depth -= 1;
        proposition
    }

    fn implication(&mut self) -> Result<Proposition, Fault<'t>> {
        let mut alternatives = vec![self.conjunction()?];
        while self.eat("\\/") {
            alternatives.push(self.conjunction()?);
        }
        let premise = Proposition::Any(alternatives);
        Ok(if self.eat("=>") {
            Proposition::Any(vec![premise.negated(), self.nested(Self::implication)?])
        } else {
            premise
        })
    }

    fn conjunction(&mut self) -> Result<Proposition, Fault<'t>> {
        let mut parts = vec![self.atom()?];
        while self.eat("/\\") {
            parts.push(self.atom()?);
        }
        Ok(Proposition::All(parts))
    }

    fn atom(&mut self) -> Result<Proposition, Fault<'t>> {
        if self.eat("not") || self.eat("~") {
            return Ok(self.nested(Self::atom)?.negated());
        }
        if self.eat("(") {
            let inner = self.nested(Self::implication)?;
            return if self.eat(")") { Ok(inner) } else { Err(self.expected("`)`")) };
        }
        if self.eat("true") {
            return Ok(Proposition::TRUE);
        }
        if self.eat("false") {
            return Ok(Proposition::TRUE.negated());
        }
        let name = self.name();
        let place = self.scope.place(name)?;
        let is_negated = self.eat("!=") || self.eat("<>");
        if !(is_negated || self.eat("==") || self.eat("=")) {
            return Err(self.expected("`=`"));
        }
        let value = self.name();
        let equation = Proposition::Is(place, self.scope.word(value)?);
        Ok(if is_negated { equation.negated() } else { equation })
    }
}
