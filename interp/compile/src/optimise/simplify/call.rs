//! Calls: beta reduction, and when to specialise or inline the function.

use heddle_types::core::{Constructor, Expr, Inline, Name, Var};

use super::context::{Argument, Context};
use super::output::{self, Fact};
use super::{Phase, Scope, Simplifier};
use crate::optimise::known::KNOWN;
use crate::optimise::specialise::Slot;
use crate::optimise::summary::{Kind, Summary};
use crate::optimise::usage::Usage;
use crate::walk::{WORLD, is_world};

impl<'a> Simplifier<'a, '_> {
    pub fn lambda(&mut self, parameters: &'a [Var], body: &'a Expr, scope: Scope<'a>, context: Context<'a>) -> Expr {
        let (mut arguments, context) = context.into_arguments();
        self.has_changed |= !arguments.is_empty();
        if arguments.len() >= parameters.len() {
            let extra = arguments.split_off(parameters.len());
            parameters.iter().zip(arguments).for_each(|(&parameter, argument)| self.bind(parameter, scope, argument));
            return self.expr(body, scope, context.applied(extra));
        }
        let (given, missing) = parameters.split_at(arguments.len());
        for (&parameter, argument) in given.iter().zip(arguments) {
            // What is left of the lambda may be called many times.
            let usage = if scope.usage(parameter) == Usage::Dead { Usage::Dead } else { Usage::Many };
            self.bind_as(usage, parameter, scope, argument);
        }
        let missing = missing.iter().map(|&parameter| self.rename(parameter, scope, Fact::Unknown)).collect();
        let body = self.block(|this| this.expr(body, scope, Context::Done));
        self.rebuild(output::lambda(missing, body), context)
    }

    pub fn atom(&mut self, atom: Expr, depth: u32, context: Context<'a>) -> Expr {
        match (&atom, &context) {
            (Expr::Global(name), _) => self.global(*name, depth, context),
            (Expr::Var(variable), Context::Apply(..))
                if let Fact::Function { arity, is_action, unfolding } = *self.output.fact(*variable) =>
            {
                let (mut arguments, context) = self.resolved_arguments(context);
                if arguments.len() < arity {
                    return self.partial_call(atom, arguments, (arity, is_action), depth, context);
                }
                match unfolding {
                    Some((template, guidance))
                        if self.pays(guidance, &mut arguments, &context) && self.afford(template.size, depth) =>
                    {
                        self.inline(template, depth + 1, context.applied(arguments))
                    }
                    _ => self.rebuild(atom, context.applied(arguments)),
                }
            }
            _ => self.rebuild(atom, context),
        }
    }

    pub fn global(&mut self, name: Name, depth: u32, context: Context<'a>) -> Expr {
        let (mut arguments, context) = self.resolved_arguments(context);
        let outline = self.globals.outline(name);
        if outline.diverges && arguments.len() >= outline.arity {
            arguments.truncate(outline.arity);
            return Expr::Global(name).apply(self.arguments(arguments));
        }
        if self.phase == Phase::Local {
            return self.rebuild(Expr::Global(name), context.applied(arguments));
        }
        if self.phase == Phase::Late && name == KNOWN.foldr && arguments.len() == 3 && self.is_cons(&arguments[0]) {
            let lists = arguments.drain(1..).rev().collect();
            return self.rebuild(Expr::Global(KNOWN.append), context.applied(lists));
        }
        let is_held = self.phase == Phase::Early && outline.awaits_fusion;
        if !is_held && let Some(special) = self.specialise(name, &outline, &mut arguments) {
            self.has_changed = true;
            return self.global(special, depth, context.applied(arguments));
        }
        let summary = self.globals.summary(name);
        if let Kind::Alias(atom) = &summary.kind {
            return self.atom(atom.clone(), depth, context.applied(arguments));
        }
        if arguments.is_empty() && summary.arity > 0 {
            return self.rebuild(Expr::Global(name), context);
        }
        if arguments.len() < summary.arity {
            return self.partial_call(
                Expr::Global(name),
                arguments,
                (summary.arity, summary.is_action),
                depth,
                context,
            );
        }
        if summary.diverges {
            return self.global(name, depth, context.applied(arguments));
        }
        let is_wanted = match summary.inline {
            _ if is_held => false,
            _ if summary.is_recursive => {
                summary.inline != Inline::Never && self.pays_for_loop(summary.guidance, &mut arguments)
            }
            _ if matches!(summary.kind, Kind::Selector | Kind::Method) => true,
            _ if summary.arity == 0 => false,
            Inline::Always => true,
            Inline::Never => false,
            Inline::Unspecified => self.pays(summary.guidance, &mut arguments, &context),
        };
        if is_wanted
            && self.afford(summary.guidance.size, depth)
            && let Some(template) = self.globals.unfolding(name)
        {
            self.has_changed = true;
            return self.inline(self.keep(template), depth + 1, context.applied(arguments));
        }
        self.rebuild(Expr::Global(name), context.applied(arguments))
    }

    fn resolved_arguments(&self, context: Context<'a>) -> (Vec<Argument<'a>>, Context<'a>) {
        let (arguments, context) = context.into_arguments();
        (arguments.into_iter().map(|argument| self.resolve(argument)).collect(), context)
    }

    /// A partial application becomes a lambda around a full one, with its arguments shared outside.
    fn partial_call(
        &mut self,
        function: Expr,
        arguments: Vec<Argument<'a>>,
        (arity, is_action): (usize, bool),
        depth: u32,
        context: Context<'a>,
    ) -> Expr {
        self.has_changed = true;
        let atoms: Vec<_> =
            arguments.into_iter().map(|argument| Argument::Simplified(self.atomise(argument))).collect();
        let lambda =
            self.expand(arity - atoms.len(), is_action, |this, rest| this.atom(function, depth, rest.applied(atoms)));
        self.rebuild(lambda, context)
    }

    /// Finds a copy of the function that suits this call, and leaves the arguments that the copy takes.
    fn specialise(&mut self, name: Name, outline: &Summary, arguments: &mut Vec<Argument<'a>>) -> Option<Name> {
        if arguments.is_empty() || matches!(outline.kind, Kind::Selector | Kind::Method) {
            return None;
        }
        let mut slots = Vec::with_capacity(arguments.len());
        for (index, argument) in arguments.iter_mut().enumerate() {
            let is_dictionary = index < outline.dictionaries;
            if is_dictionary {
                self.simplify_in_place(argument);
            }
            slots.push(match *argument.expr() {
                Expr::Global(global) if is_dictionary || self.globals.is_dictionary(global) => Slot::Dictionary(global),
                ref expr if is_world(expr) => Slot::World,
                _ => Slot::Any,
            });
        }
        let special = self.globals.specialise(name, &mut slots)?;
        let mut slots = slots.into_iter();
        arguments.retain(|_| slots.next().is_none_or(|slot| slot == Slot::Any));
        if special.takes_world {
            arguments.insert(0, Argument::Simplified(WORLD));
        }
        Some(special.name)
    }

    /// A fold with `(:)` that did not fuse needs no loop of its own.
    fn is_cons(&self, argument: &Argument<'a>) -> bool {
        let function = match argument {
            Argument::Simplified(Expr::Var(variable)) => match self.output.fact(*variable) {
                Fact::Function { unfolding: Some((template, _)), .. } => &template.term.body,
                _ => return false,
            },
            _ => argument.expr(),
        };
        let Expr::Lambda(parameters, body) = function else { return false };
        let Expr::Construct(constructor, fields) = &**body else { return false };
        parameters.iter().copied().map(Expr::Var).eq(fields.iter().cloned()) && *constructor == Constructor::cons()
    }
}
