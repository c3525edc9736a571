//! `case` expressions: those whose value is known, and those that stay.

use std::rc::Rc;

use heddle_types::core::{Arm, Case, Constructor, Expr, Literal, Pattern, Var};

use super::context::{Argument, Context, Shared};
use super::exclusion::Exclusion;
use super::output::{Fact, Prefix};
use super::{Meaning, Phase, Scope, Simplifier};
use crate::optimise::occurrence::fields;
use crate::optimise::summary::Kind;
use crate::optimise::usage::Usage;
use crate::walk::needs_no_thunk;

/// An arm's pattern and body, or with no pattern the default.
type Alternative<'a> = (Option<&'a Pattern>, &'a Expr);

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
            Fact::NoneOf(exclusion) => match case.arms.iter().find(|arm| exclusion.allows(&arm.pattern)) {
                None => case.default.as_ref(),
                Some(arm) if exclusion.choices(&case.arms) == Some(1) => {
                    let pattern = exclusion.remaining.get_or_init(|| self.pattern(&arm.pattern, scope));
                    for (&binder, &field) in fields(&arm.pattern).iter().zip(fields(pattern)) {
                        self.define(binder, scope, Meaning::Atom(Expr::Var(field)));
                    }
                    Some(&arm.body)
                }
                Some(_) => return self.examine(scrutinee, &exclusion, case, scope, context),
            },
            _ => return self.examine(scrutinee, &Exclusion::default(), case, scope, context),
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

    /// A `case` that has to run. If all its alternatives but one fail, the context is for that one alone.
    fn examine(
        &mut self,
        scrutinee: Expr,
        known: &Exclusion,
        case: &'a Case,
        scope: Scope<'a>,
        mut context: Context<'a>,
    ) -> Expr {
        let binder = self.output.fresh(Fact::Evaluated);
        let value = if let Expr::Var(variable) = scrutinee { variable } else { binder };
        self.define(case.binder, scope, Meaning::Atom(Expr::Var(value)));
        let exclusion = Rc::new(known.after(&case.arms));
        let arms = case.arms.iter().filter(|arm| known.allows(&arm.pattern)).map(|arm| (Some(&arm.pattern), &arm.body));
        let default = case.default.as_ref().filter(|_| exclusion.choices(&case.arms) != Some(0));
        let mut alternatives: Vec<Alternative> = arms.chain(default.map(|body| (None, body))).collect();

        let mut succeeding = (0..alternatives.len()).filter(|&index| !self.fails(alternatives[index].1, scope));
        let only = match (alternatives.len(), succeeding.next(), succeeding.next()) {
            (1, ..) => alternatives.pop(),
            (_, Some(index), None) => Some(alternatives.remove(index)),
            _ => None,
        };
        let shared =
            if only.is_some() { Shared::default() } else { self.share(std::mem::replace(&mut context, Context::Done)) };
        let mut result = Box::new(Case { scrutinee, binder, arms: Vec::new(), default: None });
        for (pattern, body) in alternatives {
            let pattern = pattern.map(|pattern| self.pattern(pattern, scope));
            let body = self.block(|this| {
                this.learn_alternative(&result.scrutinee, value, pattern.as_ref(), &exclusion);
                this.branch(body, scope, &shared)
            });
            match pattern {
                Some(pattern) => result.arms.push(Arm { pattern, body }),
                None => result.default = Some(body),
            }
        }
        let Some((pattern, body)) = only else {
            exclusion.absorb_default(&mut result);
            return Expr::Case(result);
        };
        let pattern = pattern.map(|pattern| self.pattern(pattern, scope));
        self.learn_alternative(&result.scrutinee, value, pattern.as_ref(), &exclusion);
        self.output.push(match pattern {
            Some(pattern) => {
                exclusion.absorb_default(&mut result);
                Prefix::Arm(result, pattern)
            }
            None if result.arms.is_empty() => Prefix::Force(result.scrutinee, binder),
            None => Prefix::Default(result, exclusion),
        });
        self.expr(body, scope, context)
    }

    /// Whether this part of the input is sure to raise an exception.
    pub fn fails(&mut self, expr: &'a Expr, scope: Scope<'a>) -> bool {
        match expr {
            Expr::Jump(label, _) if let Meaning::SuspendedPoint(point) = *self.meaning(*label, scope) => {
                self.globals.fails(&point.body)
            }
            _ => self.globals.fails(expr),
        }
    }

    /// Records what holds once a `case` has reached the arm with this pattern, or its default.
    fn learn_alternative(
        &mut self,
        scrutinee: &Expr,
        value: Var,
        pattern: Option<&Pattern>,
        exclusion: &Rc<Exclusion>,
    ) {
        self.learn_operands(scrutinee);
        let fact = match pattern {
            Some(Pattern::Constructor(constructor, fields)) => {
                Fact::Constructor(*constructor, fields.iter().copied().map(Expr::Var).collect())
            }
            // A `Double` that matches zero may be either of the two.
            Some(Pattern::Literal(Literal::Double(_))) => Fact::Evaluated,
            Some(Pattern::Literal(literal)) => Fact::Literal(literal.clone()),
            None if exclusion.is_empty() => Fact::Evaluated,
            None => Fact::NoneOf(exclusion.clone()),
        };
        self.output.learn(value, fact);
    }

    fn learn_operands(&mut self, expr: &Expr) {
        let Expr::Prim(prim, operands) = expr else { return };
        for (_, operand) in operands.iter().enumerate().filter(|&(index, _)| prim.evaluates(index)) {
            match *operand {
                Expr::Var(variable) if matches!(self.output.fact(variable), Fact::Unknown) => {
                    self.output.learn(variable, Fact::Evaluated);
                }
                _ => self.learn_operands(operand),
            }
        }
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

fn matches_literal(pattern: &Pattern, literal: &Literal) -> bool {
    match (pattern, literal) {
        (Pattern::Literal(Literal::Double(wanted)), Literal::Double(found)) => {
            f64::from_bits(*wanted) == f64::from_bits(*found)
        }
        (Pattern::Literal(wanted), _) => wanted == literal,
        (Pattern::Constructor(..), _) => false,
    }
}
