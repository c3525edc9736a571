//! What the enclosing matches on GADT constructors, and equalities in signatures, say about types.

use super::Unifier;
use crate::ty::{Family, Type, TypeVar};
use std::rc::Rc;

/// What one equality says of a variable can change what another says of a family, and so on.
const MOST_ROUNDS: usize = 4;

#[derive(Default)]
pub(super) struct Assumptions {
    refinements: Vec<(TypeVar, Type)>,
    /// Applications of families that no equation reduces, and what they are known to be.
    families: Vec<(Rc<Family>, Type)>,
    /// Solving an unknown from outside this level would be a guess: in one branch `Int` might mean `a`.
    pub level: u32,
    /// Whether some equality says nothing yet, because it is about an unknown.
    pub is_incomplete: bool,
}

fn contains(ty: &Type, part: &Type) -> bool {
    let mut found = false;
    ty.rewrite(&mut |other| {
        found |= other == part;
        None
    });
    found
}

impl Unifier<'_> {
    /// Replaces the assumptions with `equalities`, the innermost of which was made at `level`.
    pub fn assume(&mut self, equalities: &[(Type, Type)], level: u32) {
        self.assumptions = Assumptions { level, ..Assumptions::default() };
        for (left, right) in equalities {
            self.refine(left, right);
        }
        for _ in 0..MOST_ROUNDS {
            let before = self.assumptions.refinements.len();
            for (family, ty) in std::mem::take(&mut self.assumptions.families) {
                self.refine(&Type::Family(family), &ty);
            }
            if self.assumptions.refinements.len() == before {
                break;
            }
        }
    }

    /// Lets any unknown be solved, until the next [`Unifier::assume`]. This is for when nothing more can be learnt.
    pub fn allow_guesses(&mut self) {
        self.assumptions.level = 0;
        self.assumptions.is_incomplete = false;
    }

    pub(super) fn has_refinements(&self) -> bool {
        !self.assumptions.refinements.is_empty()
    }

    pub(super) fn refinement(&self, variable: TypeVar) -> Option<Type> {
        self.assumptions.refinements.iter().find(|(refined, _)| *refined == variable).map(|(_, ty)| ty.clone())
    }

    pub(super) fn assumed_result(&self, family: &Family) -> Option<Type> {
        self.assumptions.families.iter().find(|(assumed, _)| **assumed == *family).map(|(_, ty)| ty.clone())
    }

    /// An equality that cannot hold says nothing: its branch is never taken.
    fn refine(&mut self, left: &Type, right: &Type) {
        let (mut left, mut right) = (self.normal(left), self.normal(right));
        let is_rigid = |ty: &Type| matches!(ty, Type::Rigid(_));
        if is_rigid(&right) && (!is_rigid(&left) || self.level_of(&right) > self.level_of(&left)) {
            std::mem::swap(&mut left, &mut right);
        }
        match (&left, &right) {
            (Type::Rigid(variable), _) if !contains(&self.canonical(&right), &left) => {
                self.assumptions.refinements.push((*variable, right));
            }
            (Type::Apply(one), Type::Apply(other)) => {
                self.refine(&one.0, &other.0);
                self.refine(&one.1, &other.1);
            }
            (Type::Unknown(_), _) | (_, Type::Unknown(_)) => self.assumptions.is_incomplete = true,
            (Type::Family(family), _) if !contains(&self.canonical(&right), &left) => {
                self.assumptions.families.push((family.clone(), right));
            }
            (_, Type::Family(family)) if !contains(&self.canonical(&left), &right) => {
                self.assumptions.families.push((family.clone(), left));
            }
            _ => {}
        }
    }
}
