//! The static argument transformation: a recursive function becomes a wrapper around a loop that no longer takes the
//! parameters which it only passed on. The wrapper can be inlined, and then `map f` is a loop that knows its `f`.

use heddle_types::core::{Expr, Var};

use super::guidance::{Guidance, Places};
use super::term::{Term, Variables};
use crate::walk::{bottom_up, children, pass_on, take};

/// The parameters of `function` that each of its calls of `itself` passes on unchanged. One at least is left over.
pub fn find(itself: &Expr, function: &Expr) -> Places {
    let Expr::Lambda(parameters, body) = function else { return Places::default() };
    let mut unchanged = Places::ALL;
    visit(itself, parameters, body, &mut unchanged);
    if unchanged.len() < parameters.len() { unchanged } else { Places::default() }
}

fn visit(itself: &Expr, parameters: &[Var], expr: &Expr, unchanged: &mut Places) {
    match expr {
        Expr::Apply(callee, arguments) if **callee == *itself && arguments.len() >= parameters.len() => {
            let same = (0..parameters.len()).filter(|&place| arguments[place] == Expr::Var(parameters[place]));
            *unchanged = unchanged.and(same.collect());
            arguments.iter().for_each(|argument| visit(itself, parameters, argument, unchanged));
        }
        _ if expr == itself => *unchanged = Places::default(),
        _ => children(expr, |child| visit(itself, parameters, child, unchanged)),
    }
}

/// `unchanged` must come from [`find`].
pub fn transform(itself: &Expr, function: &mut Expr, unchanged: Places, variables: &mut Variables) {
    let Expr::Lambda(parameters, body) = function else { return };
    let worker = variables.fresh();
    bottom_up(body, &mut |expr| {
        if let Expr::Apply(callee, arguments) = expr
            && **callee == *itself
        {
            **callee = Expr::Var(worker);
            let mut places = 0..;
            arguments.retain(|_| places.next().is_some_and(|place| !unchanged.contains(place)));
        }
    });
    let (mut inner, mut arguments) = (Vec::new(), Vec::new());
    for (_, parameter) in parameters.iter_mut().enumerate().filter(|&(place, _)| !unchanged.contains(place)) {
        inner.push(*parameter);
        if *parameter != Var::WORLD {
            *parameter = variables.fresh();
        }
        arguments.push(pass_on(*parameter));
    }
    let group = vec![(worker, Expr::lambda(inner, take(body)))];
    **body = Expr::LetRec(group, Box::new(Expr::Var(worker).apply(arguments)));
}

/// Transforms each local function that calls a static parameter. Says whether there was one.
pub fn transform_locals(term: &mut Term) -> bool {
    let mut has_changed = false;
    bottom_up(&mut term.body, &mut |expr| {
        if let Expr::LetRec(group, _) = expr
            && let [(variable, function @ Expr::Lambda(..))] = &mut group[..]
        {
            let itself = Expr::Var(*variable);
            let unchanged = find(&itself, function);
            if !unchanged.is_empty() && !Guidance::of(function, |_| Places::default()).called.and(unchanged).is_empty()
            {
                transform(&itself, function, unchanged, &mut term.variables);
                has_changed = true;
            }
        }
    });
    has_changed
}
