//! Arity raising for local bindings: one that is always given more arguments than it takes is made to take them.
//!
//! This turns the closures that a fused `foldl` or `mapM_` would build into the parameters of a loop. A function loses
//! no sharing by it. A thunk would, so it is raised only if it is called at most once, or if it does no real work.

use heddle_types::core::{Expr, Var};
use heddle_types::prim::{Class, Prim};

use super::summary::Parameters;
use super::term::{ByVariable, Term, Variables};
use super::usage::{Counter, Usage};
use crate::walk::{bottom_up, children, is_atom, is_world, pass_on, runs_once, take};

/// The arguments that an expression is given, described as the parameters that would take them.
type Given = Parameters;

const NONE: Given = Given { count: 0, is_action: false };
const UNMENTIONED: Given = Given { count: usize::MAX, is_action: false };

/// Says whether it changed anything.
pub fn raise(term: &mut Term) -> bool {
    let variables = term.variables;
    let mut analysis = Analysis {
        counter: Counter::new(variables),
        fewest: variables.table(UNMENTIONED),
        raised: variables.table(NONE),
        loops_left: 0,
    };
    analysis.visit(&term.body, NONE);
    let mut has_changed = false;
    let mut raise = |variable: Var, definition: &mut Expr| {
        has_changed |= expand(definition, analysis.raised[variable], &mut term.variables);
    };
    bottom_up(&mut term.body, &mut |expr| match expr {
        Expr::Let(variable, definition, _) => raise(*variable, definition),
        Expr::LetRec(group, _) => group.iter_mut().for_each(|(variable, member)| raise(*variable, member)),
        _ => {}
    });
    has_changed
}

fn expand(definition: &mut Expr, given: Given, variables: &mut Variables) -> bool {
    let (mut parameters, body) = match take(definition) {
        Expr::Lambda(parameters, body) => (parameters, *body),
        body => (Vec::new(), body),
    };
    let extra = variables.parameters(given.count.saturating_sub(parameters.len()), given.is_action);
    let body = body.apply(extra.iter().copied().map(pass_on).collect());
    parameters.extend(&extra);
    *definition = Expr::lambda(parameters, body);
    !extra.is_empty()
}

struct Analysis {
    counter: Counter,
    /// The shortest argument list of any mention so far.
    fewest: ByVariable<Given>,
    /// What each definition was last analysed as being given.
    raised: ByVariable<Given>,
    /// How many loops the next expression to be visited would leave, by being their last.
    loops_left: u32,
}

impl Analysis {
    fn visit(&mut self, expr: &Expr, given: Given) {
        let loops_left = std::mem::take(&mut self.loops_left);
        match expr {
            Expr::Var(variable) => {
                // The way out of a loop is taken once, however often the loop goes round.
                self.counter.repeats -= loops_left;
                self.counter.mention(*variable, false);
                self.counter.repeats += loops_left;
                let fewest = &mut self.fewest[*variable];
                if given.count < fewest.count || given.count == fewest.count && given.is_action {
                    *fewest = given;
                }
            }
            Expr::Apply(function, arguments) => {
                let own = Given { count: arguments.len(), is_action: arguments.last().is_some_and(is_world) };
                self.visit_last(function, own.then(given), loops_left);
                arguments.iter().for_each(|argument| self.visit(argument, NONE));
            }
            Expr::Prim(prim, arguments) => {
                for (index, argument) in arguments.iter().enumerate() {
                    let count = runs_once(*prim, index).filter(|_| matches!(argument, Expr::Lambda(..)));
                    self.visit(argument, count.map_or(NONE, |count| Given { count, is_action: true }));
                }
            }
            Expr::Lambda(parameters, body) => match given.count.checked_sub(parameters.len()) {
                Some(count) => self.visit(body, Given { count, ..given }),
                None => self.visit_repeated(body, NONE),
            },
            Expr::Let(variable, definition, body) => {
                self.bind(*variable);
                self.visit_last(body, given, loops_left);
                self.visit_definition(*variable, definition);
            }
            Expr::LetRec(group, body) => {
                group.iter().for_each(|&(variable, _)| self.bind(variable));
                self.visit_last(body, given, loops_left);
                self.visit_group(group);
            }
            Expr::Case(case) => {
                self.visit(&case.scrutinee, NONE);
                self.counter.open_choice();
                for body in case.arms.iter().map(|arm| &arm.body).chain(&case.default) {
                    self.visit_last(body, given, loops_left);
                    self.counter.next_branch();
                }
                self.counter.close_choice();
            }
            Expr::Join { points, recursive, body } => {
                self.visit_last(body, given, loops_left);
                self.counter.repeats += u32::from(*recursive);
                points.iter().for_each(|point| self.visit_last(&point.body, given, loops_left + u32::from(*recursive)));
                self.counter.repeats -= u32::from(*recursive);
            }
            Expr::Bind { action, rest, .. } => {
                self.visit(action, NONE);
                self.visit_last(rest, given, loops_left);
            }
            _ => children(expr, |child| self.visit(child, NONE)),
        }
    }

    fn visit_last(&mut self, expr: &Expr, given: Given, loops_left: u32) {
        self.loops_left = loops_left;
        self.visit(expr, given);
    }

    fn bind(&mut self, variable: Var) {
        self.counter.bind(variable);
        (self.fewest[variable], self.raised[variable]) = (UNMENTIONED, NONE);
    }

    fn visit_repeated(&mut self, expr: &Expr, given: Given) {
        self.counter.repeats += 1;
        self.visit(expr, given);
        self.counter.repeats -= 1;
    }

    fn visit_definition(&mut self, variable: Var, definition: &Expr) {
        let given = Some(self.fewest[variable]).filter(|&given| given != UNMENTIONED).unwrap_or(NONE);
        let is_called_once = matches!(self.counter.usage(variable), Usage::Once | Usage::OncePerBranch);
        if given.count > 0 && is_called_once {
            self.raised[variable] = given;
            self.visit(definition, given);
        } else if given.count > 0 && (matches!(definition, Expr::Lambda(..)) || self.is_trivial(definition)) {
            self.raised[variable] = given;
            self.visit_repeated(definition, given);
        } else {
            self.visit(definition, NONE);
        }
    }

    /// Assumes that the recursive calls have as many arguments as those from outside, until one is seen not to.
    fn visit_group(&mut self, group: &[(Var, Expr)]) {
        let mut visited = vec![UNMENTIONED.count; group.len()];
        loop {
            let wanted = |this: &Self, (variable, member): &(Var, Expr)| match (this.fewest[*variable], member) {
                (UNMENTIONED, _) => UNMENTIONED,
                (given, Expr::Lambda(parameters, _)) if given.count > parameters.len() => given,
                _ => NONE,
            };
            let is_stale = |place: &usize| wanted(self, &group[*place]).count < visited[*place];
            let stale: Vec<usize> = (0..group.len()).filter(is_stale).collect();
            if stale.is_empty() {
                return;
            }
            // A member that does no real work only if another is raised must be looked at again when that one is not.
            let lowered = stale.iter().any(|&place| visited[place] != UNMENTIONED.count);
            let places: Vec<usize> = if lowered { (0..group.len()).collect() } else { stale };
            let wishes: Vec<Given> = places.iter().map(|&place| wanted(self, &group[place])).collect();
            let pending = || places.iter().zip(&wishes).filter(|(_, given)| **given != UNMENTIONED);
            for (&place, &given) in pending() {
                (visited[place], self.raised[group[place].0]) = (given.count, given);
            }
            for (&place, &given) in pending() {
                match &group[place].1 {
                    member @ Expr::Lambda(..) => self.visit_repeated(member, given),
                    member => self.visit(member, NONE),
                }
            }
        }
    }

    /// Whether evaluating this again would cost only a few instructions.
    fn is_trivial(&self, expr: &Expr) -> bool {
        let is_cheap = |expr: &Expr| match expr {
            Expr::Prim(prim, operands) => {
                (prim.class() == Class::Total || *prim == Prim::IntegerAdd) && operands.iter().all(is_atom)
            }
            _ => is_atom(expr),
        };
        match expr {
            Expr::Apply(function, arguments) if let Expr::Var(function) = **function => {
                arguments.len() < self.raised[function].count && arguments.iter().all(is_cheap)
            }
            Expr::Case(case) => {
                let mut branches = case.arms.iter().map(|arm| &arm.body).chain(&case.default);
                is_cheap(&case.scrutinee) && branches.all(|branch| self.is_trivial(branch))
            }
            _ => is_atom(expr) || matches!(expr, Expr::Lambda(..)),
        }
    }
}
