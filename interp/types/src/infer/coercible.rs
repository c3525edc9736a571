//! Solves `Coercible`: two types have one representation if they differ only by newtypes that the program can see.

use super::Checker;
use super::error::{Result, Subject};
use super::matching::Fit;
use super::solve::ClassGoal;
use crate::interface::Definition;
use crate::known;
use crate::ty::{Type, substitution};
use heddle_syntax::Span;
use heddle_syntax::ast::Role;

impl Checker<'_> {
    /// Whether the goal is done with. Its parts are then wanted in its place.
    pub(super) fn solve_coercible(
        &mut self,
        span: Span,
        goal: &ClassGoal,
        from: &Type,
        to: &Type,
        may_guess: bool,
    ) -> Result<bool> {
        let coercible = |from: &Type, to: &Type| Type::applied(known::coercible_class(), [from.clone(), to.clone()]);
        if self.equality(from, to) == Fit::Yes || self.is_given_backwards(from, to) {
            return Ok(true);
        }
        // A goal met again, through a recursive newtype, holds if the rest does.
        let key = (self.scope, self.unifier.canonical(&goal.constraint));
        if self.solved.contains_key(&key) {
            return Ok(true);
        }

        let parts = if let Some(field) = self.unwrap_newtype(from) {
            vec![coercible(&field, to)]
        } else if let Some(field) = self.unwrap_newtype(to) {
            vec![coercible(from, &field)]
        } else if let Some(pairs) = self.corresponding_parts(from, to) {
            let equal = |(_, from, to): (_, Type, Type)| Type::equality(from, to);
            pairs
                .into_iter()
                .filter_map(|pair| match pair.0 {
                    Role::Phantom => None,
                    Role::Representational => Some(coercible(&pair.1, &pair.2)),
                    Role::Nominal => Some(equal(pair)),
                })
                .collect()
        } else if may_guess && self.equality(from, to) == Fit::Perhaps {
            self.expect(span, Subject::Constraint, to, from)?;
            Vec::new()
        } else {
            return Ok(false);
        };
        self.solved.insert(key, goal.evidence);
        for part in parts {
            self.want_part(span, goal, part)?;
        }
        Ok(true)
    }

    fn is_given_backwards(&mut self, from: &Type, to: &Type) -> bool {
        let givens = self.givens_like(&Type::Constructor(known::coercible_class()));
        givens.iter().any(|(given, _)| self.equality(&given[0], to).max(self.equality(&given[1], from)) == Fit::Yes)
    }

    /// Pairs the parts of two types of one shape, each with its role, unless some pair can never be as its role needs.
    fn corresponding_parts(&mut self, from: &Type, to: &Type) -> Option<Vec<(Role, Type, Type)>> {
        let pairs: Vec<_> = match (self.unifier.spine(from), self.unifier.spine(to)) {
            ((Type::Forall(from), _), (Type::Forall(to), _)) => {
                let mut pairs = self.unifier.open_together(&from, &to)?;
                let body = pairs.pop().map(|(from, to)| (Role::Representational, from, to));
                pairs.into_iter().map(|(from, to)| (Role::Nominal, from, to)).chain(body).collect()
            }
            ((head @ (Type::Constructor(_) | Type::Rigid(_)), from), (other, to))
                if head == other && from.len() == to.len() =>
            {
                let pairs = from.into_iter().zip(to).enumerate();
                pairs.map(|(index, (from, to))| (self.role(&head, index), from, to)).collect()
            }
            _ => return None,
        };
        let is_possible =
            pairs.iter().all(|(role, from, to)| *role != Role::Nominal || self.equality(from, to) != Fit::No);
        is_possible.then_some(pairs)
    }

    /// A hidden constructor keeps its newtype apart from the field: that is why `IO` cannot be coerced to `STM`.
    fn unwrap_newtype(&mut self, ty: &Type) -> Option<Type> {
        let ty = &self.declaring_type(ty);
        let info = self.environment.type_info(self.unifier.spine(ty).0.head()?)?;
        let Definition::Newtype { constructor, .. } = info.definition else { return None };
        (self.options.is_library || self.source.visible_constructor(constructor)).then(|| self.representation(ty))?
    }

    /// The field of a newtype. If `ty` lacks its last arguments, the field must end in them, and loses them too.
    pub(super) fn representation(&mut self, ty: &Type) -> Option<Type> {
        let ty = self.declaring_type(ty);
        let (head, arguments) = self.unifier.spine(&ty);
        let info = self.environment.type_info(head.head()?)?;
        let Definition::Newtype { field, .. } = &info.definition else { return None };
        let mut field = field;
        for &missing in info.parameters.get(arguments.len()..)?.iter().rev() {
            match field.expanded() {
                Type::Apply(pair) if *pair.1.expanded() == Type::Bound(missing) && !pair.0.mentions(missing) => {
                    field = &pair.0;
                }
                _ => return None,
            }
        }
        Some(field.substitute(&substitution(&info.parameters, arguments)))
    }
}
