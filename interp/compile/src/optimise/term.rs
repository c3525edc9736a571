//! The form in which passes hand code to each other.

use std::ops::{Index, IndexMut};

use heddle_types::core::{Expr, Pattern, Var};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::walk::children_mut;

/// An expression that binds no variable twice, so that what is known of each fits in a [`ByVariable`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Term {
    pub body: Expr,
    pub variables: Variables,
}

/// The variables of a term, which are numbered densely.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Variables {
    last: u32,
}

impl Variables {
    pub fn fresh(&mut self) -> Var {
        self.last += 1;
        Var(self.last)
    }

    /// `count` parameters, of which the last is [`Var::WORLD`] if they are those of an action.
    pub fn parameters(&mut self, count: usize, is_action: bool) -> Vec<Var> {
        (1..=count).map(|place| if is_action && place == count { Var::WORLD } else { self.fresh() }).collect()
    }

    pub fn count(self) -> usize {
        self.last as usize + 1
    }

    pub fn table<T: Clone>(self, initial: T) -> ByVariable<T> {
        ByVariable(vec![initial; self.count()])
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ByVariable<T>(Vec<T>);

impl<T> ByVariable<T> {
    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> ByVariable<U> {
        ByVariable(self.0.iter().map(convert).collect())
    }

    /// Makes room for the variable that [`Variables::fresh`] just gave.
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }
}

impl<T> Index<Var> for ByVariable<T> {
    type Output = T;

    fn index(&self, variable: Var) -> &T {
        &self.0[variable.0 as usize]
    }
}

impl<T> IndexMut<Var> for ByVariable<T> {
    fn index_mut(&mut self, variable: Var) -> &mut T {
        &mut self.0[variable.0 as usize]
    }
}

/// A variable that a term mentions and does not bind.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Free {
    pub inside: Var,
    pub outside: Var,
}

impl Term {
    /// `body` must be closed.
    pub fn new(body: Expr) -> Term {
        Term::open(body).0
    }

    /// Numbers all the variables of `body` afresh.
    pub fn open(mut body: Expr) -> (Term, Vec<Free>) {
        let mut renamer = Renamer::default();
        renamer.rename(&mut body);
        (Term { body, variables: renamer.variables }, renamer.free)
    }
}

#[derive(Default)]
struct Renamer {
    variables: Variables,
    scope: FxHashMap<Var, Var>,
    /// What each binder that is in scope took the place of.
    shadowed: Vec<(Var, Option<Var>)>,
    free: Vec<Free>,
}

impl Renamer {
    fn bind(&mut self, binder: &mut Var) {
        if *binder != Var::WORLD {
            let fresh = self.variables.fresh();
            self.shadowed.push((*binder, self.scope.insert(*binder, fresh)));
            *binder = fresh;
        }
    }

    fn unbind_to(&mut self, depth: usize) {
        for (binder, earlier) in self.shadowed.drain(depth..).rev() {
            match earlier {
                Some(earlier) => self.scope.insert(binder, earlier),
                None => self.scope.remove(&binder),
            };
        }
    }

    fn mention(&mut self, variable: &mut Var) {
        *variable = *self.scope.entry(*variable).or_insert_with(|| {
            let inside = self.variables.fresh();
            self.free.push(Free { inside, outside: *variable });
            inside
        });
    }

    fn rename_under(&mut self, binders: &mut [Var], body: &mut Expr) {
        let depth = self.shadowed.len();
        binders.iter_mut().for_each(|binder| self.bind(binder));
        self.rename(body);
        self.unbind_to(depth);
    }

    fn rename(&mut self, expr: &mut Expr) {
        let depth = self.shadowed.len();
        match expr {
            Expr::Var(variable) => self.mention(variable),
            Expr::Jump(label, arguments) => {
                self.mention(label);
                arguments.iter_mut().for_each(|argument| self.rename(argument));
            }
            Expr::Lambda(parameters, body) => self.rename_under(parameters, body),
            Expr::Let(binder, first, rest) | Expr::Bind { result: binder, action: first, rest, .. } => {
                self.rename(first);
                self.bind(binder);
                self.rename(rest);
            }
            Expr::LetRec(group, _) => {
                group.iter_mut().for_each(|(binder, _)| self.bind(binder));
                children_mut(expr, |child| self.rename(child));
            }
            Expr::Case(case) => {
                self.rename(&mut case.scrutinee);
                self.bind(&mut case.binder);
                for arm in &mut case.arms {
                    match &mut arm.pattern {
                        Pattern::Constructor(_, fields) => self.rename_under(fields, &mut arm.body),
                        Pattern::Literal(_) => self.rename(&mut arm.body),
                    }
                }
                case.default.iter_mut().for_each(|default| self.rename(default));
            }
            Expr::Join { points, body, .. } => {
                points.iter_mut().for_each(|point| self.bind(&mut point.label));
                points.iter_mut().for_each(|point| self.rename_under(&mut point.parameters, &mut point.body));
                self.rename(body);
            }
            _ => children_mut(expr, |child| self.rename(child)),
        }
        self.unbind_to(depth);
    }
}
