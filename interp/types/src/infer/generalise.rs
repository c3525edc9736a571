//! Generalises the bindings that have no signature.

use super::error::Result;
use super::implicit::is_implicit;
use super::matching::Choice;
use super::solve::{Goal, Wanted};
use super::{Binder, Checker};
use crate::print::unused_name;
use crate::ty::{Type, TypeVar, variable_name};
use heddle_syntax::Symbol;
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

/// A wanted constraint, and those of its unknowns that belong to the binding being generalised.
struct Candidate {
    constraint: Type,
    unknowns: Vec<u32>,
}

impl Checker<'_> {
    /// Generalises the `types` of a group, in the group's scope, whose constraints are all that is wanted. The scope
    /// gains a parameter for each constraint that the types keep; the others stay wanted.
    pub(super) fn generalise(&mut self, types: &[Type], mut is_restricted: bool, binder: Binder) -> Result<Vec<Type>> {
        let level = self.unifier.level;
        self.solve()?;
        if level == 1 {
            self.solve_with(|wanted| matches!(wanted.goal, Goal::Equal { .. }))?;
        }
        let mut quantified: IndexSet<u32> = types.iter().flat_map(|ty| self.own_unknowns(ty)).collect();
        let mut candidates = self.candidate_constraints();
        // GHC does not generalise a local binding where there are type families, and it would often be ambiguous.
        if level > 1 {
            let is_equality =
                |candidate: &Candidate| candidate.constraint.head() == Some(crate::known::equality_class());
            let waiting = candidates.iter().filter(|it| is_equality(it)).map(|it| &it.constraint);
            let families =
                types.iter().chain(waiting).flat_map(|ty| self.unifier.resolve(ty).families()).collect::<Vec<_>>();
            is_restricted |= families.into_iter().any(|family| !self.own_unknowns(&Type::Family(family)).is_empty());
        }
        // What a match on a GADT left open may yet be settled by how the binding is used.
        let is_unsettled = self.wanted.iter().any(|wanted| {
            matches!(wanted.goal, Goal::Equal { .. }) && self.scopes[wanted.scope.0].equality_level > level
        });
        if is_restricted || is_unsettled {
            let constrained = candidates.iter().flat_map(|candidate| candidate.unknowns.iter().copied());
            let kept: FxHashSet<u32> = constrained.chain(quantified.iter().copied().filter(|_| is_unsettled)).collect();
            kept.iter().for_each(|&unknown| self.unifier.lower_level(unknown, level - 1));
            quantified.retain(|unknown| !kept.contains(unknown));
            candidates.retain(|candidate| !is_implicit(&candidate.constraint));
        }
        self.current_scope().takes_implicits = false;
        let context = self.choose_context(&mut quantified, candidates);
        let variables = self.make_rigid(&quantified, binder);
        let context = self.without_implied(context);
        for constraint in &context {
            self.assume(constraint);
        }
        if !context.is_empty() {
            self.solve()?;
        }
        Ok(types.iter().map(|ty| self.quantify(&variables, &context, ty)).collect())
    }

    fn own_unknowns(&mut self, ty: &Type) -> Vec<u32> {
        let unknowns = self.unifier.unknowns(ty).into_iter();
        unknowns.filter(|&unknown| self.unifier.level_of(&Type::Unknown(unknown)) >= self.unifier.level).collect()
    }

    fn candidate_constraints(&mut self) -> Vec<Candidate> {
        let (wanted, mut distinct) = (std::mem::take(&mut self.wanted), IndexSet::new());
        for Wanted { goal, scope, .. } in &wanted {
            let constraint = match goal {
                Goal::Class(goal) => Some(goal.constraint.clone()),
                Goal::Equal { .. } if self.scopes[scope.0].equality_level > self.unifier.level => None,
                Goal::Equal { .. } => {
                    self.awaited_family(goal).map(|(family, ty)| Type::equality(Type::Family(family), ty))
                }
            };
            distinct.extend(constraint.map(|constraint| self.unifier.canonical(&constraint)));
        }
        self.wanted = wanted;
        distinct
            .into_iter()
            .map(|constraint| Candidate { unknowns: self.own_unknowns(&constraint), constraint })
            .collect()
    }

    /// The constraints on quantified unknowns, and the implicit parameters. Their other unknowns become quantified too.
    fn choose_context(&mut self, quantified: &mut IndexSet<u32>, mut candidates: Vec<Candidate>) -> Vec<Type> {
        candidates
            .retain(|it| is_implicit(&it.constraint) || !it.unknowns.is_empty() && self.may_quantify(&it.constraint));
        let mut context = Vec::new();
        loop {
            let is_relevant = |candidate: &mut Candidate| {
                is_implicit(&candidate.constraint) || candidate.unknowns.iter().any(|it| quantified.contains(it))
            };
            let chosen: Vec<Candidate> = candidates.extract_if(.., is_relevant).collect();
            if chosen.is_empty() {
                return context;
            }
            for candidate in chosen {
                quantified.extend(candidate.unknowns);
                context.push(candidate.constraint);
            }
        }
    }

    /// A constraint such as `Num [a]` is a mistake, which is best reported where it arises.
    fn may_quantify(&mut self, constraint: &Type) -> bool {
        let mut is_about_inner_variable = false;
        constraint.for_each_leaf(&mut |leaf| {
            is_about_inner_variable |=
                matches!(leaf, Type::Rigid(_)) && self.unifier.level_of(leaf) >= self.unifier.level;
        });
        let is_hopeless = match self.unifier.spine(constraint) {
            (Type::Constructor(class), arguments) if arguments.len() == 1 && arguments[0].head().is_some() => {
                matches!(self.choose_instance(class, &arguments, false), Choice::None)
            }
            _ => false,
        };
        !is_about_inner_variable && !is_hopeless
    }

    /// Turns each unknown into a rigid variable, named after the variable that it stood for if there was one.
    fn make_rigid(&mut self, unknowns: &IndexSet<u32>, binder: Binder) -> FxHashSet<TypeVar> {
        let (mut taken, mut rigids, mut letters) =
            (FxHashSet::default(), FxHashSet::default(), (0..).map(variable_name));
        let hints: FxHashSet<Symbol> = unknowns.iter().filter_map(|&unknown| self.unifier.hint(unknown)).collect();
        for &unknown in unknowns {
            let name = match self.unifier.hint(unknown).filter(|_| unknowns.len() <= 26) {
                Some(hint) => Some(Symbol::new(&unused_name(hint.as_str(), |name| taken.contains(name)))),
                None => letters.find(|letter| !hints.contains(letter) && !taken.contains(letter.as_str())),
            };
            let rigid = self.unifier.fresh_rigid(name.expect("there is no end to the names"));
            taken.insert(rigid.name.as_str());
            rigids.insert(rigid);
            self.rigid_binders.insert(rigid, binder);
            self.unifier.assign(unknown, Type::Rigid(rigid));
        }
        rigids
    }

    /// Drops each constraint that is a superclass of another.
    pub(super) fn without_implied(&mut self, context: Vec<Type>) -> Vec<Type> {
        let mut context: IndexSet<Type> = context.iter().map(|constraint| self.unifier.canonical(constraint)).collect();
        let mut implied = FxHashSet::default();
        for constraint in &context {
            let (head, arguments) = self.unifier.spine(constraint);
            let Some((name, class)) = head.head().and_then(|name| Some((name, self.environment.class(name)?))) else {
                continue;
            };
            for (name, _, arguments) in self.with_superclasses(name, class, arguments).into_iter().skip(1) {
                implied.insert(self.unifier.canonical(&Type::applied(name, arguments)));
            }
        }
        context.retain(|constraint| !implied.contains(constraint));
        context.into_iter().collect()
    }

    /// `forall` those of `rigids` that occur.
    fn quantify(&mut self, rigids: &FxHashSet<TypeVar>, context: &[Type], ty: &Type) -> Type {
        let (mut bound, mut variables) = (FxHashMap::default(), Vec::new());
        let body = self.unifier.resolve(ty);
        let mut bind = |part: &Type| match part {
            Type::Rigid(rigid) if rigids.contains(rigid) => {
                Some(Type::Bound(*bound.entry(*rigid).or_insert_with(|| {
                    variables.push(self.invent_variable(rigid.name));
                    variables[variables.len() - 1]
                })))
            }
            _ => None,
        };
        let context = context.iter().map(|constraint| constraint.rewritten(&mut bind)).collect();
        let body = body.rewritten(&mut bind);
        Type::forall(variables, context, body)
    }
}
