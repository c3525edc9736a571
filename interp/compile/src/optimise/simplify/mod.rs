//! The simplifier: inlining, beta reduction, case-of-known-constructor, case-of-case and constant folding.
//!
//! It reads a [`Template`] and writes a new term, with fresh variables. Each expression is simplified at most once,
//! in the [`Context`] that consumes its value, and an argument waits until its parameter is met. So a pass is linear
//! in what it reads and inlines.

mod binding;
mod call;
mod case;
mod context;
mod exclusion;
mod fold;
mod inline;
mod join;
mod output;

use std::rc::Rc;

use heddle_types::core::{Constructor, Expr, JoinPoint, Literal, Var};
use heddle_types::prim::Prim;
use typed_arena::Arena;

use super::globals::Globals;
use super::occurrence::Template;
use super::term::Term;
use super::usage::Usage;
use crate::walk::{is_atom, pass_on, runs_once};
use context::{Argument, Context};
use output::{Fact, Output};

/// Which globals may be inlined and specialised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// All but those that fusion has yet to look for.
    Early,
    Late,
    /// None.
    Local,
}

/// Simplifies a term until it is stable, or for `rounds` passes. Inlining spends `budget`, in nodes.
pub fn simplify(globals: &mut Globals, source: &Template, phase: Phase, rounds: usize, budget: &mut usize) -> Template {
    let arena = Arena::new();
    let mut simplifier = Simplifier {
        globals,
        arena: &arena,
        phase,
        budget,
        meanings: Vec::new(),
        output: Output::new(),
        has_changed: false,
    };
    let scope = simplifier.enter(source, 0);
    let body = simplifier.block(|simplifier| simplifier.expr(&source.term.body, scope, Context::Done));
    let has_changed = simplifier.has_changed;
    let result = Template::new(Term { body, variables: simplifier.output.variables });
    drop(arena);
    if has_changed && rounds > 1 { simplify(globals, &result, phase, rounds - 1, budget) } else { result }
}

struct Simplifier<'a, 'g> {
    globals: &'g mut Globals,
    /// Keeps alive the templates that are being read.
    arena: &'a Arena<Rc<Template>>,
    phase: Phase,
    budget: &'g mut usize,
    /// A stretch for each [`Scope`].
    meanings: Vec<Meaning<'a>>,
    output: Output<'a>,
    /// Whether another pass may find more to do.
    has_changed: bool,
}

/// One reading of a template. It meets each binder once, so a variable has one meaning in it.
#[derive(Clone, Copy)]
struct Scope<'a> {
    template: &'a Template,
    /// Where its stretch of [`Simplifier::meanings`] starts.
    start: u32,
    /// How many inlinings led here.
    depth: u32,
}

impl Scope<'_> {
    fn usage(self, variable: Var) -> Usage {
        self.template.usage[variable]
    }
}

/// What a variable or label of the input stands for.
#[derive(Clone)]
enum Meaning<'a> {
    Unbound,
    Atom(Expr),
    /// To be simplified at the variable's one mention.
    Suspended(&'a Expr, Scope<'a>),
    /// Simplified already, and small enough to put at every mention.
    Copy(&'a Template),
    /// A join point of the output, which has only the live parameters of this one.
    Label(Var, &'a JoinPoint),
    /// A join point to be simplified at its one jump.
    SuspendedPoint(&'a JoinPoint),
    /// A join point that is small enough to put at every jump, as a lambda.
    CopiedPoint(&'a Template),
}

impl<'a> Simplifier<'a, '_> {
    fn keep(&self, template: impl Into<Rc<Template>>) -> &'a Template {
        self.arena.alloc(template.into())
    }

    fn enter(&mut self, template: &'a Template, depth: u32) -> Scope<'a> {
        let scope = Scope { template, start: self.meanings.len() as u32, depth };
        self.meanings.resize(self.meanings.len() + template.term.variables.count(), Meaning::Unbound);
        for free in &template.free {
            self.define(free.inside, scope, Meaning::Atom(Expr::Var(free.outside)));
        }
        scope
    }

    fn meaning(&self, variable: Var, scope: Scope<'a>) -> &Meaning<'a> {
        &self.meanings[(scope.start + variable.0) as usize]
    }

    fn define(&mut self, variable: Var, scope: Scope<'a>, meaning: Meaning<'a>) {
        self.meanings[(scope.start + variable.0) as usize] = meaning;
    }

    /// Gives a binder of the input its variable in the output.
    fn rename(&mut self, binder: Var, scope: Scope<'a>, fact: Fact<'a>) -> Var {
        if binder == Var::WORLD {
            return binder;
        }
        let fresh = self.output.fresh(fact);
        self.define(binder, scope, Meaning::Atom(Expr::Var(fresh)));
        fresh
    }

    /// Builds an expression that no binding may leave.
    fn block(&mut self, build: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mark = self.output.mark();
        let last = build(self);
        self.output.close(mark, last)
    }

    fn inline(&mut self, template: &'a Template, depth: u32, context: Context<'a>) -> Expr {
        let scope = self.enter(template, depth);
        self.expr(&template.term.body, scope, context)
    }

    /// Gives the last part of the result. What comes before it is left in [`Simplifier::output`].
    fn expr(&mut self, expr: &'a Expr, scope: Scope<'a>, context: Context<'a>) -> Expr {
        match expr {
            Expr::Var(variable) => match *self.meaning(*variable, scope) {
                Meaning::Atom(ref atom) => self.atom(atom.clone(), scope.depth, context),
                Meaning::Suspended(expr, scope) => self.expr(expr, scope, context),
                Meaning::Copy(template) => self.inline(template, scope.depth, context),
                _ => unreachable!("a variable is bound, and is not a label"),
            },
            Expr::Global(name) => self.global(*name, scope.depth, context),
            Expr::Literal(Literal::String(text)) if text.is_empty() => self.rebuild(nil(), context),
            Expr::Literal(_) => self.rebuild(expr.clone(), context),
            Expr::Construct(constructor, fields) => self.construct(*constructor, fields, scope, context),
            Expr::List(items) => self.list(items, scope, context),
            Expr::Prim(prim, arguments) => self.primitive(*prim, arguments, scope, context),
            Expr::Apply(function, arguments) => {
                self.expr(function, scope, context.applied(Argument::suspend(arguments, scope)))
            }
            Expr::Lambda(parameters, body) => self.lambda(parameters, body, scope, context),
            Expr::Let(variable, definition, body) => {
                self.bind(*variable, scope, Argument::Suspended(definition, scope));
                self.expr(body, scope, context)
            }
            Expr::LetRec(group, body) => {
                self.bind_group(group, scope);
                self.expr(body, scope, context)
            }
            Expr::Case(case) => self.expr(&case.scrutinee, scope, Context::Select(case, scope, Box::new(context))),
            Expr::Join { points, recursive, body } => self.join(points, *recursive, body, scope, context),
            Expr::Jump(label, arguments) => self.jump(*label, arguments, scope, context),
            Expr::Bind { action, .. } => self.expr(action, scope, Context::after(expr, scope, context)),
            Expr::Return(result) => match context {
                Context::Then(then, context) => {
                    self.has_changed = true;
                    self.bind(then.result, then.scope, Argument::Suspended(result, scope));
                    self.expr(then.rest, then.scope, *context)
                }
                _ => {
                    let result = self.argument(Argument::Suspended(result, scope));
                    self.rebuild(Expr::Return(Box::new(result)), context)
                }
            },
        }
    }

    fn list(&mut self, items: &'a [Expr], scope: Scope<'a>, context: Context<'a>) -> Expr {
        let mut items = self.arguments(Argument::suspend(items, scope));
        let list = match context {
            _ if items.is_empty() => nil(),
            Context::Select(..) => {
                let first = items.remove(0);
                let rest = if items.is_empty() { nil() } else { Expr::List(items) };
                Expr::Construct(Constructor::cons(), vec![first, rest])
            }
            _ => Expr::List(items),
        };
        self.rebuild(list, context)
    }

    fn primitive(&mut self, prim: Prim, arguments: &'a [Expr], scope: Scope<'a>, context: Context<'a>) -> Expr {
        if let Some((matcher, subject)) = self.tag_comparison(prim, arguments, scope) {
            return self.inline(self.keep(matcher), scope.depth, context.applied(vec![subject]));
        }
        let mut operands = Vec::with_capacity(arguments.len());
        for (index, argument) in arguments.iter().enumerate() {
            let argument = self.resolve(Argument::Suspended(argument, scope));
            let operand = match (runs_once(prim, index), argument) {
                (Some(arity), Argument::Suspended(action, scope)) if !is_atom(action) => {
                    self.expand(arity, true, |this, context| this.expr(action, scope, context))
                }
                (None, Argument::Suspended(operand, scope)) if prim.evaluates(index) => {
                    let mark = self.output.mark();
                    let last = self.expr(operand, scope, Context::Done);
                    let earlier = operands.iter_mut().enumerate().filter(|&(index, _)| prim.evaluates(index));
                    self.output.float_operand(mark, last, earlier.map(|(_, operand)| operand))
                }
                (_, argument) => self.argument(argument),
            };
            operands.push(operand);
        }
        match self.fold(prim, &operands) {
            Some(value) => self.rebuild(value, context),
            None if matches!(prim, Prim::Raise | Prim::RaiseIO) => Expr::Prim(prim, operands),
            None => self.rebuild(Expr::Prim(prim, operands), context),
        }
    }

    /// Makes a lambda of `arity` new parameters, whose body is what `build` makes when it is applied to them.
    fn expand(&mut self, arity: usize, is_action: bool, build: impl FnOnce(&mut Self, Context<'a>) -> Expr) -> Expr {
        let parameters = self.output.parameters(arity, is_action);
        let arguments = parameters.iter().map(|&parameter| Argument::Simplified(pass_on(parameter))).collect();
        let body = self.block(|this| build(this, Context::Done.applied(arguments)));
        output::lambda(parameters, body)
    }
}

fn nil() -> Expr {
    Expr::Construct(Constructor::nil(), Vec::new())
}
