//! A value of an unlifted type, such as `Int#` or `State# s`, is computed before it is named or passed.
//!
//! Such a type is like any other but for that, so each place waits as a hole until its type is known.

use super::Checker;
use super::evidence::PatternHole;
use super::expression::{apply, local, select};
use crate::elaborated::{self, Binding, Expr, Pattern};
use crate::known;
use crate::resolved::{self, Id};
use crate::ty::Type;
use heddle_syntax::Extension;

impl Checker<'_> {
    /// Other modules are spared the holes: they can do no more than pass such a value on.
    pub(super) fn has_unlifted_types(&self) -> bool {
        self.extensions.has(Extension::MagicHash) || self.extensions.has(Extension::UnboxedTuples)
    }

    fn is_unlifted(&mut self, ty: &Type) -> bool {
        self.unifier.spine(ty).0.head().is_some_and(known::is_unlifted_type)
    }

    /// The pattern, with a bang if any of the types turns out to be unlifted.
    pub(super) fn strict_if_unlifted(&mut self, pattern: Pattern, types: impl IntoIterator<Item = Type>) -> Pattern {
        if !self.has_unlifted_types() || matches!(pattern, Pattern::Bang(_)) {
            return pattern;
        }
        self.pattern_hole(PatternHole::StrictIfUnlifted(pattern, types.into_iter().collect()))
    }

    pub(super) fn fill_unlifted_pattern(&mut self, pattern: Pattern, types: &[Type]) -> Pattern {
        if types.iter().any(|ty| self.is_unlifted(ty)) { Pattern::Bang(Box::new(pattern)) } else { pattern }
    }

    /// Makes a local `x = …` a pattern binding, which can be strict.
    pub(super) fn bind_unlifted(&mut self, group: &resolved::Group, checked: &mut elaborated::Group) {
        if let [resolved::Binding::Function(function)] = group.bindings.as_slice()
            && let id @ Id::Local(_) = function.binder.id
            && self.has_unlifted_types()
            && !group.is_recursive
            && function.clauses[0].patterns.is_empty()
            && let Some(Binding::Value { value, .. }) = checked.bindings.pop()
        {
            let pattern = self.strict_if_unlifted(Pattern::Var(id), [self.variables[&id].ty.clone()]);
            checked.bindings.push(Binding::Pattern { pattern, body: value.into(), span: function.span });
        }
    }

    /// Each argument comes with its type, unless it is a dictionary.
    pub(super) fn fill_call(&mut self, function: Expr, arguments: Vec<(Expr, Option<Type>)>) -> Expr {
        let mut computed = Vec::new();
        let pass = |(argument, ty): (Expr, Option<Type>)| {
            if matches!(argument, Expr::Var(_) | Expr::Literal(_)) || !ty.is_some_and(|ty| self.is_unlifted(&ty)) {
                return argument;
            }
            let variable = self.output.supply.fresh();
            computed.push((variable, argument));
            local(variable)
        };
        let call = apply(function, arguments.into_iter().map(pass).collect());
        computed.into_iter().rfold(call, |call, (variable, argument)| {
            select(argument, Pattern::Bang(Box::new(Pattern::Var(Id::Local(variable)))), call)
        })
    }
}
