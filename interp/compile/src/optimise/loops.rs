//! Contification and loopification: a function that is only ever tail-called needs no closure and no call.

use heddle_types::core::{Expr, JoinPoint, Name, Var};

use super::term::{ByVariable, Term, Variables};
use crate::walk::{children_mut, pass_on, tails, tails_mut, take};

/// Makes join points of local functions. Says whether it changed anything.
pub fn contify(term: &mut Term) -> bool {
    let mut pass = Contify { mentions: term.variables.table(0), variables: &mut term.variables, has_changed: false };
    pass.visit(&mut term.body);
    pass.has_changed
}

/// Makes a loop of a global's tail calls of itself.
pub fn loopify_global(name: Name, term: &mut Term) -> bool {
    loopify(&Expr::Global(name), &mut term.body, &mut term.variables)
}

struct Contify<'a> {
    /// In the code that has been visited so far.
    mentions: ByVariable<usize>,
    variables: &'a mut Variables,
    has_changed: bool,
}

impl Contify<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Var(variable) => self.mentions[*variable] += 1,
            Expr::Let(variable, definition, body) => {
                self.visit(definition);
                self.visit(body);
                if let Expr::Lambda(parameters, _) = &**definition
                    && tail_calls(body, &Expr::Var(*variable), parameters.len()) == self.mentions[*variable]
                {
                    *expr = self.join(vec![(*variable, take(definition))], false, take(body));
                }
            }
            Expr::LetRec(group, body) => {
                group.iter_mut().for_each(|(_, member)| self.visit(member));
                let own_mentions = self.mentions[group[0].0];
                self.visit(body);
                if self.are_join_points(group, body) {
                    *expr = self.join(std::mem::take(group), true, take(body));
                } else if let [(variable, member)] = &mut group[..]
                    && let Expr::Lambda(parameters, inside) = member
                    && tail_calls(inside, &Expr::Var(*variable), parameters.len()) == own_mentions
                {
                    // It is no longer recursive, so the simplifier may put the loop where it is called.
                    self.has_changed |= loopify(&Expr::Var(*variable), member, self.variables);
                }
            }
            _ => children_mut(expr, |child| self.visit(child)),
        }
    }

    fn are_join_points(&self, group: &[(Var, Expr)], body: &Expr) -> bool {
        let insides = || {
            group
                .iter()
                .filter_map(|(_, member)| if let Expr::Lambda(_, inside) = member { Some(&**inside) } else { None })
        };
        group.iter().all(|(variable, member)| {
            let Expr::Lambda(parameters, _) = member else { return false };
            let calls = insides().chain([body]).map(|expr| tail_calls(expr, &Expr::Var(*variable), parameters.len()));
            calls.sum::<usize>() == self.mentions[*variable]
        })
    }

    fn join(&mut self, group: Vec<(Var, Expr)>, recursive: bool, mut body: Expr) -> Expr {
        self.has_changed = true;
        let point = |(label, member)| match member {
            Expr::Lambda(parameters, body) => JoinPoint { label, parameters, body: *body },
            _ => unreachable!("only a function is called"),
        };
        let mut points: Vec<JoinPoint> = group.into_iter().map(point).collect();
        let labels: Vec<(Var, usize)> = points.iter().map(|point| (point.label, point.parameters.len())).collect();
        for expr in points.iter_mut().map(|point| &mut point.body).chain([&mut body]) {
            labels.iter().for_each(|&(label, arity)| make_jumps(expr, &Expr::Var(label), arity, label));
        }
        Expr::Join { points, recursive, body: Box::new(body) }
    }
}

fn is_call(expr: &Expr, function: &Expr, arity: usize) -> bool {
    matches!(expr, Expr::Apply(callee, arguments) if **callee == *function && arguments.len() == arity)
}

fn tail_calls(expr: &Expr, function: &Expr, arity: usize) -> usize {
    let mut count = 0;
    tails(expr, &mut |last| count += usize::from(is_call(last, function, arity)));
    count
}

fn make_jumps(expr: &mut Expr, function: &Expr, arity: usize, label: Var) {
    tails_mut(expr, &mut |last| {
        if is_call(last, function, arity)
            && let Expr::Apply(_, arguments) = last
        {
            *last = Expr::Jump(label, std::mem::take(arguments));
        }
    });
}

fn loopify(itself: &Expr, definition: &mut Expr, variables: &mut Variables) -> bool {
    let Expr::Lambda(parameters, body) = definition else { return false };
    if tail_calls(body, itself, parameters.len()) == 0 {
        return false;
    }
    let label = variables.fresh();
    make_jumps(body, itself, parameters.len(), label);
    let outer = variables.parameters(parameters.len(), parameters.last() == Some(&Var::WORLD));
    let start = Expr::Jump(label, outer.iter().copied().map(pass_on).collect());
    let point = JoinPoint { label, parameters: std::mem::replace(parameters, outer), body: take(body) };
    **body = Expr::Join { points: vec![point], recursive: true, body: Box::new(start) };
    true
}
