//! Clauses and guards, which fall through to what follows by jumping to a join point.

use super::Lowerer;
use crate::core::{Expr, JoinPoint, Var};
use crate::elaborated::{self, Body, Guarded, Match, Qualifier};
use crate::known;
use crate::resolved::Id;

/// The join point that takes over when a pattern or guard fails.
#[derive(Clone, Copy)]
pub(super) struct Fallback(Var);

impl<'a> Lowerer<'a> {
    /// Tries `attempt`, and goes on with `otherwise` if that fails. If it cannot fail, `otherwise` is left out.
    pub(super) fn with_fallback(
        &mut self,
        attempt: impl FnOnce(&mut Self, Fallback) -> Expr,
        otherwise: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let label = self.fresh();
        let body = attempt(self, Fallback(label));
        if !self.used_labels.remove(&label) {
            return body;
        }
        let point = JoinPoint { label, parameters: Vec::new(), body: otherwise(self) };
        Expr::Join { points: vec![point], recursive: false, body: Box::new(body) }
    }

    pub(super) fn fall_back(&mut self, Fallback(label): Fallback) -> Expr {
        self.used_labels.insert(label);
        Expr::Jump(label, Vec::new())
    }

    /// Tries each item in turn, and then `fallback`.
    pub(super) fn first_of<Item>(
        &mut self,
        mut items: impl ExactSizeIterator<Item = Item>,
        fallback: Fallback,
        attempt: &mut dyn FnMut(&mut Self, Item, Fallback) -> Expr,
    ) -> Expr {
        let Some(first) = items.next() else { return self.fall_back(fallback) };
        if items.len() == 0 {
            return attempt(self, first, fallback);
        }
        let attempt = std::cell::RefCell::new(attempt);
        self.with_fallback(
            |this, next| attempt.borrow_mut()(this, first, next),
            |this| this.first_of(items, fallback, &mut **attempt.borrow_mut()),
        )
    }

    /// Matches `values` against the clauses. `construct` names them in the message, if no function does.
    pub(super) fn clauses(&mut self, values: &[Var], clauses: &'a Match, construct: &str) -> Expr {
        let attempt = |this: &mut Self, fallback| {
            let rows = clauses.clauses.iter().map(|clause| clause.patterns.as_slice());
            this.match_rows(values, rows, fallback, &mut |this, row, next| this.body(&clauses.clauses[row].body, next))
        };
        let outer = self.enclosing_match.replace(clauses.span);
        let matched = self.with_fallback(attempt, |this| {
            let text = this.source.text(clauses.span);
            let what = match clauses.function {
                Some(function) => format!("patterns in function {function}"),
                None if text.starts_with("if") => "guards in multi-way if".to_owned(),
                None if text.starts_with("\\case") => "patterns in case".to_owned(),
                None => format!("patterns in {construct}"),
            };
            this.match_failure(clauses.span, &what)
        });
        self.enclosing_match = outer;
        // A `case` with no alternatives still evaluates.
        match values {
            [value] if clauses.clauses.is_empty() => Expr::Var(*value).force(self.fresh(), matched),
            _ => matched,
        }
    }

    pub(super) fn body(&mut self, body: &'a Body, fallback: Fallback) -> Expr {
        let mut attempt =
            |this: &mut Self, guarded: &'a Guarded, next| this.guards(&guarded.guards, &guarded.result, next);
        self.with_bindings(&body.bindings, |this| this.first_of(body.alternatives.iter(), fallback, &mut attempt))
    }

    fn guards(&mut self, guards: &'a [Qualifier], result: &'a elaborated::Expr, fallback: Fallback) -> Expr {
        let Some((first, others)) = guards.split_first() else { return self.expr(result) };
        let rest = |this: &mut Self| this.guards(others, result, fallback);
        match first {
            Qualifier::Let(bindings) => self.with_bindings(bindings, rest),
            Qualifier::Test(condition) if self.is_true(condition) => rest(self),
            Qualifier::Test(condition) => {
                let (condition, passed, failed) = (self.expr(condition), rest(self), self.fall_back(fallback));
                self.if_(condition, passed, failed)
            }
            Qualifier::Bind(pattern, value) => {
                let value = self.expr(value);
                self.named(value, |this, value| this.match_one(value, pattern, fallback, rest))
            }
        }
    }

    fn is_true(&self, condition: &elaborated::Expr) -> bool {
        match condition {
            elaborated::Expr::Var(id) => *id == Id::Global(known::otherwise()),
            elaborated::Expr::Constructor(name) => *name == known::true_(),
            elaborated::Expr::Apply(function, arguments) => arguments.is_empty() && self.is_true(function),
            elaborated::Expr::Hole(hole) => self.is_true(&self.module.holes[*hole]),
            _ => false,
        }
    }
}
