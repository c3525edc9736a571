//! Occurrence analysis: finds the [`Usage`] of each variable, drops dead bindings and splits recursive groups.

use heddle_types::core::{Expr, Pattern, Var};
use heddle_types::dependency::components;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::known::KNOWN;
use super::term::{ByVariable, Free, Term};
use super::usage::{Counter, Usage};
use crate::walk::{children_mut, everywhere, needs_no_thunk, runs_once, size_up_to, take};

/// A term that is ready for the simplifier, which reads it and writes a new one.
#[derive(Debug, Serialize, Deserialize)]
pub struct Template {
    pub term: Term,
    pub usage: ByVariable<Usage>,
    pub is_delayed: ByVariable<bool>,
    pub free: Vec<Free>,
    /// The labels and places at which some jump passes a constructor.
    pub built: FxHashSet<(Var, usize)>,
    pub size: usize,
}

impl Template {
    pub fn new(mut term: Term) -> Template {
        let mut analysis = Analysis { counter: Counter::new(term.variables), built: FxHashSet::default() };
        analysis.visit(&mut term.body);
        Template {
            size: size_up_to(&term.body, usize::MAX),
            term,
            is_delayed: analysis.counter.delayed(),
            usage: analysis.counter.finish(),
            free: Vec::new(),
            built: analysis.built,
        }
    }

    /// The template of a part of a term.
    pub fn open(body: Expr) -> Template {
        let (term, free) = Term::open(body);
        Template { free, ..Template::new(term) }
    }
}

struct Analysis {
    counter: Counter,
    built: FxHashSet<(Var, usize)>,
}

impl Analysis {
    fn visit(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Var(variable) => self.counter.mention(*variable, false),
            Expr::Apply(function, arguments) => {
                let is_build = matches!(**function, Expr::Global(name) if name == KNOWN.build);
                self.visit_called(function, arguments.len());
                for (index, argument) in arguments.iter_mut().enumerate() {
                    if is_build && index == 0 { self.visit_called(argument, 2) } else { self.visit_lazy(argument) }
                }
            }
            Expr::Prim(prim, arguments) => {
                for (index, argument) in arguments.iter_mut().enumerate() {
                    match runs_once(*prim, index) {
                        Some(count) => self.visit_called(argument, count),
                        None if prim.evaluates(index) => self.visit(argument),
                        None => self.visit_lazy(argument),
                    }
                }
            }
            Expr::Lambda(parameters, body) => self.visit_repeated(parameters, body),
            Expr::Let(variable, definition, body) => {
                self.visit_under(&[*variable], body);
                match self.counter.usage(*variable) {
                    Usage::Dead => *expr = take(body),
                    _ => self.visit_lazy(definition),
                }
            }
            Expr::LetRec(..) => self.visit_group(expr),
            Expr::Case(case) => {
                self.visit(&mut case.scrutinee);
                self.counter.bind(case.binder);
                self.counter.open_choice();
                for arm in &mut case.arms {
                    self.visit_under(fields(&arm.pattern), &mut arm.body);
                    self.counter.next_branch();
                }
                case.default.iter_mut().for_each(|default| self.visit(default));
                self.counter.close_choice();
            }
            Expr::Join { points, recursive, body } => {
                points.iter().for_each(|point| self.counter.bind(point.label));
                self.visit(body);
                let is_live = |label| self.counter.usage(label) != Usage::Dead;
                if !points.iter().any(|point| is_live(point.label)) {
                    *expr = take(body);
                } else if *recursive {
                    let before: Vec<u32> = points.iter().map(|point| self.counter.last_mention(point.label)).collect();
                    points.iter_mut().for_each(|point| self.visit_repeated(&point.parameters, &mut point.body));
                    *recursive = !points.iter().map(|point| self.counter.last_mention(point.label)).eq(before);
                } else {
                    points.retain(|point| is_live(point.label));
                    points.iter_mut().for_each(|point| self.visit_under(&point.parameters, &mut point.body));
                }
            }
            Expr::Jump(label, arguments) => {
                self.counter.mention(*label, true);
                let built =
                    arguments.iter().enumerate().filter(|(_, argument)| matches!(argument, Expr::Construct(..)));
                self.built.extend(built.map(|(place, _)| (*label, place)));
                arguments.iter_mut().for_each(|argument| self.visit_lazy(argument));
            }
            Expr::Bind { result, action, rest, .. } => {
                self.visit(action);
                self.visit_under(&[*result], rest);
            }
            _ => children_mut(expr, |child| self.visit_lazy(child)),
        }
    }

    /// Visits an expression that is given so many arguments, at most once.
    fn visit_called(&mut self, expr: &mut Expr, arguments: usize) {
        match expr {
            Expr::Var(variable) => self.counter.mention(*variable, arguments > 0),
            Expr::Lambda(parameters, body) if parameters.len() <= arguments => self.visit_under(parameters, body),
            _ => self.visit(expr),
        }
    }

    fn visit_lazy(&mut self, expr: &mut Expr) {
        let is_thunk = u32::from(!needs_no_thunk(expr));
        self.counter.delays += is_thunk;
        self.visit(expr);
        self.counter.delays -= is_thunk;
    }

    fn visit_under(&mut self, binders: &[Var], body: &mut Expr) {
        binders.iter().for_each(|&binder| self.counter.bind(binder));
        self.visit(body);
    }

    fn visit_repeated(&mut self, parameters: &[Var], body: &mut Expr) {
        self.counter.repeats += 1;
        self.visit_under(parameters, body);
        self.counter.repeats -= 1;
    }

    fn visit_group(&mut self, expr: &mut Expr) {
        if split_group(expr) {
            return self.visit(expr);
        }
        let Expr::LetRec(group, body) = expr else { return };
        group.iter().for_each(|&(variable, _)| self.counter.bind(variable));
        self.visit(body);
        if group.iter().all(|&(variable, _)| self.counter.usage(variable) == Usage::Dead) {
            *expr = take(body);
            return;
        }
        let before = self.counter.last_mention(group[0].0);
        group.iter_mut().for_each(|(_, member)| self.visit_lazy(member));
        if let [(variable, member)] = &mut group[..]
            && self.counter.last_mention(*variable) == before
        {
            *expr = Expr::Let(*variable, Box::new(take(member)), Box::new(take(body)));
        }
    }
}

pub fn fields(pattern: &Pattern) -> &[Var] {
    match pattern {
        Pattern::Constructor(_, fields) => fields,
        Pattern::Literal(_) => &[],
    }
}

/// Nests the parts of a recursive group that do not all reach each other, and says whether there were any.
fn split_group(expr: &mut Expr) -> bool {
    let Expr::LetRec(group, body) = expr else { return false };
    if group.len() < 2 {
        return false;
    }
    let places: FxHashMap<Var, usize> = group.iter().enumerate().map(|(place, member)| (member.0, place)).collect();
    let mentions = |(_, member): &(Var, Expr)| {
        let mut found = Vec::new();
        everywhere(member, &mut |expr| {
            if let Expr::Var(variable) = expr {
                found.extend(places.get(variable));
            }
        });
        found
    };
    let edges: Vec<Vec<usize>> = group.iter().map(mentions).collect();
    let parts = components(std::mem::take(group), &edges);
    let is_split = parts.len() > 1;
    *expr = parts.into_iter().rfold(take(body), |body, part| Expr::LetRec(part.members, Box::new(body)));
    is_split
}
