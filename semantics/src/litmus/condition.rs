//! What follows the instructions of a test: `locations`, `filter` and the final condition.

use super::Place;
use super::error::{Fault, Problem};
use super::scope::Scope;
use super::word::Word;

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
    Same(Place, Place),
    Not(Box<Proposition>),
    All(Vec<Proposition>),
    Any(Vec<Proposition>),
}

impl Proposition {
    const TRUE: Proposition = Proposition::All(Vec::new());

    /// `shown` gives a place's final value, as its type shows it.
    pub fn holds(&self, scope: &Scope, shown: &dyn Fn(Place) -> String) -> bool {
        match self {
            Proposition::Is(place, word) => shown(*place) == scope.show_in(*place, *word),
            Proposition::Same(left, right) => shown(*left) == shown(*right),
            Proposition::Not(inner) => !inner.holds(scope, shown),
            Proposition::All(parts) => parts.iter().all(|part| part.holds(scope, shown)),
            Proposition::Any(parts) => parts.iter().any(|part| part.holds(scope, shown)),
        }
    }

    pub fn places(&self) -> Vec<Place> {
        match self {
            Proposition::Is(place, _) => vec![*place],
            Proposition::Same(left, right) => vec![*left, *right],
            Proposition::Not(inner) => inner.places(),
            Proposition::All(parts) | Proposition::Any(parts) => parts.iter().flat_map(Proposition::places).collect(),
        }
    }

    fn negated(self) -> Proposition {
        Proposition::Not(Box::new(self))
    }
}

pub(super) struct Question<'t> {
    /// What a final state shows, in herd's order.
    pub observed: Vec<Place>,
    /// Executions whose final state fails this are left out.
    pub filter: Option<Proposition>,
    pub quantifier: Quantifier,
    pub proposition: Proposition,
    /// The quantifier and the proposition, as the file has them.
    pub text: &'t str,
}

/// The words with which this part of a file can start.
pub(super) const KEYWORDS: [&str; 8] =
    ["exists", "~", "forall", "final", "observed", "Observed", "locations", "filter"];

const DEEPEST_NESTING: usize = 200;

pub(super) fn parse<'t>(text: &'t str, scope: &mut Scope) -> Result<Question<'t>, Fault<'t>> {
    let mut parser = Parser { rest: text.trim(), scope, depth: 0 };
    let mut observed = parser.locations()?;
    let before_filter = parser.rest;
    let filter = parser.eat("filter").then(|| parser.disjunction()).transpose()?;
    if filter.is_some() && parser.scope.architecture.is_x86() {
        return Err((&before_filter[.."filter".len()], Problem::Feature("`filter` in an x86 test")));
    }
    let start = parser.rest;
    let (quantifier, proposition) = parser.condition()?;
    let text = start[..start.len() - parser.rest.len()].trim_end();
    parser.eat(";");
    // What follows `with` says what other tools should expect.
    if !parser.rest.is_empty() && !parser.eat("with") {
        return Err(parser.expected("the end of the test"));
    }
    observed.extend(proposition.places());
    scope.sort(&mut observed);
    Ok(Question { observed, filter, quantifier, proposition, text })
}

struct Parser<'t, 's> {
    rest: &'t str,
    scope: &'s mut Scope,
    depth: usize,
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_.%-&".contains(character)
}

type Parsed<'t> = Result<Proposition, Fault<'t>>;

impl<'t> Parser<'t, '_> {
    fn expected(&self, what: &'static str) -> Fault<'t> {
        (self.rest.split_whitespace().next().unwrap_or(self.rest), Problem::Expected(what))
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_word = token.ends_with(|last: char| last.is_ascii_alphabetic());
        let rest = self.rest.strip_prefix(token).filter(|rest| !(is_word && rest.starts_with(is_name_character)));
        rest.map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn word(&mut self) {
        self.rest = self.rest.trim_start_matches(is_name_character).trim_start();
    }

    /// A place or a value, such as `0:X1`, `[x]`, `t[1]` or `-1`.
    fn operand(&mut self) -> Result<&'t str, Fault<'t>> {
        let start = self.rest;
        self.eat("*");
        self.word();
        if self.eat(":") {
            self.word();
        } else if self.eat("[") {
            self.word();
            self.eat("]");
        }
        let operand = start[..start.len() - self.rest.len()].trim_end();
        match self.rest.chars().next() {
            Some('(') if ["fault", "Fault", "PTE", "TTD", "PA", "tag"].iter().any(|word| operand.ends_with(word)) => {
                Err((operand, Problem::SYSTEM_LEVEL))
            }
            Some('{') => Err((&self.rest[..1], Problem::Feature("a whole array in a final state"))),
            _ => Ok(operand),
        }
    }

    /// An optional `locations [x; 0:rax;]`.
    fn locations(&mut self) -> Result<Vec<Place>, Fault<'t>> {
        let mut places = Vec::new();
        if !self.eat("locations") {
            return Ok(places);
        }
        if !self.eat("[") {
            return Err(self.expected("a list in brackets after `locations`"));
        }
        while !self.eat("]") {
            let name = self.operand()?;
            places.push(self.scope.shown_place(name)?);
            // A type here is for the tools that run a test on hardware.
            self.word();
            self.eat("*");
            if !self.eat(";") && !self.rest.starts_with(']') {
                return Err(self.expected("`;` or `]`"));
            }
        }
        Ok(places)
    }

    /// A test with no condition has `forall true`, as in herd.
    fn condition(&mut self) -> Result<(Quantifier, Proposition), Fault<'t>> {
        let quantifier = match () {
            () if self.rest.is_empty() => return Ok((Quantifier::Forall, Proposition::TRUE)),
            () if self.eat("observed") || self.eat("Observed") => return Ok((Quantifier::Exists, self.states()?)),
            () if self.eat("exists") || self.eat("final") || self.rest.starts_with('(') => Quantifier::Exists,
            () if self.eat("forall") => Quantifier::Forall,
            () if self.eat("~") && self.eat("exists") => Quantifier::NotExists,
            () => return Err(self.expected("`exists`, `~exists` or `forall`")),
        };
        Ok((quantifier, self.disjunction()?))
    }

    /// `x=1; y=0; and x=0; y=1;`
    fn states(&mut self) -> Parsed<'t> {
        let mut states = vec![Vec::new()];
        while !self.rest.is_empty() {
            if self.eat("and") {
                states.push(Vec::new());
            } else {
                let equation = self.equation()?;
                states.last_mut().expect("there is a first state").push(equation);
                self.eat(";");
            }
        }
        Ok(Proposition::Any(states.into_iter().map(Proposition::All).collect()))
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed<'t>) -> Parsed<'t> {
        if self.depth == DEEPEST_NESTING {
            return Err(self.expected("a condition that is nested less deeply"));
        }
        self.depth += 1;
        let proposition = parse(self);
        self.depth -= 1;
        proposition
    }

    fn separated(&mut self, by: &str, parse: fn(&mut Self) -> Parsed<'t>) -> Result<Vec<Proposition>, Fault<'t>> {
        let mut parts = vec![parse(self)?];
        while self.eat(by) {
            parts.push(parse(self)?);
        }
        Ok(parts)
    }

    fn disjunction(&mut self) -> Parsed<'t> {
        self.separated("\\/", Self::conjunction).map(Proposition::Any)
    }

    fn conjunction(&mut self) -> Parsed<'t> {
        self.separated("/\\", Self::implication).map(Proposition::All)
    }

    /// In herd, unlike in logic, `=>` binds tighter than `/\`.
    fn implication(&mut self) -> Parsed<'t> {
        let premise = self.atom()?;
        if !self.eat("=>") {
            return Ok(premise);
        }
        Ok(Proposition::Any(vec![premise.negated(), self.nested(Self::implication)?]))
    }

    fn atom(&mut self) -> Parsed<'t> {
        match () {
            () if self.eat("not") || self.eat("~") => Ok(self.nested(Self::atom)?.negated()),
            () if self.eat("true") => Ok(Proposition::TRUE),
            () if self.eat("false") => Ok(Proposition::TRUE.negated()),
            () if self.eat("(") => {
                let inner = self.nested(Self::disjunction)?;
                if self.eat(")") { Ok(inner) } else { Err(self.expected("`)`")) }
            }
            () => self.equation(),
        }
    }

    fn equation(&mut self) -> Parsed<'t> {
        let left = self.operand()?;
        let place = self.scope.shown_place(left)?;
        let is_negated = self.eat("!=") || self.eat("<>");
        if !(is_negated || self.eat("==") || self.eat("=")) {
            return Err(self.expected("`=`"));
        }
        let right = self.operand()?;
        let equation = if right.contains(':') || right.starts_with(['[', '*', '%']) {
            Proposition::Same(place, self.scope.shown_place(right)?)
        } else {
            Proposition::Is(place, self.scope.word(right)?)
        };
        Ok(if is_negated { equation.negated() } else { equation })
    }
}
