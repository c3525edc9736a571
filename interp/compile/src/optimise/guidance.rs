//! What inlining a function would cost, and which arguments would make it pay.

use heddle_types::core::{Expr, Name, Var};
use serde::{Deserialize, Serialize};

use crate::walk::everywhere;

/// A set of parameters, by their places. One past the 64th is never in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Places(u64);

impl Places {
    pub const ALL: Places = Places(u64::MAX);

    pub fn insert(&mut self, place: usize) {
        self.0 |= 1_u64.checked_shl(place as u32).unwrap_or(0);
    }

    pub fn contains(self, place: usize) -> bool {
        self.0.checked_shr(place as u32).is_some_and(|bits| bits & 1 == 1)
    }

    pub fn and(self, other: Places) -> Places {
        Places(self.0 & other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }
}

impl Extend<usize> for Places {
    fn extend<Items: IntoIterator<Item = usize>>(&mut self, places: Items) {
        places.into_iter().for_each(|place| self.insert(place));
    }
}

impl FromIterator<usize> for Places {
    fn from_iter<Items: IntoIterator<Item = usize>>(places: Items) -> Places {
        let mut set = Places::default();
        set.extend(places);
        set
    }
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Guidance {
    pub size: usize,
    /// The parameters that it calls, or hands to a global that does.
    pub called: Places,
    /// Those that it takes apart or compares.
    pub examined: Places,
    /// Beside a loop, the call that inlining saves is nothing.
    pub has_loop: bool,
}

impl Guidance {
    /// `called_by` gives [`Guidance::called`] of a global.
    pub fn of(function: &Expr, mut called_by: impl FnMut(Name) -> Places) -> Guidance {
        let parameters: &[Var] = if let Expr::Lambda(parameters, _) = function { parameters } else { &[] };
        let place = |expr: &Expr| match expr {
            Expr::Var(variable) => parameters.iter().position(|parameter| parameter == variable),
            _ => None,
        };
        let mut guidance = Guidance::default();
        everywhere(function, &mut |expr| {
            guidance.size += 1;
            match expr {
                Expr::Apply(callee, arguments) if let Expr::Global(name) = **callee => {
                    for (index, argument) in arguments.iter().enumerate() {
                        guidance.called.extend(place(argument).filter(|_| called_by(name).contains(index)));
                    }
                }
                Expr::Apply(callee, _) => guidance.called.extend(place(callee)),
                Expr::Case(case) if case.arms.is_empty() => {}
                Expr::Case(case)
                    if let Expr::Prim(_, operands) = &case.scrutinee
                        && operands.iter().any(|operand| matches!(operand, Expr::Literal(_))) =>
                {
                    guidance.examined.extend(operands.iter().filter_map(place));
                }
                Expr::Case(case) => guidance.examined.extend(place(&case.scrutinee)),
                Expr::LetRec(..) | Expr::Join { recursive: true, .. } => guidance.has_loop = true,
                _ => {}
            }
        });
        guidance
    }
}
