//! Solves class constraints, from the givens of their scopes and from instances.

use super::error::Result;
use super::evidence::{Evidence, EvidenceId};
use super::matching::{Choice, Fit};
use super::scope::ScopeId;
use super::{Cause, Checker, Problem, Subject};
use crate::core::Name;
use crate::interface::{Class, Instance};
use crate::known;
use crate::ty::{Substitution, Type};
use heddle_syntax::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many instances may each need the next, as in GHC.
const DEPTH_LIMIT: u32 = 200;

/// Something that must hold for the program to be well typed.
#[derive(Clone)]
pub struct Wanted {
    pub span: Span,
    pub scope: ScopeId,
    pub goal: Goal,
}

#[derive(Clone)]
pub enum Goal {
    Class(ClassGoal),
    /// An equality that could not be settled under a match on a GADT, or that waits for a type family to reduce.
    Equal {
        expected: Type,
        found: Type,
        subject: Subject,
    },
}

#[derive(Clone)]
pub struct ClassGoal {
    pub constraint: Type,
    pub evidence: EvidenceId,
    pub cause: Cause,
    /// The constraint that `cause` asked for, of which this may be a part.
    pub root: Type,
    depth: u32,
    /// The functional dependencies, by number, that have already told what they can.
    improved: Vec<usize>,
}

impl Checker<'_> {
    pub(super) fn want_goal(&mut self, span: Span, goal: Goal) {
        self.wanted.push(Wanted { span, scope: self.scope, goal });
    }

    /// Asks for the equalities that the last unification left waiting for families.
    pub(super) fn want_stuck_parts(&mut self, span: Span, subject: Subject) {
        for (expected, found) in std::mem::take(&mut self.unifier.stuck) {
            self.want_goal(span, Goal::Equal { expected, found, subject });
        }
    }

    /// Asks for the dictionary of a constraint.
    pub(super) fn want(&mut self, span: Span, cause: Cause, constraint: Type) -> EvidenceId {
        let cause = self.deriving.map_or(cause, Cause::Deriving);
        let evidence = self.dictionaries.add(Evidence::Unsolved);
        let goal = ClassGoal { root: constraint.clone(), constraint, evidence, cause, depth: 0, improved: Vec::new() };
        self.want_goal(span, Goal::Class(goal));
        evidence
    }

    /// Asks for a constraint that `whole` depends on.
    pub(super) fn want_part(&mut self, span: Span, whole: &ClassGoal, constraint: Type) -> Result<EvidenceId> {
        if whole.depth == DEPTH_LIMIT {
            return Err(Problem::InstanceLoop { root: self.for_message(&whole.root) }.at(span));
        }
        let evidence = self.dictionaries.add(Evidence::Unsolved);
        let part = ClassGoal { constraint, evidence, depth: whole.depth + 1, improved: Vec::new(), ..whole.clone() };
        self.want_goal(span, Goal::Class(part));
        Ok(evidence)
    }

    /// Solves all that can be solved without guessing, and leaves the rest wanted.
    pub(super) fn solve(&mut self) -> Result<()> {
        self.solve_with(|_| false)
    }

    /// As [`Checker::solve`], but for the goals that `may_guess` picks, takes the answer that fits now.
    pub(super) fn solve_with(&mut self, may_guess: impl Fn(&Wanted) -> bool) -> Result<()> {
        let home = self.scope;
        let mut progress = None;
        while !self.wanted.is_empty() && progress.replace(self.unifier.progress) != Some(self.unifier.progress) {
            // A stack, so that the parts of a goal are solved before the next goal, and a loop is found early.
            self.wanted.reverse();
            let mut stuck = Vec::new();
            while let Some(mut wanted) = self.wanted.pop() {
                self.enter(wanted.scope);
                let may_guess = may_guess(&wanted);
                if !self.step(&mut wanted, may_guess)? {
                    stuck.push(wanted);
                }
            }
            self.improve_each_other(&stuck)?;
            self.improve_families(&stuck)?;
            self.wanted.splice(0..0, stuck);
        }
        self.enter(home);
        Ok(())
    }

    /// Whether the goal is done with. Its parts are then wanted in its place.
    fn step(&mut self, wanted: &mut Wanted, may_guess: bool) -> Result<bool> {
        let span = wanted.span;
        match &mut wanted.goal {
            Goal::Equal { expected, found, subject } => {
                if may_guess {
                    self.unifier.allow_guesses();
                }
                match self.unifier.unify(expected, found) {
                    Ok(()) if self.unifier.has_postponed => Ok(false),
                    Ok(()) => {
                        let Some(part) = self.unifier.stuck.pop() else { return Ok(true) };
                        (*expected, *found) = part;
                        self.want_stuck_parts(span, *subject);
                        Ok(false)
                    }
                    Err(clash) => Err(self.mismatch(span, *subject, expected, found, clash)),
                }
            }
            Goal::Class(goal) => {
                let evidence = self.find_evidence(span, goal, may_guess)?;
                self.check_size(span)?;
                Ok(evidence.map(|evidence| self.dictionaries.set(goal.evidence, evidence)).is_some())
            }
        }
    }

    fn find_evidence(&mut self, span: Span, goal: &mut ClassGoal, may_guess: bool) -> Result<Option<Evidence>> {
        let (head, arguments) = self.unifier.spine(&goal.constraint);
        if let (Cause::Literal, 0, [ty]) = (goal.cause, goal.depth, arguments.as_slice())
            && self.needs_no_dictionary(&head, ty)
        {
            return Ok(Some(Evidence::Trivial));
        }
        if let (Type::Constructor(parameter), [ty]) = (&head, arguments.as_slice())
            && parameter.name.is_implicit_parameter()
        {
            return self.solve_implicit(span, goal, *parameter, ty);
        }
        if let Some((name, class)) = head.head().and_then(|name| Some((name, self.environment.class(name)?)))
            && (arguments.len() > 1 || !class.dependencies.is_empty())
        {
            self.improve(span, goal, name, class, &arguments)?;
        }
        let givens = self.givens_like(&head);
        let mut best = Fit::No;
        for (given, evidence) in &givens {
            let fit = given.iter().zip(&arguments).map(|(one, other)| self.equality(one, other)).max();
            best = best.min(fit.unwrap_or(Fit::Yes));
            if best == Fit::Yes {
                return Ok(Some(Evidence::Same(*evidence)));
            }
        }
        let Type::Constructor(name) = head else { return Ok(None) };
        if best == Fit::Perhaps && !may_guess {
            return Ok(None);
        }
        if known::is_built_in(name) {
            return self.solve_built_in(span, goal, name, &arguments, may_guess);
        }
        if let Some(dictionary) = self.reflect(span, name, &arguments)? {
            return Ok(Some(Evidence::Global(dictionary)));
        }
        let key = (self.scope, self.unifier.canonical(&goal.constraint));
        if let Some(&earlier) = self.solved.get(&key) {
            return Ok(Some(Evidence::Same(earlier)));
        }
        let Choice::Instance(instance, found) = self.choose_instance(name, &arguments, may_guess) else {
            return Ok(None);
        };
        self.solved.insert(key, goal.evidence);
        let found = self.complete(&instance, found);
        let parts = instance.context.iter().map(|constraint| self.want_part(span, goal, constraint.substitute(&found)));
        let parts = parts.collect::<Result<_>>()?;
        Ok(Some(Evidence::Instance(instance, parts)))
    }

    /// Adds an unknown for each variable of the instance that matching did not find.
    fn complete(&mut self, instance: &Instance, mut found: Substitution) -> Substitution {
        for &variable in &instance.variables {
            if found.iter().all(|(bound, _)| *bound != variable) {
                found.push((variable, self.unifier.fresh_for(variable)));
            }
        }
        found
    }

    fn solve_built_in(
        &mut self,
        span: Span,
        goal: &ClassGoal,
        class: Name,
        arguments: &[Type],
        may_guess: bool,
    ) -> Result<Option<Evidence>> {
        match arguments {
            [left, right] if class == known::equality_class() => self.expect(span, Subject::Constraint, left, right)?,
            [from, to] if class == known::coercible_class() => {
                return Ok(self.solve_coercible(span, goal, from, to, may_guess)?.then_some(Evidence::Trivial));
            }
            [] => {}
            parts => {
                let parts = parts.iter().map(|part| self.want_part(span, goal, part.clone()));
                return Ok(Some(Evidence::Tuple(parts.collect::<Result<_>>()?)));
            }
        }
        Ok(Some(Evidence::Trivial))
    }

    /// Learns the arguments that the functional dependencies of a class and of its superclasses determine.
    fn improve(
        &mut self,
        span: Span,
        goal: &mut ClassGoal,
        name: Name,
        class: Rc<Class>,
        arguments: &[Type],
    ) -> Result<()> {
        let implied = self.with_superclasses(name, class, arguments.to_vec());
        let dependencies = implied
            .iter()
            .flat_map(|(name, class, arguments)| class.dependencies.iter().map(move |it| (*name, it, arguments)));
        for (number, (name, dependency, arguments)) in dependencies.enumerate() {
            if !goal.improved.contains(&number)
                && let Some(determined) = self.determined(name, &dependency.from, arguments)
            {
                goal.improved.push(number);
                self.agree(span, name, &dependency.to, &determined, arguments)?;
            }
        }
        Ok(())
    }

    /// The arguments of a given, or else of an instance, that has the same ones as `arguments` at these positions.
    fn determined(&mut self, class: Name, at: &[usize], arguments: &[Type]) -> Option<Vec<Type>> {
        let mut givens = self.givens_like(&Type::Constructor(class)).into_iter().map(|(given, _)| given);
        let given =
            givens.find(|given| at.iter().all(|&index| self.equality(&given[index], &arguments[index]) == Fit::Yes));
        given.or_else(|| {
            self.candidates(class, arguments).iter().find_map(|instance| {
                let pairs = at.iter().map(|&index| (&instance.arguments[index], &arguments[index]));
                let mut found = Substitution::new();
                if self.fit_all(pairs, &mut found) != Fit::Yes || instance.may_overlap {
                    return None;
                }
                let found = self.complete(instance, found);
                Some(instance.arguments.iter().map(|argument| argument.substitute(&found)).collect())
            })
        })
    }

    /// Makes `arguments` equal to `determined` at these positions.
    fn agree(&mut self, span: Span, class: Name, at: &[usize], determined: &[Type], arguments: &[Type]) -> Result<()> {
        let mut expected = arguments.to_vec();
        for &index in at {
            expected[index] = determined[index].clone();
        }
        let (expected, found) = (Type::applied(class, expected), Type::applied(class, arguments.iter().cloned()));
        self.expect(span, Subject::Constraint, &expected, &found)
    }

    /// Two constraints that agree on the left of a functional dependency must agree on its right.
    fn improve_each_other(&mut self, stuck: &[Wanted]) -> Result<()> {
        let mut seen: FxHashMap<(Name, usize, Vec<Type>), Vec<Type>> = FxHashMap::default();
        for wanted in stuck {
            let Goal::Class(goal) = &wanted.goal else { continue };
            let (Type::Constructor(name), arguments) = self.unifier.spine(&goal.constraint) else { continue };
            if name.name.is_implicit_parameter() {
                let first = seen
                    .entry((name, self.implicit_owner(wanted.scope).0, Vec::new()))
                    .or_insert_with(|| arguments.clone());
                self.enter(wanted.scope);
                self.agree(wanted.span, name, &[0], first, &arguments)?;
            }
            let Some(class) = self.environment.class(name).filter(|_| arguments.len() > 1) else { continue };
            self.enter(wanted.scope);
            for (name, class, arguments) in self.with_superclasses(name, class, arguments) {
                for (number, dependency) in class.dependencies.iter().enumerate() {
                    let from = dependency.from.iter().map(|&index| self.unifier.canonical(&arguments[index])).collect();
                    let first = seen.entry((name, number, from)).or_insert_with(|| arguments.clone());
                    self.agree(wanted.span, name, &dependency.to, first, &arguments)?;
                }
            }
        }
        Ok(())
    }

    /// A constraint, and all those that it implies.
    pub(super) fn with_superclasses(
        &mut self,
        name: Name,
        class: Rc<Class>,
        arguments: Vec<Type>,
    ) -> Vec<(Name, Rc<Class>, Vec<Type>)> {
        let at_arguments = crate::ty::substitution(&class.parameters, arguments.clone());
        let mut all = vec![(name, class.clone(), arguments)];
        for superclass in &class.superclasses {
            if let Some(name) = superclass.head()
                && let Some(class) = self.environment.class(name)
            {
                let arguments = superclass.spine().1.iter().map(|ty| ty.substitute(&at_arguments)).collect();
                all.extend(self.with_superclasses(name, class, arguments));
            }
        }
        all
    }
}
