//! The end of a module: chooses types for ambiguous numbers, and reports the constraints that remain.

use super::environment::type_kind;
use super::error::Result;
use super::matching::Choice;
use super::solve::{ClassGoal, Goal, Wanted};
use super::{Checker, Fault, Problem};
use crate::core::Name;
use crate::known;
use crate::ty::Type;
use heddle_syntax::Extension;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

/// The constraints on one unknown.
#[derive(Default)]
struct Ambiguity {
    classes: IndexSet<Name>,
    /// Whether it occurs in a constraint other than as the only argument.
    is_entangled: bool,
}

/// The classes that GHCi defaults for, besides the numeric ones.
fn is_interactive(class: Name) -> bool {
    use known::*;
    [show_class, eq_class, ord_class, foldable_class, traversable_class].iter().any(|other| other() == class)
}

fn is_standard(class: Name) -> bool {
    use known::*;
    is_numeric_class(class)
        || is_interactive(class)
        || class.module == eq_class().module
        || [enum_class, bounded_class, ix_class, read_class].iter().any(|other| other() == class)
}

impl Checker<'_> {
    fn has_extended_defaults(&self) -> bool {
        self.options.is_interactive || self.extensions.has(Extension::ExtendedDefaultRules)
    }

    pub(super) fn default_types(&mut self) -> Result<Vec<Type>> {
        let has_strings = self.extensions.has(Extension::OverloadedStrings);
        if let Some(written) = &self.source.defaults {
            let is_lenient = has_strings || self.has_extended_defaults();
            let mut types = Vec::new();
            for default in written {
                let kind = if is_lenient { self.kinds.unifier.fresh() } else { type_kind() };
                let ty = self.convert(default, &kind)?;
                if !is_lenient && !self.has_instance(known::num_class(), &ty) {
                    return Err(Fault::NotNumericDefault(ty).at(default.span));
                }
                types.push(ty);
            }
            return Ok(types);
        }
        let extended = [known::unit_type(), known::list_type()].into_iter().filter(|_| self.has_extended_defaults());
        let names = extended.chain([known::integer_type(), known::double_type()]);
        let string = has_strings.then(Type::string);
        Ok(names.map(Type::Constructor).chain(string).collect())
    }

    fn has_instance(&mut self, class: Name, ty: &Type) -> bool {
        class == known::typeable_class()
            || matches!(self.choose_instance(class, std::slice::from_ref(ty), true), Choice::Instance(..))
    }

    /// Solves everything, guessing only when nothing else helps.
    pub(super) fn solve_finally(&mut self, defaults: &[Type]) -> Result<()> {
        self.solve()?;
        let mut progress = None;
        while progress.replace(self.unifier.progress) != Some(self.unifier.progress) {
            self.solve_with(|wanted| matches!(wanted.goal, Goal::Equal { .. }))?;
            if !self.apply_defaults(defaults) {
                self.solve_with(|_| true)?;
            }
        }
        Ok(())
    }

    /// Whether it chose a type for any unknown.
    fn apply_defaults(&mut self, defaults: &[Type]) -> bool {
        let mut ambiguities: IndexMap<u32, Ambiguity> = IndexMap::new();
        for wanted in &self.wanted {
            let Goal::Class(goal) = &wanted.goal else { continue };
            if let (Type::Constructor(class), arguments) = self.unifier.spine(&goal.constraint)
                && let [argument] = arguments.as_slice()
                && let Type::Unknown(unknown) = self.unifier.normal(argument)
            {
                ambiguities.entry(unknown).or_default().classes.insert(class);
            } else if goal.constraint.head() != Some(known::coercible_class()) {
                for unknown in self.unifier.unknowns(&goal.constraint) {
                    ambiguities.entry(unknown).or_default().is_entangled = true;
                }
            }
        }
        let before = self.unifier.progress;
        for (unknown, ambiguity) in ambiguities {
            if self.may_default(&ambiguity)
                && let Some(ty) =
                    defaults.iter().find(|ty| ambiguity.classes.iter().all(|&class| self.has_instance(class, ty)))
            {
                self.unifier.assign(unknown, ty.clone());
            }
        }
        self.unifier.progress != before
    }

    fn may_default(&self, ambiguity: &Ambiguity) -> bool {
        let has_strings = self.extensions.has(Extension::OverloadedStrings);
        let is_literal =
            |class: Name| known::is_numeric_class(class) || (has_strings && class == known::is_string_class());
        let classes = || ambiguity.classes.iter().copied();
        if self.has_extended_defaults() {
            return classes().any(|class| is_literal(class) || is_interactive(class));
        }
        !ambiguity.is_entangled && classes().any(is_literal) && classes().all(is_standard)
    }

    /// Ambiguity is often only the echo of another error, so it is reported when there is no other.
    pub(super) fn report_unsolved(&mut self) {
        let unsolved = std::mem::take(&mut self.wanted);
        let (mut reported, mut first_ambiguous, mut first_stuck) = (FxHashSet::default(), None, None);
        for wanted in &unsolved {
            self.enter(wanted.scope);
            let Goal::Class(goal) = &wanted.goal else {
                match self.unproved(wanted) {
                    Some((error, true)) => first_stuck = first_stuck.or(Some(error)),
                    other => self.errors.extend(other.map(|(error, _)| error)),
                }
                continue;
            };
            if reported.insert(self.unifier.canonical(&goal.constraint)) {
                match self.why_unsolved(goal) {
                    Some(problem) => self.errors.push(problem.at(wanted.span)),
                    None => first_ambiguous = first_ambiguous.or(Some((wanted.span, goal))),
                }
            }
        }
        if let Some((span, goal)) = first_ambiguous.filter(|_| self.errors.is_empty() && self.typed_holes.is_empty()) {
            let problem = self.ambiguity(goal, &unsolved);
            self.errors.push(problem.at(span));
        }
        self.errors.extend(first_stuck.filter(|_| self.errors.is_empty() && self.typed_holes.is_empty()));
    }

    /// `None` if the constraint might hold, were its unknowns known.
    fn why_unsolved(&mut self, goal: &ClassGoal) -> Option<Problem> {
        let (head, arguments) = self.unifier.spine(&goal.constraint);
        let choice = head.head().map_or(Choice::None, |class| self.choose_instance(class, &arguments, true));
        let is_open = arguments.iter().any(|argument| matches!(self.unifier.spine(argument).0, Type::Unknown(_)));
        let constraint = self.for_message(&goal.constraint);
        let is_missing_field = head.head() == Some(known::has_field_class())
            && !matches!(self.unifier.spine(&arguments[1]).0, Type::Unknown(_));
        match choice {
            Choice::Overlap(instances) => {
                Some(Problem::Overlap { constraint, instances: instances.iter().map(|it| it.head()).collect() })
            }
            _ if is_open && !super::implicit::is_implicit(&constraint) && !is_missing_field => None,
            Choice::NotYet => None,
            _ => {
                let rigid = constraint.spine().1.iter().rev().find_map(|ty| self.rigid_head(ty)).map(|(_, it)| it);
                Some(Problem::NoInstance { constraint, root: self.for_message(&goal.root), cause: goal.cause, rigid })
            }
        }
    }

    fn ambiguity(&mut self, goal: &ClassGoal, unsolved: &[Wanted]) -> Problem {
        let unknown = self.unifier.unknowns(&goal.constraint).first().copied();
        let mut constraints = IndexSet::new();
        for wanted in unsolved {
            if let Goal::Class(other) = &wanted.goal
                && unknown.is_some_and(|unknown| self.unifier.unknowns(&other.constraint).contains(&unknown))
            {
                constraints.insert(self.for_message(&other.constraint));
            }
        }
        let variable = self.for_message(&unknown.map_or(goal.constraint.clone(), Type::Unknown));
        Problem::Ambiguous { variable, constraints: constraints.into_iter().collect(), cause: goal.cause }
    }
}
