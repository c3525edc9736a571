//! What the default of a `case` knows of the value: that it is none of the arms' constructors.
//!
//! Matching clause by clause examines one value again and again. This makes one `case` of those.

use std::cell::OnceCell;

use heddle_types::core::{Arm, Case, Expr, Pattern};

use crate::optimise::guidance::Places;

#[derive(Default)]
pub struct Exclusion {
    tags: Places,
    /// Where one constructor is left: its pattern, once a `case` in the default has named it.
    pub remaining: OnceCell<Pattern>,
}

impl Exclusion {
    /// For the default of a `case` with these arms.
    pub fn after(&self, arms: &[Arm]) -> Exclusion {
        let mut tags = self.tags;
        tags.extend(arms.iter().filter_map(|arm| tag(&arm.pattern)));
        Exclusion { tags, remaining: OnceCell::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.tags.is_empty()
    }

    pub fn allows(&self, pattern: &Pattern) -> bool {
        tag(pattern).is_none_or(|tag| !self.tags.contains(tag))
    }

    /// How many constructors the value may still have, if these arms are of constructors.
    pub fn choices(&self, arms: &[Arm]) -> Option<usize> {
        let Pattern::Constructor(constructor, _) = &arms.first()?.pattern else { return None };
        (constructor.family as usize).checked_sub(self.tags.len())
    }

    /// Turns the default of a finished `case` into arms, where that saves examining the value again.
    pub fn absorb_default(&self, case: &mut Case) {
        let value = if let Expr::Var(variable) = case.scrutinee { variable } else { case.binder };
        match (case.default.take(), self.remaining.get()) {
            (Some(body), Some(pattern)) => case.arms.push(Arm { pattern: pattern.clone(), body }),
            (Some(Expr::Case(inner)), None)
                if inner.scrutinee == Expr::Var(value)
                    && !inner.arms.is_empty()
                    && case.arms.iter().all(|arm| !self.allows(&arm.pattern)) =>
            {
                case.arms.extend(inner.arms.into_iter().filter(|arm| self.allows(&arm.pattern)));
                case.default = inner.default;
            }
            (default, _) => case.default = default,
        }
    }
}

fn tag(pattern: &Pattern) -> Option<usize> {
    if let Pattern::Constructor(constructor, _) = pattern { Some(constructor.tag as usize) } else { None }
}
