//! `case` expressions: those whose value is known, and those that stay.

use heddle_types::core::{Arm, Case, Constructor, Expr, Literal, Pattern};

use super::context::{Argument, Context};
use super::output::{Fact, Prefix};
use super::{Meaning, Phase, Scope, Simplifier};
use crate::optimise::summary::Kind;
use crate::optimise::usage::Usage;
use crate::optimise::walk::needs_no_thunk;

impl<'a> Simplifier<'a, '_> {
    /// A constructor that is taken apart at once is never built, and its unused fields are never simplified.
    pub fn construct(
        &mut self,
        constructor: Constructor,
        fields: &'a [Expr],
        scope: Scope<'a>,
        context: Context<'a>,
    ) -> Expr {
        let fields = Argument::suspend(fields, scope);
        match context {
            Context::Select(case, scope, next) if scope.usage(case.binder) == Usage::Dead => {
                self.take_constructor_arm(constructor, fields, case, scope, *next)
            }
            _ => {
                let fields = self.arguments(fields);
                self.rebuild(Expr::Construct(constructor, fields), context)
            }
        }
    }

    /// What is known of the value of an atom.
    pub fn fact_of(&mut self, atom: &Expr) -> Fact<'a> {
        match atom {
            Expr::Var(variable) => self.output.fact(*variable).clone(),
            Expr::Literal(Literal::String(_)) => Fact::Evaluated,
            Expr::Literal(literal) => Fact::Literal(literal.clone()),
            Expr::Construct(constructor, fields) if fields.is_empty() => Fact::Constructor(*constructor, [].into()),
            Expr::Global(name) if self.phase != Phase::Local => {
                let summary = self.globals.outline(*name);
                match &summary.kind {
                    Kind::Dictionary(constructor, fields) | Kind::Constructor(constructor, fields) => {
                        Fact::Constructor(*constructor, fields.clone())
                    }
                    _ if summary.arity > 0 => Fact::Evaluated,
                    _ => Fact::Unknown,
                }
            }
            _ => Fact::Unknown,
        }
    }

    pub fn select(&mut self, scrutinee: Expr, case: &'a Case, scope: Scope<'a>, context: Context<'a>) -> Expr {
        let scrutinee = if needs_no_thunk(&scrutinee) { self.name(scrutinee) } else { scrutinee };
        let body = match self.fact_of(&scrutinee) {
            Fact::Constructor(constructor, fields) => {
                self.define(case.binder, scope, Meaning::Atom(scrutinee));
                let fields = fields.iter().cloned().map(Argument::Simplified).collect();
                return self.take_constructor_arm(constructor, fields, case, scope, context);
            }
            Fact::Literal(literal) => {
                let arm = case.arms.iter().find(|arm| matches_literal(&arm.pattern, &literal));
                arm.map(|arm| &arm.body).or(case.default.as_ref())
            }
            Fact::Evaluated | Fact::Function { .. } if case.arms.is_empty() => case.default.as_ref(),
            _ => return self.examine(scrutinee, case, scope, context),
        };
        self.define(case.binder, scope, Meaning::Atom(scrutinee));
        self.take(body, scope, context)
    }

    fn take_constructor_arm(
        &mut self,
        constructor: Constructor,
        fields: Vec<Argument<'a>>,
        case: &'a Case,
        scope: Scope<'a>,
        context: Context<'a>,
    ) -> Expr {
        for arm in &case.arms {
            if let Pattern::Constructor(wanted, binders) = &arm.pattern
                && (wanted.tag, binders.len()) == (constructor.tag, fields.len())
            {
                binders.iter().zip(fields).for_each(|(&binder, field)| self.bind(binder, scope, field));
                return self.take(Some(&arm.body), scope, context);
            }
        }
        self.take(case.default.as_ref(), scope, context)
    }

    /// With no alternative, the types say that this place is never reached, so any value will do.
    fn take(&mut self, alternative: Option<&'a Expr>, scope: Scope<'a>, context: Context<'a>) -> Expr {
        self.has_changed = true;
        alternative.map_or(Expr::Literal(Literal::World), |body| self.expr(body, scope, context))
    }

    /// A `case` that has to run.
    fn examine(&mut self, scrutinee: Expr, case: &'a Case, scope: Scope<'a>, context: Context<'a>) -> Expr {
        let binder = self.output.fresh(Fact::Evaluated);
        let value = if let Expr::Var(variable) = scrutinee { variable } else { binder };
        self.define(case.binder, scope, Meaning::Atom(Expr::Var(value)));
        let learn = |this: &mut Self, pattern: Option<&Pattern>| this.output.learn(value, implied_by(pattern));
        let only = match (&case.arms[..], &case.default) {
            ([], Some(body)) => Some((None, body)),
            ([arm], None) => Some((Some(self.pattern(&arm.pattern, scope)), &arm.body)),
            _ => None,
        };
        if let Some((pattern, body)) = only {
            learn(self, pattern.as_ref());
            self.output.push(Prefix::Case { scrutinee, binder, pattern });
            return self.expr(body, scope, context);
        }
        let shared = self.share(context);
        let alternative = |this: &mut Self, pattern: Option<&Pattern>, body| {
            this.block(|this| {
                learn(this, pattern);
                this.branch(body, scope, &shared)
            })
        };
        let arm = |arm: &'a Arm| {
            let pattern = self.pattern(&arm.pattern, scope);
            Arm { body: alternative(self, Some(&pattern), &arm.body), pattern }
        };
        let arms = case.arms.iter().map(arm).collect();
        let default = case.default.as_ref().map(|body| alternative(self, None, body));
        Expr::Case(Box::new(Case { scrutinee, binder, arms, default }))
    }

    pub fn pattern(&mut self, pattern: &Pattern, scope: Scope<'a>) -> Pattern {
        let Pattern::Constructor(constructor, fields) = pattern else { return pattern.clone() };
        let rename = |(index, &field)| {
            self.rename(field, scope, if is_strict(*constructor, index) { Fact::Evaluated } else { Fact::Unknown })
        };
        Pattern::Constructor(*constructor, fields.iter().enumerate().map(rename).collect())
    }
}

pub fn is_strict(constructor: Constructor, field: usize) -> bool {
    constructor.strict.checked_shr(field as u32).is_some_and(|bits| bits & 1 == 1)
}

/// What is known of a value that has reached this arm, or the default.
fn implied_by<'a>(pattern: Option<&Pattern>) -> Fact<'a> {
    match pattern {
        Some(Pattern::Constructor(constructor, fields)) => {
            Fact::Constructor(*constructor, fields.iter().copied().map(Expr::Var).collect())
        }
        // A `Double` that matches zero may be either of the two.
        None | Some(Pattern::Literal(Literal::Double(_))) => Fact::Evaluated,
        Some(Pattern::Literal(literal)) => Fact::Literal(literal.clone()),
    }
}

fn matches_literal(pattern: &Pattern, literal: &Literal) -> bool {
    match (pattern, literal) {
        (Pattern::Literal(Literal::Double(wanted)), Literal::Double(found)) => {
            f64::from_bits(*wanted) == f64::from_bits(*found)
        }
        (Pattern::Literal(wanted), _) => wanted == literal,
        (Pattern::Constructor(..), _) => false,
    }
}
