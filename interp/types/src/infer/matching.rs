//! Chooses the instance for a constraint.

use super::Checker;
use crate::core::Name;
use crate::interface::Instance;
use crate::ty::{Substitution, Type};
use std::rc::Rc;

/// Whether a pattern fits a type. The order is from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Yes,
    /// It depends on an unknown.
    Perhaps,
    No,
}

pub enum Choice {
    Instance(Rc<Instance>, Substitution),
    /// An instance may fit, or fit better, once more is known.
    NotYet,
    Overlap(Vec<Rc<Instance>>),
    None,
}

impl Checker<'_> {
    /// The instances that could apply to these arguments.
    pub(super) fn candidates(&mut self, class: Name, arguments: &[Type]) -> Vec<Rc<Instance>> {
        let heads: Vec<Type> = arguments.iter().map(|argument| self.unifier.spine(argument).0).collect();
        self.environment.instances(class, &heads)
    }

    /// With `may_guess`, takes the instance that fits now, though a better one might fit later.
    pub(super) fn choose_instance(&mut self, class: Name, arguments: &[Type], may_guess: bool) -> Choice {
        let (mut fitting, mut may_change) = (Vec::new(), false);
        for argument in arguments {
            let head = self.unifier.spine(argument).0;
            may_change |= matches!(head, Type::Family(_)) && self.unifier.may_reduce(&head);
        }
        for instance in self.candidates(class, arguments) {
            let mut found = Substitution::new();
            match self.fit_all(instance.arguments.iter().zip(arguments), &mut found) {
                Fit::Yes => fitting.push((instance, found)),
                Fit::Perhaps => may_change = true,
                // The instance stands for others, which take as many arguments as the unknown does.
                Fit::No => {
                    may_change |= matches!(arguments, [only] if instance.key().is_some() && matches!(self.unifier.spine(only).0, Type::Unknown(_)))
                }
            }
        }
        if may_change && (fitting.is_empty() || !may_guess) {
            return Choice::NotYet;
        }
        let all: Vec<Rc<Instance>> = fitting.iter().map(|(instance, _)| instance.clone()).collect();
        fitting.retain(|(instance, _)| !all.iter().any(|other| self.overrides(other, instance)));
        match (fitting.pop(), fitting.is_empty()) {
            (None, _) => Choice::None,
            (Some((instance, found)), true) => Choice::Instance(instance, found),
            (Some(_), false) => Choice::Overlap(all),
        }
    }

    fn overrides(&mut self, one: &Instance, other: &Instance) -> bool {
        if one.dictionary == other.dictionary || !self.is_as_specific(one, other) {
            return false;
        }
        if self.is_as_specific(other, one) {
            // At the prompt, a later instance replaces an earlier one.
            return self.options.earlier_inputs.is_some_and(|inputs| {
                let age =
                    |instance: &Instance| inputs.iter().rev().position(|&input| input == instance.dictionary.module);
                age(other).is_some() && age(one) < age(other)
            });
        }
        one.may_overlap || other.may_overlap
    }

    /// Whether `general` fits wherever `specific` does.
    pub(super) fn is_as_specific(&mut self, specific: &Instance, general: &Instance) -> bool {
        self.fit_all(general.arguments.iter().zip(&specific.arguments), &mut Substitution::new()) == Fit::Yes
    }

    pub(super) fn fit_all<'t>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'t Type, &'t Type)>,
        found: &mut Substitution,
    ) -> Fit {
        let mut worst = Fit::Yes;
        for (pattern, ty) in pairs {
            worst = worst.max(self.fit(pattern, ty, found));
            if worst == Fit::No {
                break;
            }
        }
        worst
    }

    /// Matches one way: the pattern's variables are added to `found`, and no unknown is solved.
    fn fit(&mut self, pattern: &Type, ty: &Type, found: &mut Substitution) -> Fit {
        if let Type::Bound(variable) = pattern.expanded() {
            let Some((_, earlier)) = found.iter().find(|(bound, _)| bound == variable) else {
                found.push((*variable, ty.clone()));
                return Fit::Yes;
            };
            return self.equality(earlier, ty);
        }
        match (pattern.expanded(), self.unifier.normal(ty)) {
            (_, Type::Unknown(_)) => Fit::Perhaps,
            (_, family @ Type::Family(_)) if self.unifier.may_reduce(&family) => Fit::Perhaps,
            (Type::Apply(pattern), Type::Apply(pair)) => {
                self.fit_all([(&pattern.0, &pair.0), (&pattern.1, &pair.1)], found)
            }
            (pattern, ty) if *pattern == ty => Fit::Yes,
            _ => Fit::No,
        }
    }

    /// Whether the types are equal already, or could become so.
    pub(super) fn equality(&mut self, one: &Type, other: &Type) -> Fit {
        if self.unifier.canonical(one) == self.unifier.canonical(other) {
            Fit::Yes
        } else if self.unifier.could_unify(one, other) {
            Fit::Perhaps
        } else {
            Fit::No
        }
    }
}
