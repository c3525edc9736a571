//! Traversals of Core, and the small questions about it that every pass asks.

use heddle_types::core::{Expr, Literal, Name, Pattern, Var};
use heddle_types::prim::Prim;

/// Defines the traversals once for shared references and once for mutable ones.
macro_rules! traversals {
    ($children:ident, $tails:ident, $iterate:ident $(, $mutable:tt)?) => {
        /// Visits the expressions directly inside this one.
        pub fn $children<'e>(expr: &'e $($mutable)? Expr, mut visit: impl FnMut(&'e $($mutable)? Expr)) {
            match expr {
                Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {}
                Expr::Construct(_, parts) | Expr::List(parts) | Expr::Prim(_, parts) | Expr::Jump(_, parts) => {
                    parts.$iterate().for_each(visit);
                }
                Expr::Apply(function, arguments) => {
                    visit(function);
                    arguments.$iterate().for_each(visit);
                }
                Expr::Lambda(_, body) | Expr::Return(body) => visit(body),
                Expr::Let(_, first, rest) | Expr::Bind { action: first, rest, .. } => {
                    visit(first);
                    visit(rest);
                }
                Expr::LetRec(group, body) => {
                    group.$iterate().for_each(|(_, member)| visit(member));
                    visit(body);
                }
                Expr::Case(case) => {
                    visit(&$($mutable)? case.scrutinee);
                    case.arms.$iterate().for_each(|arm| visit(&$($mutable)? arm.body));
                    case.default.$iterate().for_each(visit);
                }
                Expr::Join { points, body, .. } => {
                    points.$iterate().for_each(|point| visit(&$($mutable)? point.body));
                    visit(body);
                }
            }
        }

        /// Visits each expression that this one may end in.
        pub fn $tails<'e>(expr: &'e $($mutable)? Expr, visit: &mut impl FnMut(&'e $($mutable)? Expr)) {
            match expr {
                Expr::Let(_, _, rest) | Expr::LetRec(_, rest) | Expr::Bind { rest, .. } => $tails(rest, visit),
                Expr::Case(case) => {
                    case.arms.$iterate().for_each(|arm| $tails(&$($mutable)? arm.body, visit));
                    case.default.$iterate().for_each(|default| $tails(default, visit));
                }
                Expr::Join { points, body, .. } => {
                    points.$iterate().for_each(|point| $tails(&$($mutable)? point.body, visit));
                    $tails(body, visit);
                }
                _ => visit(expr),
            }
        }
    };
}

traversals!(children, tails, iter);
traversals!(children_mut, tails_mut, iter_mut, mut);

/// Visits this expression and all that are in it, outermost first.
pub fn everywhere<'e>(expr: &'e Expr, visit: &mut impl FnMut(&'e Expr)) {
    visit(expr);
    children(expr, |child| everywhere(child, visit));
}

/// Rewrites all that is in this expression and then the expression itself.
pub fn bottom_up(expr: &mut Expr, rewrite: &mut impl FnMut(&mut Expr)) {
    children_mut(expr, |child| bottom_up(child, rewrite));
    rewrite(expr);
}

/// Every mention of a global, with repeats.
pub fn globals(expr: &Expr) -> Vec<Name> {
    let mut found = Vec::new();
    everywhere(expr, &mut |expr| {
        if let Expr::Global(name) = expr {
            found.push(*name);
        }
    });
    found
}

pub const WORLD: Expr = Expr::Literal(Literal::World);

/// Moves an expression out, for the caller to put something in its place.
pub fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, WORLD)
}

pub fn is_world(expr: &Expr) -> bool {
    matches!(expr, Expr::Literal(Literal::World))
}

/// The argument that passes a parameter on.
pub fn pass_on(parameter: Var) -> Expr {
    if parameter == Var::WORLD { WORLD } else { Expr::Var(parameter) }
}

/// Whether an expression can be copied at no cost in work or allocation.
pub fn is_atom(expr: &Expr) -> bool {
    match expr {
        Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => true,
        Expr::Construct(_, fields) => fields.is_empty(),
        _ => false,
    }
}

/// Whether an expression needs no thunk in a lazy place.
pub fn needs_no_thunk(expr: &Expr) -> bool {
    is_atom(expr) || matches!(expr, Expr::Construct(..) | Expr::List(_) | Expr::Lambda(..))
}

/// The function and arguments, if this is a call of a global.
pub fn global_call(expr: &Expr) -> Option<(Name, &[Expr])> {
    match expr {
        Expr::Apply(function, arguments) if let Expr::Global(name) = **function => Some((name, arguments)),
        _ => None,
    }
}

/// If a primitive runs this argument as an action, at most once: how many arguments it gives it, `World` included.
pub fn runs_once(prim: Prim, argument: usize) -> Option<usize> {
    match (prim, argument) {
        (Prim::Catch | Prim::CatchInTransaction | Prim::Fork | Prim::SharedST | Prim::Unsafely, 0) => Some(1),
        (Prim::WithSite | Prim::ForkOn, 1) => Some(1),
        (Prim::Catch | Prim::CatchInTransaction, 1) => Some(2),
        _ => None,
    }
}

/// The number of nodes, or `limit` if there are more.
pub fn size_up_to(expr: &Expr, limit: usize) -> usize {
    fn count(expr: &Expr, size: &mut usize, limit: usize) {
        if *size < limit {
            *size += 1;
            children(expr, |child| count(child, size, limit));
        }
    }
    let mut size = 0;
    count(expr, &mut size, limit);
    size
}

pub fn fits(expr: &Expr, size: usize) -> bool {
    size_up_to(expr, size + 1) <= size
}

/// If this only takes a field out of a record in a variable: that variable. The collector does the work of such a thunk
/// once the record is evaluated, which frees the other fields. As part of a larger thunk it would keep them alive.
pub fn selected_record(expr: &Expr) -> Option<Var> {
    let Expr::Case(case) = expr else { return None };
    let (&Expr::Var(record), [arm], None) = (&case.scrutinee, &case.arms[..], &case.default) else { return None };
    let (Pattern::Constructor(_, fields), Expr::Var(field)) = (&arm.pattern, &arm.body) else { return None };
    fields.contains(field).then_some(record)
}
