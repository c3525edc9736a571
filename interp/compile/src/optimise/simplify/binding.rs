//! Arguments and `let`s: which are inlined, and which get a variable.

use heddle_types::core::{Expr, Var};

use super::context::{Argument, Context};
use super::inline::{HIGHER_ORDER_LOOP, worth_keeping};
use super::output::{Fact, Prefix};
use super::{Meaning, Scope, Simplifier};
use crate::optimise::guidance::Guidance;
use crate::optimise::occurrence::Template;
use crate::optimise::usage::Usage;
use crate::walk::{fits, is_atom, needs_no_thunk, selected_record};

/// A thunk of this size is made in each branch that needs it, and not before them all.
const COPIED_THUNK_SIZE: usize = 10;

impl<'a> Simplifier<'a, '_> {
    /// Looks through variables to the atom or the expression that an argument stands for.
    pub fn resolve(&self, argument: Argument<'a>) -> Argument<'a> {
        match argument {
            Argument::Suspended(Expr::Var(variable), scope) => match *self.meaning(*variable, scope) {
                Meaning::Atom(ref atom) => Argument::Simplified(atom.clone()),
                Meaning::Suspended(expr, scope) => self.resolve(Argument::Suspended(expr, scope)),
                _ => argument,
            },
            _ => argument,
        }
    }

    /// Simplifies an expression that stays where it is.
    pub fn argument(&mut self, argument: Argument<'a>) -> Expr {
        match argument {
            Argument::Suspended(expr, scope) => self.value(expr, scope, true),
            Argument::Simplified(expr) => expr,
        }
    }

    pub fn simplify_in_place(&mut self, argument: &mut Argument<'a>) {
        if let Argument::Suspended(expr, scope) = *argument {
            *argument = Argument::Simplified(self.value(expr, scope, true));
        }
    }

    pub fn arguments(&mut self, arguments: Vec<Argument<'a>>) -> Vec<Expr> {
        arguments.into_iter().map(|argument| self.argument(argument)).collect()
    }

    /// If only `let`s stand between the expression and a value, they float out, and no thunk is needed.
    /// If it `is_eager`, so does a little arithmetic.
    fn value(&mut self, expr: &'a Expr, scope: Scope<'a>, is_eager: bool) -> Expr {
        let mark = self.output.mark();
        let last = self.expr(expr, scope, Context::Done);
        let is_value = match last {
            Expr::Var(variable) => !matches!(self.output.fact(variable), Fact::Unknown),
            _ => needs_no_thunk(&last),
        };
        let may_float = is_value && self.output.only_allocates_since(mark)
            || is_eager && matches!(last, Expr::Construct(..)) && self.output.is_cheap_since(mark);
        if may_float { last } else { self.output.close(mark, last) }
    }

    pub fn atomise(&mut self, argument: Argument<'a>) -> Expr {
        let value = self.argument(argument);
        self.name(value)
    }

    /// Gives an atom for a simplified expression, by binding it if need be.
    pub fn name(&mut self, value: Expr) -> Expr {
        let (value, fact) = match value {
            _ if is_atom(&value) => return value,
            Expr::Construct(constructor, fields) => {
                let fields: Vec<Expr> = fields.into_iter().map(|field| self.name(field)).collect();
                let fact = Fact::Constructor(constructor, fields[..].into());
                (Expr::Construct(constructor, fields), fact)
            }
            Expr::Lambda(ref parameters, _) => {
                let guidance = fits(&value, HIGHER_ORDER_LOOP).then(|| self.globals.guidance(&value));
                let kept = guidance.filter(|&guidance| worth_keeping(guidance));
                let fact =
                    function(parameters, kept.map(|guidance| (self.keep(Template::open(value.clone())), guidance)));
                (value, fact)
            }
            Expr::List(_) => (value, Fact::Evaluated),
            _ => (value, Fact::Unknown),
        };
        let variable = self.output.fresh(fact);
        self.output.push(Prefix::Let(variable, value));
        Expr::Var(variable)
    }

    pub fn bind(&mut self, variable: Var, scope: Scope<'a>, argument: Argument<'a>) {
        let argument = self.resolve(argument);
        let stays = scope.template.is_delayed[variable] && self.selects_from_shared_thunk(&argument);
        self.bind_as(if stays { Usage::Many } else { scope.usage(variable) }, variable, scope, argument);
    }

    /// Moving such a selection into a thunk could leak the record's other fields.
    fn selects_from_shared_thunk(&self, argument: &Argument<'a>) -> bool {
        let Argument::Suspended(expr, scope) = *argument else { return false };
        selected_record(expr).is_some_and(|record| {
            matches!(self.meaning(record, scope), Meaning::Atom(Expr::Var(record)) if matches!(self.output.fact(*record), Fact::Unknown))
        })
    }

    pub fn bind_as(&mut self, usage: Usage, variable: Var, scope: Scope<'a>, argument: Argument<'a>) {
        let meaning = match (usage, self.resolve(argument)) {
            (Usage::Dead, _) => return,
            (Usage::Once, Argument::Suspended(expr, scope))
            | (Usage::CalledOnce, Argument::Suspended(expr @ Expr::Lambda(..), scope)) => {
                Meaning::Suspended(expr, scope)
            }
            (_, argument) => match self.argument(argument) {
                value if usage == Usage::OncePerBranch && !is_atom(&value) && fits(&value, COPIED_THUNK_SIZE) => {
                    Meaning::Copy(self.keep(Template::open(value)))
                }
                value => {
                    self.has_changed |= usage == Usage::CalledOnce && matches!(value, Expr::Lambda(..));
                    Meaning::Atom(self.name(value))
                }
            },
        };
        self.define(variable, scope, meaning);
    }

    /// What floats out of a member joins the group, for the next occurrence analysis to sort out.
    pub fn bind_group(&mut self, group: &'a [(Var, Expr)], scope: Scope<'a>) {
        let rename = |(variable, member): &(Var, Expr)| match member {
            Expr::Lambda(parameters, _) => self.rename(*variable, scope, function(parameters, None)),
            _ => self.rename(*variable, scope, Fact::Unknown),
        };
        let variables: Vec<Var> = group.iter().map(rename).collect();
        let mark = self.output.mark();
        let members: Vec<Expr> = group.iter().map(|(_, member)| self.value(member, scope, false)).collect();
        let mut group = self.output.take_bindings(mark);
        group.extend(variables.into_iter().zip(members));
        self.output.push(Prefix::LetRec(group));
    }
}

fn function<'a>(parameters: &[Var], unfolding: Option<(&'a Template, Guidance)>) -> Fact<'a> {
    Fact::Function { arity: parameters.len(), is_action: parameters.last() == Some(&Var::WORLD), unfolding }
}
