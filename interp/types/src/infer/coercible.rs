//! Solves `Coercible`: two types have one representation if they differ only by newtypes that the program can see.

use super::Checker;
use super::error::{Result, Subject};
use super::matching::Fit;
use super::solve::ClassGoal;
use crate::interface::Definition;
use crate::known;
use crate::ty::{Type, substitution};
use heddle_syntax::Span;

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
        let ((from_head, from_arguments), (to_head, to_arguments)) = (self.unifier.spine(from), self.unifier.spine(to));
        let parts = if let Some(field) = self.unwrap_newtype(from) {
            vec![coercible(&field, to)]
        } else if let Some(field) = self.unwrap_newtype(to) {
            vec![coercible(from, &field)]
        } else if from_head == to_head && self.is_representational(&from_head) {
            from_arguments.iter().zip(&to_arguments).map(|(from, to)| coercible(from, to)).collect()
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

    /// Whether a type's arguments may be coerced. Those of a GADT, or of a type variable, may not.
    fn is_representational(&self, head: &Type) -> bool {
        let Type::Constructor(name) = head else { return false };
        let info = self.environment.type_info(*name);
        !info.is_some_and(|info| matches!(info.definition, Definition::Data { is_indexed: true, .. }))
    }

    /// A hidden constructor keeps its newtype apart from the field: that is why `IO` cannot be coerced to `STM`.
    fn unwrap_newtype(&mut self, ty: &Type) -> Option<Type> {
        let info = self.environment.type_info(self.unifier.spine(ty).0.head()?)?;
        let Definition::Newtype { constructor, .. } = info.definition else { return None };
        (self.options.is_library || self.source.visible_constructor(constructor)).then(|| self.representation(ty))?
    }

    /// The field of a newtype. If `ty` lacks its last arguments, the field must end in them, and loses them too.
    pub(super) fn representation(&mut self, ty: &Type) -> Option<Type> {
        let (head, arguments) = self.unifier.spine(ty);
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
