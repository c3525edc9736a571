//! Declares the instances of families, and learns what it can from equalities that wait for a family to reduce.

use super::error::Result;
use super::instance::{Declared, Methods};
use super::matching::Fit;
use super::solve::{Goal, Wanted};
use super::unify::{Equations, fit_pattern};
use super::{Checker, Clash, Elsewhere, Fault, Subject, TypeError};
use crate::core::Name;
use crate::interface::{Associated, Definition, Equation};
use crate::resolved;
use crate::ty::{Family, Substitution, Type};
use heddle_syntax::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

impl<'a> Checker<'a> {
    pub(super) fn equations(&mut self) -> &mut Equations<'a> {
        self.unifier.equations.as_mut().expect("only the unifier of kinds has none")
    }

    pub(super) fn convert_equation(&mut self, written: &resolved::Equation) -> Result<(Name, Equation)> {
        let (span, kind) = (written.pattern.span, self.kinds.unifier.fresh());
        let pattern = self.convert(&written.pattern, &kind)?;
        let (Type::Family(family), extra) = pattern.spine() else { unreachable!("name resolution has found a family") };
        if !extra.is_empty() {
            let (accepted, ty) = (family.arguments.len(), Type::Constructor(family.name));
            return Err(Fault::TooManyTypeArguments { ty, accepted, given: accepted + extra.len() }.at(span));
        }
        check_patterns(span, &family.arguments)?;
        let result = self.convert_argument(&written.result, &kind)?;
        Ok((family.name, Equation { span, arguments: family.arguments.clone(), result, rivals: Vec::new() }))
    }

    pub(super) fn declare_closed_equations(&mut self, written: &[resolved::Equation]) -> Result<()> {
        for written in written {
            let (family, mut equation) = self.convert_equation(written)?;
            let earlier = self.equations().own.get(&family).cloned().unwrap_or_default();
            equation.rivals =
                (0..earlier.len()).filter(|&at| !self.unifier.are_compatible(&earlier[at], &equation)).collect();
            self.equations().own.entry(family).or_default().push(Rc::new(equation));
        }
        Ok(())
    }

    /// Two instances of an open family must agree wherever both apply.
    pub(super) fn declare_equation(&mut self, family: Name, equation: Equation) -> Result<()> {
        let own = self.source.name;
        for (module, other) in self.equations().about(family, &equation.arguments) {
            if !self.unifier.are_compatible(&equation, &other) {
                let place = match module {
                    _ if module == own => Elsewhere::Here(other.span),
                    _ if self.environment.is_from_library(Name { module, ..family }) => Elsewhere::Library,
                    _ => Elsewhere::Module(module),
                };
                let head = Type::applied(family, equation.arguments);
                return Err(Fault::ConflictingEquations { head, other: place }.at(equation.span));
            }
        }
        let is_own = |name: Name| name.module == own;
        let is_at_home = is_own(family) || equation.arguments.iter().filter_map(Type::head).any(is_own);
        if !is_at_home && !self.environment.orphans.contains(&(family, own)) {
            self.environment.orphans.push((family, own));
        }
        self.equations().own.entry(family).or_default().push(Rc::new(equation));
        Ok(())
    }

    /// An associated type that an instance leaves out is the class's default, or that of the type that it borrows from.
    pub(super) fn declare_omitted_families(&mut self, declared: &Declared) -> Result<()> {
        let instance = &declared.instance;
        let Some(class) = self.environment.class(instance.class) else { return Ok(()) };
        let last = instance.arguments.len().checked_sub(1);
        for Associated { name, positions, default } in
            class.families.iter().filter(|it| !declared.families.contains(&it.name))
        {
            let argument = |position: &Option<usize>| match position {
                Some(position) => instance.arguments[*position].clone(),
                None => Type::Bound(self.invent_variable(crate::ty::variable_name(0))),
            };
            let arguments: Vec<Type> = positions.iter().map(argument).collect();
            let result = match (&declared.methods, default) {
                (Methods::Borrowed { lender }, _) if positions.contains(&last) => {
                    let lent = positions.iter().zip(&arguments).map(|(at, own)| if *at == last { lender } else { own });
                    Type::family(*name, lent.cloned().collect())
                }
                (Methods::Written(_), Some(default)) => {
                    let pairs = default.arguments.iter().zip(&arguments);
                    let found: Substitution =
                        pairs.filter_map(|(own, ty)| Some((own.as_bound()?, ty.clone()))).collect();
                    default.result.substitute(&found)
                }
                _ => continue,
            };
            self.declare_equation(*name, Equation { span: instance.span, arguments, result, rivals: Vec::new() })?;
        }
        Ok(())
    }

    /// The application of a family that an equality waits for, and what it must be.
    pub(super) fn awaited_family(&mut self, goal: &Goal) -> Option<(Rc<Family>, Type)> {
        let Goal::Equal { expected, found, .. } = goal else { return None };
        match (self.unifier.normal(expected), self.unifier.normal(found)) {
            (Type::Family(family), other) | (other, Type::Family(family)) => Some((family, other)),
            _ => None,
        }
    }

    /// One application has one result, and that of an injective family tells some of its arguments.
    pub(super) fn improve_families(&mut self, stuck: &[Wanted]) -> Result<()> {
        let mut seen = FxHashMap::default();
        for wanted in stuck.iter().filter(|wanted| matches!(wanted.goal, Goal::Equal { .. })) {
            self.enter(wanted.scope);
            let Some((family, result)) = self.awaited_family(&wanted.goal) else { continue };
            let mut pairs = self.determined_arguments(&family, &result);
            let assuming = (self.scopes[wanted.scope.0].equality_level > 0).then_some(wanted.scope);
            pairs.push((seen.entry((assuming, family)).or_insert_with(|| result.clone()).clone(), result));
            for (expected, found) in pairs {
                let unified = self.unifier.unify(&expected, &found);
                unified.map_err(|clash| self.mismatch(wanted.span, Subject::Constraint, &expected, &found, clash))?;
            }
        }
        Ok(())
    }

    fn determined_arguments(&mut self, family: &Family, result: &Type) -> Vec<(Type, Type)> {
        let info = self.environment.type_info(family.name);
        let determined = match info.as_ref().map(|info| &info.definition) {
            Some(Definition::TypeFamily { determined, .. }) if !determined.is_empty() => determined,
            _ => return Vec::new(),
        };
        let arguments = match self.unifier.canonical(result) {
            Type::Family(other) => (other.name == family.name).then(|| other.arguments.clone()),
            result => {
                self.equations().about(family.name, std::slice::from_ref(&result)).iter().find_map(|(_, equation)| {
                    let mut found = Substitution::new();
                    let fits = fit_pattern(&equation.result, &result, &mut found) == Fit::Yes;
                    fits.then(|| equation.arguments.iter().map(|argument| argument.substitute(&found)).collect())
                })
            }
        };
        let pair = |&at: &usize| Some((arguments.as_ref()?[at].clone(), family.arguments[at].clone()));
        determined.iter().filter_map(pair).filter(|(known, _)| known.variables().is_empty()).collect()
    }

    /// The error for an equality that nothing more can be learnt about, and whether unknowns are to blame.
    pub(super) fn unproved(&mut self, wanted: &Wanted) -> Option<(TypeError, bool)> {
        let Goal::Equal { expected, found, subject } = &wanted.goal else { return None };
        self.unifier.allow_guesses();
        let (clash, is_ambiguous) = match self.unifier.unify(expected, found) {
            Err(clash) => (clash, false),
            Ok(()) => {
                let (one, other) = self.unifier.stuck.pop()?;
                let family = Type::Family([one.families(), other.families()].concat().first()?.clone());
                (Clash::Stuck(family), self.unifier.may_reduce(&one) || self.unifier.may_reduce(&other))
            }
        };
        Some((self.mismatch(wanted.span, *subject, expected, found, clash), is_ambiguous))
    }
}

/// Nothing can be matched against an application of a family.
pub(super) fn check_patterns(span: Span, patterns: &[Type]) -> Result<()> {
    match patterns.iter().flat_map(Type::families).next() {
        Some(family) => Err(Fault::FamilyInPattern(family.name).at(span)),
        None => Ok(()),
    }
}
