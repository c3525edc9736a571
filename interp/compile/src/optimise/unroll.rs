//! Unrolls, once, a small function that makes a lazy list.
//!
//! The thunk for every other cell then needs no call, and the code generator's speculation can do without that thunk
//! altogether when the input is evaluated already.

use heddle_types::core::{Expr, Name};

use super::term::Term;
use crate::walk::{bottom_up, children_mut, fits, is_atom, tails, take};

const LARGEST_UNROLLED: usize = 30;

/// Says whether it changed anything. `name` is the global that the term defines.
pub fn unroll(name: Name, term: &mut Term) -> bool {
    let mut has_changed = unroll_function(&Expr::Global(name), &mut term.body);
    bottom_up(&mut term.body, &mut |expr| {
        if let Expr::LetRec(group, _) = expr
            && let [(variable, function)] = &mut group[..]
        {
            has_changed |= unroll_function(&Expr::Var(*variable), function);
        }
    });
    if has_changed {
        *term = Term::new(take(&mut term.body));
    }
    has_changed
}

fn unroll_function(itself: &Expr, function: &mut Expr) -> bool {
    let Expr::Lambda(parameters, body) = &*function else { return false };
    if !fits(function, LARGEST_UNROLLED) || !only_builds(body) {
        return false;
    }
    let (arity, copy) = (parameters.len(), function.clone());
    let mut calls = Vec::new();
    find_calls(itself, arity, function, &mut calls);
    let [callee] = &mut calls[..] else { return false };
    **callee = copy;
    true
}

/// Whether it examines its arguments and gives a constructor or one of them, calling nothing on the way.
fn only_builds(body: &Expr) -> bool {
    let mut ends_well = true;
    tails(body, &mut |last| ends_well &= is_atom(last) || matches!(last, Expr::Construct(..)));
    ends_well && calls_nothing_first(body)
}

fn calls_nothing_first(expr: &Expr) -> bool {
    match expr {
        Expr::Let(_, _, body) => calls_nothing_first(body),
        Expr::Case(case) => {
            let alternatives = case.arms.iter().map(|arm| &arm.body).chain(&case.default);
            alternatives.chain([&case.scrutinee]).all(calls_nothing_first)
        }
        Expr::Prim(_, operands) => operands.iter().all(calls_nothing_first),
        _ => is_atom(expr) || matches!(expr, Expr::Construct(..)),
    }
}

fn find_calls<'e>(itself: &Expr, arity: usize, expr: &'e mut Expr, calls: &mut Vec<&'e mut Expr>) {
    match expr {
        Expr::Apply(callee, arguments) => {
            if **callee == *itself && arguments.len() == arity {
                calls.push(callee);
            }
        }
        _ => children_mut(expr, |child| find_calls(itself, arity, child, calls)),
    }
}
