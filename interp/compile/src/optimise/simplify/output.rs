//! The term that the simplifier is writing, and what is known of its variables.

use std::rc::Rc;

use heddle_types::core::{Arm, Case, Constructor, Effects, Expr, JoinPoint, Literal, Pattern, Var};
use heddle_types::prim::{Class, Prim};

use super::exclusion::Exclusion;
use crate::optimise::guidance::Guidance;
use crate::optimise::occurrence::Template;
use crate::optimise::term::{ByVariable, Variables};
use crate::walk::is_atom;

const MOST_CHEAP_PREFIXES: usize = 4;

#[derive(Clone, Default)]
pub enum Fact<'a> {
    #[default]
    Unknown,
    Evaluated,
    /// It is evaluated, too.
    NoneOf(Rc<Exclusion>),
    Literal(Literal),
    /// The fields are atoms.
    Constructor(Constructor, Rc<[Expr]>),
    Function {
        arity: usize,
        is_action: bool,
        unfolding: Option<(&'a Template, Guidance)>,
    },
}

/// The start of an expression that has only one way on. Keeping these aside floats them out of every context.
pub enum Prefix {
    Let(Var, Expr),
    LetRec(Vec<(Var, Expr)>),
    Join(Vec<JoinPoint>, bool),
    /// A `case` that only evaluates.
    Force(Expr, Var),
    /// A `case` that goes on in the arm with this pattern. Its other alternatives fail.
    Arm(Box<Case>, Pattern),
    /// A `case` that goes on in its default. Its arms fail.
    Default(Box<Case>, Rc<Exclusion>),
    Bind {
        result: Var,
        action: Expr,
        effects: Effects,
    },
}

pub struct Output<'a> {
    pub variables: Variables,
    facts: ByVariable<Fact<'a>>,
    prefixes: Vec<Prefix>,
    /// The facts that were replaced by ones that hold only until the end of a block.
    replaced: Vec<(Var, Fact<'a>)>,
}

/// Where a block starts.
#[derive(Clone, Copy)]
pub struct Mark {
    prefixes: usize,
    replaced: usize,
}

impl<'a> Output<'a> {
    pub fn new() -> Self {
        let variables = Variables::default();
        Output { variables, facts: variables.table(Fact::Unknown), prefixes: Vec::new(), replaced: Vec::new() }
    }

    pub fn fresh(&mut self, fact: Fact<'a>) -> Var {
        self.facts.push(fact);
        self.variables.fresh()
    }

    pub fn parameters(&mut self, count: usize, is_action: bool) -> Vec<Var> {
        let parameters = self.variables.parameters(count, is_action);
        parameters.iter().filter(|&&parameter| parameter != Var::WORLD).for_each(|_| self.facts.push(Fact::Unknown));
        parameters
    }

    pub fn fact(&self, variable: Var) -> &Fact<'a> {
        &self.facts[variable]
    }

    /// Records a fact for the rest of the block.
    pub fn learn(&mut self, variable: Var, fact: Fact<'a>) {
        self.replaced.push((variable, std::mem::replace(&mut self.facts[variable], fact)));
    }

    pub fn push(&mut self, prefix: Prefix) {
        self.prefixes.push(prefix);
    }

    pub fn mark(&self) -> Mark {
        Mark { prefixes: self.prefixes.len(), replaced: self.replaced.len() }
    }

    pub fn only_allocates_since(&self, mark: Mark) -> bool {
        self.prefixes[mark.prefixes..].iter().all(|prefix| matches!(prefix, Prefix::Let(..) | Prefix::LetRec(_)))
    }

    /// Whether the prefixes since a mark cost less than a thunk to delay them, and cannot fail.
    pub fn is_cheap_since(&self, mark: Mark) -> bool {
        let prefixes = &self.prefixes[mark.prefixes..];
        // What the block has learned of a variable does not hold before it.
        let learned = &self.replaced[mark.replaced..];
        let is_value = |operand: &Expr| match operand {
            Expr::Var(variable) => {
                let before = learned.iter().find(|(other, _)| other == variable).map(|(_, fact)| fact);
                !matches!(before.unwrap_or(self.fact(*variable)), Fact::Unknown)
            }
            _ => matches!(operand, Expr::Literal(_)),
        };
        prefixes.len() <= MOST_CHEAP_PREFIXES
            && prefixes.iter().all(|prefix| match prefix {
                Prefix::Let(..) => true,
                Prefix::Force(Expr::Prim(prim, operands), _) => {
                    operands.iter().all(is_value) && is_total(*prim, operands)
                }
                _ => false,
            })
    }

    /// Leaves the prefixes since a mark where they are, in front of the primitive whose operand made them. Its
    /// `earlier` operands are still computed first. A join point cannot stay, since its jumps are in the operand.
    pub fn float_operand<'e>(&mut self, mark: Mark, last: Expr, earlier: impl Iterator<Item = &'e mut Expr>) -> Expr {
        let own = &self.prefixes[mark.prefixes..];
        if own.is_empty() || own.iter().any(|prefix| matches!(prefix, Prefix::Join(..))) {
            return self.close(mark, last);
        }
        for (count, operand) in earlier.filter(|operand| !is_atom(operand)).enumerate() {
            let binder = self.fresh(Fact::Evaluated);
            let operand = std::mem::replace(operand, Expr::Var(binder));
            self.prefixes.insert(mark.prefixes + count, Prefix::Force(operand, binder));
        }
        last
    }

    /// Removes the bindings since a mark, where there must be nothing else.
    pub fn take_bindings(&mut self, mark: Mark) -> Vec<(Var, Expr)> {
        let bindings = self.prefixes.drain(mark.prefixes..).flat_map(|prefix| match prefix {
            Prefix::Let(variable, definition) => vec![(variable, definition)],
            Prefix::LetRec(group) => group,
            _ => unreachable!("only bindings are floated"),
        });
        bindings.collect()
    }

    /// Ends a block with its last expression.
    pub fn close(&mut self, mark: Mark, last: Expr) -> Expr {
        for (variable, fact) in self.replaced.drain(mark.replaced..).rev() {
            self.facts[variable] = fact;
        }
        self.prefixes.drain(mark.prefixes..).rfold(last, |rest, prefix| prefix.before(rest))
    }
}

impl Prefix {
    fn before(self, rest: Expr) -> Expr {
        match self {
            Prefix::Let(variable, definition) => Expr::Let(variable, Box::new(definition), Box::new(rest)),
            Prefix::LetRec(group) => Expr::LetRec(group, Box::new(rest)),
            Prefix::Join(points, recursive) => Expr::Join { points, recursive, body: Box::new(rest) },
            Prefix::Force(scrutinee, binder) => force(scrutinee, binder, rest),
            Prefix::Arm(mut case, pattern) => {
                case.arms.insert(0, Arm { pattern, body: rest });
                Expr::Case(case)
            }
            Prefix::Default(mut case, exclusion) => {
                case.default = Some(rest);
                exclusion.absorb_default(&mut case);
                Expr::Case(case)
            }
            Prefix::Bind { result, action, effects } => match rest {
                Expr::Return(returned) if *returned == Expr::Var(result) => action,
                _ => Expr::Bind { result, action: Box::new(action), rest: Box::new(rest), effects },
            },
        }
    }
}

fn is_total(prim: Prim, operands: &[Expr]) -> bool {
    match (prim, operands) {
        (Prim::IntQuot | Prim::IntRem | Prim::IntDiv | Prim::IntMod, [_, Expr::Literal(Literal::Int(divisor))]) => {
            *divisor > 0
        }
        _ => prim.class() == Class::Total,
    }
}

/// As [`Expr::force`], but it leaves the evaluation to `rest` if that starts with it anyway.
fn force(scrutinee: Expr, binder: Var, rest: Expr) -> Expr {
    // A `case` on a variable never uses its binder: its arms go on with the variable.
    let value = if let Expr::Var(variable) = scrutinee { Expr::Var(variable) } else { Expr::Var(binder) };
    match rest {
        _ if rest == value => scrutinee,
        Expr::Case(mut case) if case.scrutinee == value => {
            (case.scrutinee, case.binder) = (scrutinee, binder);
            Expr::Case(case)
        }
        _ => scrutinee.force(binder, rest),
    }
}

/// As [`Expr::lambda`], but it makes one lambda of two.
pub fn lambda(mut parameters: Vec<Var>, body: Expr) -> Expr {
    match body {
        Expr::Lambda(more, body) => {
            parameters.extend(more);
            Expr::Lambda(parameters, body)
        }
        _ => Expr::lambda(parameters, body),
    }
}
