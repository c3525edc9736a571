//! Whether a call is worth inlining.

use heddle_types::core::Expr;

use super::Simplifier;
use super::context::{Argument, Context};
use super::output::Fact;
use crate::optimise::guidance::Guidance;

/// The largest function that is inlined at any call.
const SMALL: usize = 28;
/// The largest where it is given a constructor or literal to examine, or where its result is examined.
const REVEALING: usize = 56;
/// The largest where it is given a function to call.
const HIGHER_ORDER: usize = 130;
/// The largest where it is given a function to call in a loop.
pub const HIGHER_ORDER_LOOP: usize = 300;
/// Inlining stops here, since a function can be made to call itself with no recursive binding.
const DEEPEST_INLINING: u32 = 16;

/// Whether any call might inline this local function.
pub fn worth_keeping(guidance: Guidance) -> bool {
    match guidance.called.is_empty() {
        true => guidance.size <= SMALL && !guidance.has_loop,
        false => guidance.size <= HIGHER_ORDER,
    }
}

impl<'a> Simplifier<'a, '_> {
    pub fn pays(&mut self, guidance: Guidance, arguments: &mut [Argument<'a>], context: &Context<'a>) -> bool {
        let Guidance { size, called, examined, has_loop } = guidance;
        if has_loop {
            return self.pays_for_loop(guidance, arguments);
        }
        let is_examined = matches!(context, Context::Select(case, ..) if !case.arms.is_empty());
        if size <= SMALL || is_examined && size <= REVEALING {
            return true;
        }
        // A call that computes a function is as good as a lambda: it will be given all its arguments at once.
        arguments.iter().enumerate().any(|(place, argument)| {
            size <= HIGHER_ORDER && called.contains(place) && (self.is_function(argument) || is_call(argument))
                || size <= REVEALING && examined.contains(place) && self.is_known(argument)
        })
    }

    pub fn pays_for_loop(&mut self, guidance: Guidance, arguments: &mut [Argument<'a>]) -> bool {
        let mut called = arguments.iter_mut().enumerate().filter(|&(place, _)| guidance.called.contains(place));
        guidance.size <= HIGHER_ORDER_LOOP
            && called.any(|(_, argument)| {
                // Only simplifying a call shows whether it is a partial application.
                if is_call(argument) {
                    self.simplify_in_place(argument);
                }
                self.is_function(argument)
            })
    }

    fn is_function(&mut self, argument: &Argument<'a>) -> bool {
        match argument {
            Argument::Simplified(Expr::Var(variable)) => matches!(self.output.fact(*variable), Fact::Function { .. }),
            _ => match argument.expr() {
                Expr::Global(name) => self.globals.outline(*name).arity > 0,
                expr => matches!(expr, Expr::Lambda(..)),
            },
        }
    }

    fn is_known(&self, argument: &Argument<'a>) -> bool {
        match argument {
            Argument::Simplified(Expr::Var(variable)) => {
                matches!(self.output.fact(*variable), Fact::Constructor(..) | Fact::Literal(_))
            }
            _ => matches!(argument.expr(), Expr::Construct(..) | Expr::List(_) | Expr::Literal(_)),
        }
    }

    /// Takes the cost of an inlining from the budget, if it is there.
    pub fn afford(&mut self, size: usize, depth: u32) -> bool {
        let is_affordable = depth < DEEPEST_INLINING && size <= *self.budget;
        if is_affordable {
            *self.budget -= size;
        }
        is_affordable
    }
}

fn is_call(argument: &Argument) -> bool {
    matches!(argument.expr(), Expr::Apply(..))
}
