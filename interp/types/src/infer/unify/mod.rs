//! Unification, with levels.
//!
//! The level counts the binders of types that enclose a place: generalised bindings, signatures and matches on
//! existentials. An unknown may be generalised only if its level is deeper than the binding's, and may never stand
//! for a rigid variable of a deeper level than its own. That second rule is what keeps an `STRef` inside `runST`.

mod arithmetic;
mod assumptions;
mod reduce;

pub use reduce::{Equations, fit_pattern};

use crate::known;
use crate::ty::{Forall, Substitution, Type, TypeVar, substitution};
use assumptions::Assumptions;
use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use heddle_syntax::Symbol;

/// The most parts of a type that one operation visits. Types can double in size with each line of a program.
const SIZE_LIMIT: u32 = 200_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Key(u32);

impl UnifyKey for Key {
    type Value = Knowledge;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Key {
        Key(index)
    }

    fn tag() -> &'static str {
        "unknown"
    }
}

#[derive(Debug, Clone)]
enum Knowledge {
    /// Only the type of a whole expression may have `forall` inside; what a type variable stands for may not.
    Open {
        level: u32,
        may_be_higher_rank: bool,
    },
    Solved(Type),
}

impl UnifyValue for Knowledge {
    type Error = NoError;

    fn unify_values(left: &Knowledge, right: &Knowledge) -> Result<Knowledge, NoError> {
        use Knowledge::{Open, Solved};
        Ok(match (left, right) {
            (Solved(_), _) => left.clone(),
            (_, Solved(_)) => right.clone(),
            (Open { level: first, may_be_higher_rank: one }, Open { level: second, may_be_higher_rank: other }) => {
                Open { level: *first.min(second), may_be_higher_rank: *one && *other }
            }
        })
    }
}

/// Why two types do not unify.
#[derive(Debug, Clone)]
pub enum Clash {
    /// The innermost parts that differ.
    Different(Type, Type),
    /// An unknown, and a type that contains it.
    Infinite(Type, Type),
    Escape(TypeVar),
    /// A type variable would have to stand for this type, which has a `forall`.
    Polymorphic(Type),
    /// This application of a type family does not reduce.
    Stuck(Type),
    TooLarge,
}

#[derive(Default)]
pub struct Unifier<'a> {
    table: InPlaceUnificationTable<Key>,
    /// For each unknown, the name of a type variable that it stands for, to use in messages and inferred types.
    hints: Vec<Option<Symbol>>,
    rigid_levels: Vec<u32>,
    assumptions: Assumptions,
    fuel: u32,
    /// How many type families are being reduced, each for the sake of the one before.
    reductions: u32,
    /// `None` where the types are kinds.
    pub equations: Option<Equations<'a>>,
    /// The family whose reduction has not ended, if that is what has overflowed.
    pub diverged: Option<crate::core::Name>,
    /// The parts that a unification left undone because a type family does not reduce yet.
    pub stuck: Vec<(Type, Type)>,
    pub level: u32,
    /// Whether some type has been too large to visit, so that an answer was cut short.
    pub has_overflowed: bool,
    /// Whether a unification left something undone because of the assumptions, and must be tried again later.
    pub has_postponed: bool,
    /// How many unknowns have been solved, by which the solver knows that it is getting somewhere.
    pub progress: u64,
}

impl Unifier<'_> {
    /// An unknown for a type variable to stand for.
    pub fn fresh(&mut self) -> Type {
        self.new_unknown(None, false)
    }

    pub fn fresh_for(&mut self, variable: TypeVar) -> Type {
        self.new_unknown(Some(variable.name), false)
    }

    pub fn fresh_named(&mut self, name: &str) -> Type {
        self.new_unknown(Some(Symbol::new(name)), false)
    }

    /// An unknown for the type of an expression.
    pub fn fresh_result(&mut self) -> Type {
        self.new_unknown(None, true)
    }

    fn new_unknown(&mut self, hint: Option<Symbol>, may_be_higher_rank: bool) -> Type {
        self.hints.push(hint);
        Type::Unknown(self.table.new_key(Knowledge::Open { level: self.level, may_be_higher_rank }).0)
    }

    pub fn hint(&self, unknown: u32) -> Option<Symbol> {
        self.hints[unknown as usize]
    }

    /// A fresh unknown for each variable.
    pub fn freshen(&mut self, variables: &[TypeVar]) -> Substitution {
        variables.iter().map(|&variable| (variable, self.fresh_for(variable))).collect()
    }

    pub fn fresh_rigid(&mut self, name: Symbol) -> TypeVar {
        self.rigid_levels.push(self.level);
        TypeVar { name, id: self.rigid_levels.len() as u32 - 1 }
    }

    /// The level of an unsolved unknown or of a rigid variable; 0 for any other type.
    pub fn level_of(&mut self, ty: &Type) -> u32 {
        match ty {
            Type::Rigid(variable) => self.rigid_levels[variable.id as usize],
            Type::Unknown(key) => match self.table.probe_value(Key(*key)) {
                Knowledge::Open { level, .. } => level,
                Knowledge::Solved(_) => 0,
            },
            _ => 0,
        }
    }

    /// Keeps an unknown from being generalised by any binding deeper than `level`.
    pub fn lower_level(&mut self, unknown: u32, level: u32) {
        self.table.union_value(Key(unknown), Knowledge::Open { level, may_be_higher_rank: true });
    }

    /// Solves an unknown with no checks.
    pub fn assign(&mut self, unknown: u32, ty: Type) {
        self.progress += 1;
        self.table.union_value(Key(unknown), Knowledge::Solved(ty));
    }

    /// The same type, with no solved unknown at the top.
    pub fn shallow(&mut self, ty: &Type) -> Type {
        let Type::Unknown(key) = ty else { return ty.clone() };
        let root = self.table.find(Key(*key));
        match self.table.probe_value(root) {
            Knowledge::Open { .. } => Type::Unknown(root.0),
            Knowledge::Solved(solution) => solution,
        }
    }

    /// The same type, with no solved unknown, synonym, refined variable or reducible family at the top.
    pub fn normal(&mut self, ty: &Type) -> Type {
        let ty = self.shallow(ty);
        match &ty {
            Type::Synonym(synonym) => self.normal(&synonym.expansion),
            Type::Family(family) => self.reduce(family),
            Type::Rigid(variable) => self.refinement(*variable).map_or(ty, |refined| self.normal(&refined)),
            _ => ty,
        }
    }

    /// As [`Unifier::shallow`], but reduces a family.
    fn reduced(&mut self, ty: &Type) -> Type {
        match self.shallow(ty) {
            Type::Family(family) => self.reduce(&family),
            other => other,
        }
    }

    /// The normal head of a type, and its arguments.
    pub fn spine(&mut self, ty: &Type) -> (Type, Vec<Type>) {
        let (mut head, mut arguments) = (self.normal(ty), Vec::new());
        while let Type::Apply(pair) = head {
            arguments.push(pair.1.clone());
            head = self.normal(&pair.0);
        }
        arguments.reverse();
        (head, arguments)
    }

    pub fn as_function(&mut self, ty: &Type) -> Option<(Type, Type)> {
        let Type::Apply(outer) = self.normal(ty) else { return None };
        let Type::Apply(inner) = self.normal(&outer.0) else { return None };
        (self.normal(&inner.0) == Type::Constructor(known::function_type())).then(|| (inner.1.clone(), outer.1.clone()))
    }

    fn spend(&mut self) -> Result<(), Clash> {
        self.has_overflowed |= self.fuel == 0;
        self.fuel = self.fuel.checked_sub(1).ok_or(Clash::TooLarge)?;
        Ok(())
    }

    /// The type as far as it is known, to show or to keep.
    pub fn resolve(&mut self, ty: &Type) -> Type {
        self.fuel = SIZE_LIMIT;
        self.rebuild(ty, Unifier::reduced)
    }

    /// A form in which types that are equal under the assumptions are identical.
    pub fn canonical(&mut self, ty: &Type) -> Type {
        self.fuel = SIZE_LIMIT;
        self.rebuild(ty, Unifier::normal)
    }

    fn rebuild(&mut self, ty: &Type, step: fn(&mut Self, &Type) -> Type) -> Type {
        let ty = step(self, ty);
        // Reduction has left its arguments canonical.
        if matches!(ty, Type::Family(_)) {
            return ty;
        }
        let mut is_top = true;
        ty.rewritten(&mut |part| {
            if self.spend().is_err() {
                return Some(Type::Constructor(known::unit_type()));
            }
            let may_change = matches!(part, Type::Unknown(_) | Type::Rigid(_) | Type::Synonym(_) | Type::Family(_));
            (!std::mem::take(&mut is_top) && may_change).then(|| self.rebuild(part, step))
        })
    }

    /// The unsolved unknowns of a type, each once, in order.
    pub fn unknowns(&mut self, ty: &Type) -> indexmap::IndexSet<u32> {
        let mut found = indexmap::IndexSet::new();
        self.resolve(ty).for_each_leaf(&mut |leaf| {
            if let Type::Unknown(key) = leaf {
                found.insert(*key);
            }
        });
        found
    }

    /// Whether the types could be made equal, leaving them as they were.
    pub fn could_unify(&mut self, left: &Type, right: &Type) -> bool {
        let (snapshot, progress) = (self.table.snapshot(), self.progress);
        let level = std::mem::take(&mut self.assumptions.level);
        let could = matches!(self.unify(left, right), Ok(()) | Err(Clash::Escape(_)))
            && std::mem::take(&mut self.stuck)
                .iter()
                .all(|(one, other)| self.may_reduce(one) || self.may_reduce(other));
        self.table.rollback_to(snapshot);
        (self.progress, self.assumptions.level) = (progress, level);
        could
    }

    pub fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Clash> {
        self.fuel = SIZE_LIMIT;
        self.has_postponed = false;
        self.stuck.clear();
        self.unify_parts(left, right)
    }

    fn unify_parts(&mut self, left: &Type, right: &Type) -> Result<(), Clash> {
        self.spend()?;
        let (left, right) = (self.reduced(left), self.reduced(right));
        // An unknown takes the other side as written, so that synonyms survive into messages.
        let (plain_left, plain_right) = (self.unaliased(&left), self.unaliased(&right));
        match (&plain_left, &plain_right) {
            (Type::Unknown(one), Type::Unknown(other)) => return self.merge(*one, *other),
            (Type::Unknown(unknown), _) => return self.solve(*unknown, &right),
            (_, Type::Unknown(unknown)) => return self.solve(*unknown, &left),
            _ => {}
        }
        match (self.normal(&plain_left), self.normal(&plain_right)) {
            (one @ Type::Unknown(_), other) | (one, other @ Type::Unknown(_)) => self.unify_parts(&one, &other),
            (Type::Apply(one), Type::Apply(other)) => {
                self.unify_parts(&one.0, &other.0)?;
                self.unify_parts(&one.1, &other.1)
            }
            (Type::Forall(one), Type::Forall(other)) => {
                let pairs = self.open_together(&one, &other).ok_or(Clash::Different(left, right))?;
                pairs.iter().try_for_each(|(one, other)| self.unify_parts(one, other))
            }
            (one, other) if one == other => Ok(()),
            (one @ Type::Family(_), other) | (one, other @ Type::Family(_)) => {
                self.stuck.push((one, other));
                Ok(())
            }
            (Type::Rigid(_), _) | (_, Type::Rigid(_)) if self.assumptions.is_incomplete => {
                self.has_postponed = true;
                Ok(())
            }
            _ => Err(Clash::Different(left, right)),
        }
    }

    pub fn unaliased(&mut self, ty: &Type) -> Type {
        match self.shallow(ty) {
            Type::Synonym(synonym) => self.unaliased(&synonym.expansion),
            other => other,
        }
    }

    /// Pairs the constraints, and last the bodies, of two polymorphic types, at variables that no unknown may stand for.
    pub fn open_together(&mut self, one: &Forall, other: &Forall) -> Option<Vec<(Type, Type)>> {
        if (one.variables.len(), one.context.len()) != (other.variables.len(), other.context.len()) {
            return None;
        }
        self.level += 1;
        let shared: Vec<Type> = one.variables.iter().map(|bound| Type::Rigid(self.fresh_rigid(bound.name))).collect();
        self.level -= 1;
        let (for_one, for_other) =
            (substitution(&one.variables, shared.clone()), substitution(&other.variables, shared));
        let parts = one.context.iter().zip(&other.context).chain([(&one.body, &other.body)]);
        Some(parts.map(|(left, right)| (left.substitute(&for_one), right.substitute(&for_other))).collect())
    }

    fn merge(&mut self, one: u32, other: u32) -> Result<(), Clash> {
        if one == other {
            return Ok(());
        }
        if self.level_of(&Type::Unknown(one)).max(self.level_of(&Type::Unknown(other))) < self.assumptions.level {
            self.has_postponed = true;
        } else {
            self.progress += 1;
            self.table.union(Key(one), Key(other));
            let hint = self.hint(one).or(self.hint(other));
            (self.hints[one as usize], self.hints[other as usize]) = (hint, hint);
        }
        Ok(())
    }

    fn solve(&mut self, unknown: u32, ty: &Type) -> Result<(), Clash> {
        let Knowledge::Open { level, may_be_higher_rank } = self.table.probe_value(Key(unknown)) else {
            unreachable!("`shallow` stops only at an unsolved unknown")
        };
        if level < self.assumptions.level {
            self.has_postponed = true;
            for inner in self.unknowns(ty) {
                self.lower_level(inner, self.assumptions.level);
            }
            return Ok(());
        }
        if matches!(ty.expanded(), Type::Forall(_)) {
            return Err(Clash::Polymorphic(ty.clone()));
        }
        let limits = Knowledge::Open { level, may_be_higher_rank };
        let solution = match self.admit(unknown, &limits, ty) {
            Ok(()) => ty.clone(),
            // A variable that may not escape can be known to equal one that may.
            // Likewise, what a family is applied to need not be in its result.
            Err(clash @ (Clash::Escape(_) | Clash::Stuck(_)))
                if self.has_refinements() || matches!(clash, Clash::Stuck(_)) =>
            {
                let refined = self.canonical(ty);
                if matches!(refined, Type::Unknown(_)) {
                    return self.unify_parts(&Type::Unknown(unknown), &refined);
                }
                match self.admit(unknown, &limits, &refined) {
                    Err(Clash::Stuck(_)) => {
                        self.stuck.push((Type::Unknown(unknown), refined));
                        return Ok(());
                    }
                    admitted => admitted.map(|()| refined)?,
                }
            }
            Err(Clash::Infinite(unknown, _)) => return Err(Clash::Infinite(unknown, ty.clone())),
            Err(clash) => return Err(clash),
        };
        self.assign(unknown, solution);
        Ok(())
    }

    /// Solves an unknown that nothing has looked at, so that even a polymorphic type will do.
    pub fn solve_untouched(&mut self, unknown: u32, ty: &Type) -> Result<(), Clash> {
        self.fuel = SIZE_LIMIT;
        let limits = self.table.probe_value(Key(unknown));
        self.admit(unknown, &limits, ty).map(|()| self.assign(unknown, ty.clone()))
    }

    /// Checks that `unknown` may stand for a type with this part, and passes its limits to the unknowns inside.
    fn admit(&mut self, unknown: u32, limits: &Knowledge, part: &Type) -> Result<(), Clash> {
        self.spend()?;
        let Knowledge::Open { level, may_be_higher_rank } = *limits else { return Ok(()) };
        let part = self.unaliased(part);
        match &part {
            Type::Unknown(inner) if *inner == unknown => Err(Clash::Infinite(part.clone(), part)),
            Type::Unknown(inner) => {
                self.table.union_value(Key(*inner), limits.clone());
                Ok(())
            }
            Type::Rigid(variable) if self.level_of(&part) > level => Err(Clash::Escape(*variable)),
            Type::Apply(pair) => {
                self.admit(unknown, limits, &pair.0)?;
                self.admit(unknown, limits, &pair.1)
            }
            Type::Family(family) => {
                let admitted = family.arguments.iter().try_for_each(|argument| self.admit(unknown, limits, argument));
                admitted.map_err(|_| Clash::Stuck(part.clone()))
            }
            Type::Forall(_) if !may_be_higher_rank => Err(Clash::Polymorphic(part)),
            Type::Forall(forall) => {
                forall.context.iter().chain([&forall.body]).try_for_each(|inner| self.admit(unknown, limits, inner))
            }
            _ => Ok(()),
        }
    }
}
