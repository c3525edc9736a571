//! Lowers an expression that must not run yet: to a constant, a constructor, a closure or a thunk.

use heddle_types::core::{Expr, Var};
use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::flow::{Atom, Operation, Temporary};
use crate::bytecode::{Class, Constant, Constructor};
use crate::walk::children;

/// How deep a tree of cheap primitives may be for it to be computed at once, in place of a thunk.
const SPECULATION_DEPTH: usize = 3;

impl Builder {
    /// The constant that is the value of the binding.
    pub fn top_level(&mut self, body: &Expr) -> u32 {
        let constant = match body {
            Expr::Lambda(parameters, body) => {
                let (number, itself) = (self.reserve_function(), self.constant(Constant::Global(self.name)));
                self.static_function(number, itself, parameters, body);
                Constant::Closure(number)
            }
            // Another name for a global stays a thunk, so that a cycle of such names is found when it runs.
            _ if is_static(body) && !matches!(body, Expr::Global(_)) => match self.delay(body) {
                Atom::Constant(number) => return number,
                Atom::Temporary(_) => unreachable!("a closed value is a constant"),
            },
            _ => Constant::Closure(self.thunk_code(body).0),
        };
        self.constant_number(constant)
    }

    pub fn delay(&mut self, expr: &Expr) -> Atom {
        match expr {
            Expr::Var(variable) => self.variable(*variable),
            Expr::Global(name) => self.constant(Constant::Global(*name)),
            Expr::Literal(literal) => self.constant(Constant::Literal(literal.clone())),
            Expr::Construct(constructor, fields) => {
                let fields = self.delay_all(fields);
                self.construct(*constructor, fields)
            }
            // From the back, so that only the list so far is live.
            Expr::List(elements) => {
                let (nil, cons) = (self.construct(Constructor::nil(), Vec::new()), Constructor::cons());
                elements.iter().rev().fold(nil, |tail, element| {
                    let head = self.delay(element);
                    self.construct(cons, vec![head, tail])
                })
            }
            Expr::Lambda(parameters, body) => self.closure(None, parameters, body),
            Expr::Prim(prim, arguments) if self.is_cheap(expr, SPECULATION_DEPTH) => self.primitive(*prim, arguments),
            _ => self.selected_field(expr).or_else(|| self.attempt(expr)).unwrap_or_else(|| self.thunk(expr)),
        }
    }

    pub fn delay_all(&mut self, exprs: &[Expr]) -> Vec<Atom> {
        exprs.iter().map(|expr| self.delay(expr)).collect()
    }

    /// Whether the value is at hand, or costs less than a thunk for it and cannot fail.
    pub fn is_cheap(&self, expr: &Expr, depth: usize) -> bool {
        match expr {
            Expr::Var(variable) => self.scope.get(variable).is_some_and(|&atom| self.is_evaluated(atom)),
            Expr::Literal(_) => true,
            Expr::Prim(prim, arguments) if depth > 0 && prim.class() == Class::Total => {
                arguments.iter().all(|argument| self.is_cheap(argument, depth - 1))
            }
            _ => false,
        }
    }

    fn construct(&mut self, constructor: Constructor, fields: Vec<Atom>) -> Atom {
        if let Some(matched) = fields.first().and_then(|first| self.matched.get(first))
            && (matched.constructor, &matched.fields) == (constructor, &fields)
        {
            return matched.term;
        }
        let constant = |field: &Atom| match *field {
            Atom::Constant(number) => Some(number),
            Atom::Temporary(_) => None,
        };
        match fields.iter().map(constant).collect() {
            Some(constants) => self.constant(Constant::Construct(constructor, constants)),
            None => self.allocate_value(Operation::Construct(constructor), fields),
        }
    }

    fn thunk_code(&mut self, body: &Expr) -> (u32, Vec<Atom>) {
        let number = self.reserve_function();
        (number, self.function(number, &[], |builder| builder.body(body)))
    }

    pub fn thunk(&mut self, body: &Expr) -> Atom {
        let (number, captures) = self.thunk_code(body);
        let thunk = self.allocate(Operation::Closure(number), captures);
        self.draft.thunks.extend(thunk.temporary());
        thunk
    }

    /// A function that has a `name` reaches itself through its closure register.
    fn closure(&mut self, name: Option<Var>, parameters: &[Var], body: &Expr) -> Atom {
        let number = self.reserve_function();
        let captures = self.function(number, parameters, |builder| {
            if let Some(name) = name {
                let itself = Atom::Temporary(builder.draft.graph.closure);
                builder.scope.insert(name, itself);
                builder.note_evaluated(itself);
                builder.draft.itself = Some(itself);
            }
            builder.body(body);
        });
        if captures.is_empty() {
            self.constant(Constant::Closure(number))
        } else {
            self.allocate_value(Operation::Closure(number), captures)
        }
    }

    fn static_function(&mut self, number: u32, itself: Atom, parameters: &[Var], body: &Expr) {
        self.function(number, parameters, |builder| {
            builder.draft.itself = Some(itself);
            builder.body(body);
        });
    }

    /// Makes a term, with a placeholder for each field that is not built yet.
    fn allocate(&mut self, operation: Operation, mut fields: Vec<Atom>) -> Atom {
        let mut missing = Vec::new();
        for (index, field) in fields.iter_mut().enumerate() {
            if let Some(member) = field.temporary().filter(|member| self.draft.unbuilt.contains_key(member)) {
                missing.push((member, index as u16));
                *field = self.placeholder();
            }
        }
        let term = self.assign(operation, fields);
        for (member, index) in missing {
            self.draft.unbuilt.entry(member).or_default().push((term, index));
        }
        Atom::Temporary(term)
    }

    fn allocate_value(&mut self, operation: Operation, fields: Vec<Atom>) -> Atom {
        let term = self.allocate(operation, fields);
        self.note_evaluated(term);
        term
    }

    pub fn recursive_group(&mut self, group: &[(Var, Expr)]) {
        if self.is_closed_group_of_functions(group) {
            return self.static_group(group);
        }
        let variables: Vec<Var> = group.iter().map(|&(variable, _)| variable).collect();
        let members = self.bind_fresh(&variables);
        self.draft.unbuilt.extend(members.iter().map(|&member| (member, Vec::new())));
        for ((variable, definition), member) in group.iter().zip(members) {
            let built = match definition {
                Expr::Lambda(parameters, body) => self.closure(Some(*variable), parameters, body),
                Expr::Var(_) => self.thunk(definition),
                _ => self.delay(definition),
            };
            self.scope.insert(*variable, built);
            self.patch(member, built);
        }
    }

    fn patch(&mut self, member: Temporary, built: Atom) {
        for (term, index) in self.draft.unbuilt.remove(&member).unwrap_or_default() {
            let value = self.in_register(built);
            self.perform(Operation::Patch(index), vec![Atom::Temporary(term), value]);
        }
    }

    fn is_closed_group_of_functions(&self, group: &[(Var, Expr)]) -> bool {
        let members: FxHashSet<Var> = group.iter().map(|&(variable, _)| variable).collect();
        let is_local =
            |variable| !members.contains(&variable) && matches!(self.scope.get(&variable), Some(Atom::Temporary(_)));
        group.iter().all(|(_, definition)| matches!(definition, Expr::Lambda(..)) && !mentions(definition, is_local))
    }

    fn static_group(&mut self, group: &[(Var, Expr)]) {
        let numbers: Vec<u32> = group.iter().map(|_| self.reserve_function()).collect();
        for ((variable, _), &number) in group.iter().zip(&numbers) {
            let closure = self.constant(Constant::Closure(number));
            self.scope.insert(*variable, closure);
        }
        for ((variable, definition), number) in group.iter().zip(numbers) {
            if let Expr::Lambda(parameters, body) = definition {
                let itself = self.variable(*variable);
                self.static_function(number, itself, parameters, body);
            }
        }
    }
}

/// Whether a closed expression can be built with no thunk.
fn is_static(expr: &Expr) -> bool {
    match expr {
        Expr::Global(_) | Expr::Literal(_) | Expr::Lambda(..) => true,
        Expr::Construct(_, parts) | Expr::List(parts) => parts.iter().all(is_static),
        _ => false,
    }
}

fn mentions(expr: &Expr, is_wanted: impl Fn(Var) -> bool) -> bool {
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        if matches!(expr, Expr::Var(variable) if is_wanted(*variable)) {
            return true;
        }
        children(expr, |child| pending.push(child));
    }
    false
}
