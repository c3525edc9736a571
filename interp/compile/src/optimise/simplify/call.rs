//! Calls: beta reduction, and when to specialise or inline the function.

use heddle_types::core::{Expr, Inline, Name, Var};

use super::context::{Argument, Context};
use super::output::{self, Fact};
use super::{Phase, Scope, Simplifier};
use crate::optimise::specialise::Slot;
use crate::optimise::summary::{Kind, Summary};
use crate::optimise::usage::Usage;
use crate::optimise::walk::{WORLD, everywhere, fits, is_world};

/// The largest function that is inlined at any call.
const SMALL: usize = 24;
/// The largest where it is given a constructor, or where its result is examined.
const REVEALING: usize = 48;
/// The largest where it is given a function.
const HIGHER_ORDER: usize = 120;
/// Inlining stops here, since a function can be made to call itself with no recursive binding.
const DEEPEST_INLINING: u32 = 16;

/// Whether any call might inline this local function.
pub fn worth_keeping(parameters: &[Var], body: &Expr) -> bool {
    let calls_parameter = || {
        let mut found = false;
        everywhere(body, &mut |expr| {
            found |= matches!(expr, Expr::Apply(function, _) if matches!(**function, Expr::Var(name) if parameters.contains(&name)));
        });
        found
    };
    fits(body, SMALL) || fits(body, HIGHER_ORDER) && calls_parameter()
}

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
                if let Fact::Function { arity, is_action, template } = *self.output.fact(*variable) =>
            {
                let (arguments, context) = self.resolved_arguments(context);
                if arguments.len() < arity {
                    return self.partial_call(atom, arguments, (arity, is_action), depth, context);
                }
                match template {
                    Some(template)
                        if self.pays(template.size, &arguments, &context) && self.afford(template.size, depth) =>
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
        if self.phase == Phase::Local {
            return self.rebuild(Expr::Global(name), context);
        }
        let (mut arguments, context) = self.resolved_arguments(context);
        let outline = self.globals.outline(name);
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
            arguments.truncate(summary.arity);
            return Expr::Global(name).apply(self.arguments(arguments));
        }
        let is_wanted = match summary.inline {
            _ if is_held || summary.is_recursive => false,
            _ if matches!(summary.kind, Kind::Selector | Kind::Method) => true,
            _ if summary.arity == 0 => false,
            Inline::Always => true,
            Inline::Never => false,
            Inline::Unspecified => self.pays(summary.size, &arguments, &context),
        };
        if is_wanted
            && self.afford(summary.size, depth)
            && let Some(template) = self.globals.template(name)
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
            if is_dictionary && let Argument::Suspended(expr, scope) = *argument {
                *argument = Argument::Simplified(self.argument(Argument::Suspended(expr, scope)));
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

    fn pays(&mut self, size: usize, arguments: &[Argument<'a>], context: &Context<'a>) -> bool {
        if size <= SMALL || size > HIGHER_ORDER {
            return size <= SMALL;
        }
        let is_examined = matches!(context, Context::Select(case, ..) if !case.arms.is_empty());
        let limit = arguments.iter().map(|argument| self.limit_with(argument)).max().unwrap_or(SMALL);
        size <= limit || is_examined && size <= REVEALING
    }

    fn limit_with(&mut self, argument: &Argument<'a>) -> usize {
        match argument {
            Argument::Simplified(Expr::Var(variable)) => match self.output.fact(*variable) {
                Fact::Function { .. } => HIGHER_ORDER,
                Fact::Constructor(..) => REVEALING,
                _ => SMALL,
            },
            _ => match argument.expr() {
                Expr::Lambda(..) => HIGHER_ORDER,
                Expr::Global(name) if self.globals.outline(*name).arity > 0 => HIGHER_ORDER,
                Expr::Construct(..) => REVEALING,
                _ => SMALL,
            },
        }
    }

    fn afford(&mut self, size: usize, depth: u32) -> bool {
        let is_affordable = depth < DEEPEST_INLINING && size <= *self.budget;
        if is_affordable {
            *self.budget -= size;
        }
        is_affordable
    }
}
