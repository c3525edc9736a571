//! What happens to the value of the expression that is being simplified.

use heddle_types::core::{Arm, Case, Effects, Expr, JoinPoint, Var};

use super::output::{Fact, Prefix};
use super::{Meaning, Scope, Simplifier};
use crate::optimise::occurrence::{Template, fields};
use crate::optimise::usage::Usage;
use crate::walk::{WORLD, fits};

/// A `case` with more arms than this is never copied, not even with jumps for its arms.
pub const MOST_COPIED_ARMS: usize = 6;
/// Code of this size costs no more than a jump to it.
pub const JUMP_SIZE: usize = 5;

pub enum Argument<'a> {
    Suspended(&'a Expr, Scope<'a>),
    Simplified(Expr),
}

impl<'a> Argument<'a> {
    pub fn suspend(arguments: &'a [Expr], scope: Scope<'a>) -> Vec<Argument<'a>> {
        arguments.iter().map(|argument| Argument::Suspended(argument, scope)).collect()
    }

    pub fn expr(&self) -> &Expr {
        match self {
            Argument::Suspended(expr, _) => expr,
            Argument::Simplified(expr) => expr,
        }
    }
}

pub enum Context<'a> {
    Done,
    /// The next context is never another `Apply`.
    Apply(Vec<Argument<'a>>, Box<Context<'a>>),
    Select(&'a Case, Scope<'a>, Box<Context<'a>>),
    Then(Then<'a>, Box<Context<'a>>),
}

/// An [`Expr::Bind`] without its action.
#[derive(Clone, Copy)]
pub struct Then<'a> {
    pub result: Var,
    pub rest: &'a Expr,
    pub effects: Effects,
    pub scope: Scope<'a>,
}

/// A context that is cheap to put in each branch of a `case`, since all its bulk has gone into join points.
#[derive(Clone, Default)]
pub struct Shared<'a> {
    atoms: Vec<Expr>,
    /// A `case` or bind whose subject is a placeholder.
    consumer: Option<&'a Template>,
}

impl<'a> Context<'a> {
    pub fn applied(self, mut arguments: Vec<Argument<'a>>) -> Self {
        match self {
            _ if arguments.is_empty() => self,
            Context::Apply(later, next) => {
                arguments.extend(later);
                Context::Apply(arguments, next)
            }
            _ => Context::Apply(arguments, Box::new(self)),
        }
    }

    pub fn into_arguments(self) -> (Vec<Argument<'a>>, Self) {
        match self {
            Context::Apply(arguments, next) => (arguments, *next),
            _ => (Vec::new(), self),
        }
    }

    /// The context of the subject of a `case` or bind.
    pub fn after(consumer: &'a Expr, scope: Scope<'a>, next: Self) -> Self {
        match *consumer {
            Expr::Case(ref case) => Context::Select(case, scope, Box::new(next)),
            Expr::Bind { result, ref rest, effects, .. } => {
                Context::Then(Then { result, rest, effects, scope }, Box::new(next))
            }
            _ => unreachable!("only a case or a bind has a subject"),
        }
    }
}

impl<'a> Simplifier<'a, '_> {
    /// Puts a simplified expression in its context.
    pub fn rebuild(&mut self, expr: Expr, context: Context<'a>) -> Expr {
        match context {
            Context::Done => expr,
            Context::Apply(arguments, next) => {
                let call = expr.apply(self.arguments(arguments));
                self.rebuild(call, *next)
            }
            Context::Select(case, scope, next) => self.select(expr, case, scope, *next),
            Context::Then(Then { result, rest, effects, scope }, next) => {
                let result = self.rename(result, scope, Fact::Unknown);
                self.output.push(Prefix::Bind { result, action: expr, effects });
                self.expr(rest, scope, *next)
            }
        }
    }

    pub fn share(&mut self, context: Context<'a>) -> Shared<'a> {
        match context {
            Context::Done => Shared::default(),
            Context::Apply(arguments, next) => {
                let atoms = arguments.into_iter().map(|argument| self.atomise(argument)).collect();
                Shared { atoms, ..self.share(*next) }
            }
            Context::Select(case, scope, next) => self.share_case(case, scope, *next),
            Context::Then(Then { result, rest, effects, scope }, next) => {
                let result = self.rename(result, scope, Fact::Unknown);
                let rest = self.block(|this| this.expr(rest, scope, *next));
                let rest = Box::new(self.outline(vec![result], rest));
                self.shared(Expr::Bind { result, action: Box::new(WORLD), rest, effects })
            }
        }
    }

    fn share_case(&mut self, case: &'a Case, scope: Scope<'a>, next: Context<'a>) -> Shared<'a> {
        if case.arms.is_empty() || case.arms.len() > MOST_COPIED_ARMS {
            let binder = self.output.fresh(Fact::Evaluated);
            let body = self.block(|this| this.select(Expr::Var(binder), case, scope, next));
            let body = self.outline(vec![binder], body);
            return self.shared(WORLD.force(binder, body));
        }
        let next = self.share(next);
        let case = self.outline_arms(case, None, &[], scope, &next);
        self.shared(Expr::Case(Box::new(case)))
    }

    /// A `case` with a placeholder for its subject, whose alternatives are small. `alias` is a variable that means the
    /// same as its binder. Each of `passed` is a variable of the input, and one of the output that holds its value
    /// where the `case` is but not where the join points are.
    pub fn outline_arms(
        &mut self,
        case: &'a Case,
        alias: Option<Var>,
        passed: &[(Var, Var)],
        scope: Scope<'a>,
        next: &Shared<'a>,
    ) -> Case {
        let binder = self.output.fresh(Fact::Evaluated);
        let is_named = scope.usage(case.binder) != Usage::Dead || alias.is_some();
        let alternative = |this: &mut Self, mut parameters: Vec<Var>, body: &'a Expr| {
            let value = this.rename(case.binder, scope, Fact::Evaluated);
            alias.inspect(|&alias| this.define(alias, scope, Meaning::Atom(Expr::Var(value))));
            let renamed = passed.iter().map(|&(input, outer)| (this.rename(input, scope, Fact::Unknown), outer));
            let renamed: Vec<(Var, Var)> = renamed.chain(is_named.then_some((value, binder))).collect();
            parameters.extend(renamed.iter().map(|&(inner, _)| inner));
            let body = this.branch(body, scope, next);
            let jump = this.outline(parameters, body);
            renamed
                .iter()
                .fold(jump, |jump, &(inner, outer)| Expr::Let(inner, Box::new(Expr::Var(outer)), Box::new(jump)))
        };
        let mut arms = Vec::new();
        for arm in &case.arms {
            let pattern = self.pattern(&arm.pattern, scope);
            let renamed = fields(&arm.pattern).iter().zip(fields(&pattern));
            let live = renamed.filter(|&(&field, _)| scope.usage(field) != Usage::Dead).map(|(_, &field)| field);
            arms.push(Arm { body: alternative(self, live.collect(), &arm.body), pattern });
        }
        let default = case.default.as_ref().map(|default| alternative(self, Vec::new(), default));
        Case { scrutinee: WORLD, binder, arms, default }
    }

    /// Gives a small expression that does what `body` does: itself, or a jump to a new join point.
    fn outline(&mut self, parameters: Vec<Var>, body: Expr) -> Expr {
        if fits(&body, JUMP_SIZE) {
            return body;
        }
        let label = self.output.fresh(Fact::Unknown);
        let jump = Expr::Jump(label, parameters.iter().copied().map(Expr::Var).collect());
        self.output.push(Prefix::Join(vec![JoinPoint { label, parameters, body }], false));
        jump
    }

    fn shared(&mut self, consumer: Expr) -> Shared<'a> {
        self.has_changed = true;
        Shared { atoms: Vec::new(), consumer: Some(self.keep(Template::open(consumer))) }
    }

    pub fn reopen(&mut self, shared: &Shared<'a>, depth: u32) -> Context<'a> {
        let consumer = shared.consumer.map_or(Context::Done, |template| {
            Context::after(&template.term.body, self.enter(template, depth), Context::Done)
        });
        consumer.applied(shared.atoms.iter().cloned().map(Argument::Simplified).collect())
    }

    /// Simplifies one of the expressions that share a context.
    pub fn branch(&mut self, body: &'a Expr, scope: Scope<'a>, shared: &Shared<'a>) -> Expr {
        let context = self.reopen(shared, scope.depth);
        self.block(|this| this.expr(body, scope, context))
    }
}
