//! Speculation: a cheap expression in a lazy place is tried at once, and becomes a thunk only if that fails.
//!
//! The attempt evaluates nothing and raises nothing. Where it would have to, it falls back to a block that makes the
//! thunk. So `total + 1`, `fst pair` or `table ! i` costs no thunk whenever its operands happen to be values.

use heddle_types::core::{Case, Expr};

use super::builder::Builder;
use super::flow::{Atom, BlockId};
use super::strict::Destination;
use crate::bytecode::Prim;
use crate::walk::fits;

/// The most nodes in an expression that is tried. Its code is there twice, and its work may be wasted.
const LARGEST_ATTEMPT: usize = 48;

/// Each level doubles the code again.
const DEEPEST_ATTEMPT: usize = 2;

impl Builder {
    /// Gives the value of the expression or a thunk for it, unless it is not worth trying.
    pub fn attempt(&mut self, expr: &Expr) -> Option<Atom> {
        let is_possible = self.draft.unbuilt.is_empty() && self.attempts < DEEPEST_ATTEMPT;
        if !is_possible || !fits(expr, LARGEST_ATTEMPT) || !self.is_quick(expr, true) {
            return None;
        }
        let result = self.fresh();
        let [start, fallback] = [(); 2].map(|()| self.new_block(Vec::new()));
        let merge = self.new_block(vec![result]);
        self.jump(start, Vec::new());

        self.attempts += 1;
        let outer = self.draft.fallback.replace(fallback);
        self.start(start);
        self.conditionally(|builder| builder.deliver(expr, Destination::Lazily(merge)));
        self.draft.fallback = outer;

        self.start_aside(fallback);
        let thunk = self.thunk(expr);
        self.jump(merge, vec![thunk]);
        self.attempts -= 1;
        self.start_merge(merge);
        Some(Atom::Temporary(result))
    }

    /// Where to go in place of a failure, while an attempt is being lowered.
    pub fn fallback_for(&self, case: &Case) -> Option<BlockId> {
        self.draft.fallback.filter(|_| is_failure(case))
    }

    /// Whether the expression runs in a few instructions that may well find their operands ready. If it is the
    /// `result`, its own value is not needed.
    fn is_quick(&self, expr: &Expr, is_result: bool) -> bool {
        match expr {
            Expr::Var(variable) => is_result || !self.is_new_thunk(*variable),
            Expr::Global(_) | Expr::Literal(_) | Expr::Construct(..) => true,
            Expr::Prim(prim, operands) => {
                has_quick_case(*prim) && operands.iter().all(|operand| self.is_quick(operand, false))
            }
            Expr::Let(_, _, body) => self.is_quick(body, is_result),
            Expr::Case(case) => {
                let mut alternatives = case.arms.iter().map(|arm| &arm.body).chain(&case.default);
                let fails = |body: &Expr| matches!(body, Expr::Case(case) if is_failure(case));
                !is_failure(case)
                    && self.is_quick(&case.scrutinee, false)
                    && alternatives.all(|body| fails(body) || self.is_quick(body, is_result))
            }
            _ => false,
        }
    }
}

fn is_failure(case: &Case) -> bool {
    case.arms.is_empty() && case.default.is_none()
}

/// Whether the reducer does the common case of this primitive in its inner loop.
fn has_quick_case(prim: Prim) -> bool {
    use Prim::*;
    matches!(
        prim,
        IntAdd
            | IntSubtract
            | IntMultiply
            | IntQuot
            | IntRem
            | IntDiv
            | IntMod
            | IntegerAdd
            | IntegerSubtract
            | IntegerMultiply
            | IntegerQuot
            | IntegerRem
            | IntegerDiv
            | IntegerMod
            | IntAnd
            | IntOr
            | IntXor
            | IntShiftLeft
            | IntShiftRight
            | Equal
            | NotEqual
            | Less
            | LessOrEqual
            | DoubleAdd
            | DoubleSubtract
            | DoubleMultiply
            | DoubleDivide
            | DoubleNegate
            | DoubleAbs
            | DoubleSqrt
            | RoundToFloat
            | DoubleEqual
            | DoubleLess
            | DoubleLessOrEqual
            | IntegerToInt
            | IntegerToDouble
            | CharToInt
            | IntToChar
            | DataToTag
            | IndexArray
    )
}
