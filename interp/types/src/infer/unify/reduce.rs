//! Reduces applications of type families. The arguments are reduced first, so matching is a plain walk.

use super::{Clash, SIZE_LIMIT, Unifier, arithmetic};
use crate::core::Name;
use crate::infer::matching::Fit;
use crate::interface::{Equation, Interfaces};
use crate::known;
use crate::ty::{Family, Substitution, Type};
use heddle_syntax::Symbol;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many reductions may each need the next.
const DEPTH_LIMIT: u32 = 1_000;

/// The instances of families that a module can see. They are found as those of classes are.
pub struct Equations<'a> {
    pub module: Symbol,
    pub own: FxHashMap<Name, Vec<Rc<Equation>>>,
    pub orphans: Vec<(Name, Symbol)>,
    pub interfaces: &'a dyn Interfaces,
}

impl Equations<'_> {
    /// Those that could be about these types, each with its module. Those of a closed family are in order.
    pub fn about(&self, family: Name, types: &[Type]) -> Vec<(Symbol, Rc<Equation>)> {
        let orphanages = self.orphans.iter().filter(|(of, _)| *of == family).map(|(_, module)| *module);
        let homes = types.iter().filter_map(|ty| Some(ty.head()?.module));
        let (mut searched, mut found) = (vec![known::unit().module], Vec::new());
        for module in [family.module, self.module].into_iter().chain(homes).chain(orphanages) {
            if searched.contains(&module) {
                continue;
            }
            searched.push(module);
            let interface = (module != self.module).then(|| self.interfaces.interface(module)).flatten();
            let all = if module == self.module {
                Some(&self.own)
            } else {
                interface.as_ref().map(|it| &it.declarations.equations)
            };
            found.extend(all.and_then(|all| all.get(&family)).into_iter().flatten().map(|it| (module, it.clone())));
        }
        found
    }
}

/// Matches a pattern with a canonical type. A rigid variable may yet be any type, so it rules nothing out.
pub fn fit_pattern(pattern: &Type, ty: &Type, found: &mut Substitution) -> Fit {
    match (pattern.expanded(), ty.expanded()) {
        (Type::Bound(variable), _) => match found.iter().find(|(bound, _)| bound == variable) {
            Some((_, earlier)) if earlier == ty => Fit::Yes,
            Some((_, earlier)) if are_apart(earlier, ty) => Fit::No,
            Some(_) => Fit::Perhaps,
            None => {
                found.push((*variable, ty.clone()));
                Fit::Yes
            }
        },
        (Type::Apply(pattern), Type::Apply(pair)) => {
            fit_pattern(&pattern.0, &pair.0, found).max(fit_pattern(&pattern.1, &pair.1, found))
        }
        (pattern, ty) if pattern == ty => Fit::Yes,
        (pattern, ty) if are_apart(pattern, ty) => Fit::No,
        _ => Fit::Perhaps,
    }
}

fn fit_patterns(patterns: &[Type], types: &[Type], found: &mut Substitution) -> Fit {
    patterns.iter().zip(types).map(|(pattern, ty)| fit_pattern(pattern, ty, found)).max().unwrap_or(Fit::Yes)
}

/// Whether two types have different constructors in one place.
fn are_apart(one: &Type, other: &Type) -> bool {
    match (one.expanded(), other.expanded()) {
        (Type::Apply(one), Type::Apply(other)) => are_apart(&one.0, &other.0) || are_apart(&one.1, &other.1),
        (one @ (Type::Apply(_) | Type::Constructor(_)), other @ (Type::Apply(_) | Type::Constructor(_))) => {
            one != other
        }
        _ => false,
    }
}

impl Unifier<'_> {
    /// A normal type that equals the application. If that is again a family's, its arguments are canonical.
    pub(super) fn reduce(&mut self, family: &Family) -> Type {
        let outer_fuel = (self.reductions == 0).then(|| std::mem::replace(&mut self.fuel, 10 * SIZE_LIMIT));
        self.reductions += 1;
        let arguments = family.arguments.iter().map(|argument| self.rebuild(argument, Unifier::normal)).collect();
        let family = Family { name: family.name, arguments };
        self.has_overflowed |= self.reductions > DEPTH_LIMIT || self.spend().is_err();
        if self.has_overflowed {
            self.diverged = Some(family.name);
        }
        let result = match self.result_of(&family).filter(|_| !self.has_overflowed) {
            Some(result) => self.normal(&result),
            None => Type::Family(Rc::new(family)),
        };
        self.reductions -= 1;
        self.fuel = outer_fuel.unwrap_or(self.fuel);
        result
    }

    fn result_of(&self, family: &Family) -> Option<Type> {
        let by_equation = || {
            let mut fits = Vec::new();
            self.equations.as_ref()?.about(family.name, &family.arguments).iter().find_map(|(_, equation)| {
                let mut found = Substitution::new();
                fits.push(fit_patterns(&equation.arguments, &family.arguments, &mut found));
                let applies =
                    fits.last() == Some(&Fit::Yes) && equation.rivals.iter().all(|&rival| fits[rival] == Fit::No);
                applies.then(|| equation.result.substitute(&found))
            })
        };
        self.assumed_result(family).or_else(|| arithmetic::result_of(family)).or_else(by_equation)
    }

    /// The hidden type of the `data instance` that a type belongs to. It lacks as many arguments as the type does.
    pub fn data_instance(&mut self, ty: &Type) -> Option<Type> {
        let ty = self.canonical(ty);
        let arguments: Vec<Type> = ty.spine().1.into_iter().cloned().collect();
        self.equations.as_ref()?.about(ty.head()?, &arguments).iter().find_map(|(_, equation)| {
            let mut found = Substitution::new();
            let hidden = equation.result.without_last(equation.arguments.len().checked_sub(arguments.len())?)?;
            (fit_patterns(&equation.arguments, &arguments, &mut found) == Fit::Yes).then(|| hidden.substitute(&found))
        })
    }

    /// Whether the type has a family in it that might reduce once more is known.
    pub fn may_reduce(&mut self, ty: &Type) -> bool {
        self.resolve(ty)
            .families()
            .into_iter()
            .any(|it| Type::Family(it).has_leaf(|leaf| matches!(leaf, Type::Unknown(_))))
    }

    /// Whether two equations give the same result wherever both apply.
    pub fn are_compatible(&mut self, one: &Equation, other: &Equation) -> bool {
        if one.arguments.iter().zip(&other.arguments).any(|(one, other)| are_apart(one, other)) {
            return true;
        }
        let [one, other] = [one, other].map(|equation| {
            let pattern = Type::tuple(equation.arguments.clone());
            let unknowns = self.freshen(&pattern.variables());
            (pattern.substitute(&unknowns), equation.result.substitute(&unknowns))
        });
        match self.unify(&one.0, &other.0) {
            Ok(()) => self.unreduced(&one.1) == self.unreduced(&other.1),
            Err(clash) => matches!(clash, Clash::Different(..)),
        }
    }

    /// With no solved unknowns and no synonyms.
    fn unreduced(&mut self, ty: &Type) -> Type {
        let ty = self.unaliased(ty);
        ty.rewritten(&mut |part| (self.unaliased(part) != *part).then(|| self.unreduced(part)))
    }
}
