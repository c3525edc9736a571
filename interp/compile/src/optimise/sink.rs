//! Moves each `let` in to the branch, thunk or statement that needs it.
//!
//! The other paths then allocate nothing, and strictness analysis may find that this one needs no thunk. A binding
//! never enters a lambda or a loop, where its work would be repeated, and a selection never enters a thunk.
//!
//! The first walk takes the bindings out of the term and finds a place for each. The second puts them there. Both
//! number the places alike: each walks a piece, the term or one binding's definition, in the same order.

use heddle_types::core::{Expr, Var};

use super::term::{ByVariable, Term};
use crate::walk::{children_mut, needs_no_thunk, selected_record, take};

/// A place is numbered after the one that holds it.
type PlaceId = usize;

pub fn sink(term: &mut Term) {
    let variables = term.variables;
    let mut pass = Sink { places: vec![Place::default()], bound: variables.table(None), needed: variables.table(None) };
    let mut order = Vec::new();
    pass.lift_out(&mut term.body, 0, &mut order);
    pass.put_back(&mut term.body, &mut order.into_iter());
    pass.land(0, &mut term.body);
}

#[derive(Default)]
struct Place {
    parent: PlaceId,
    /// The nearest place around this one, or this one, that starts a lambda or a loop.
    barrier: PlaceId,
    /// The same, for a lambda, a loop or a thunk.
    thunk: PlaceId,
    /// Innermost first.
    groups: Vec<Group>,
}

struct Group {
    members: Vec<(Var, Expr)>,
    is_recursive: bool,
    /// The places in the members.
    order: Vec<PlaceId>,
}

/// How a child stands in its parent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// It runs, or is allocated, whenever its parent is.
    Same,
    Later,
    Delayed,
    Repeated,
}

/// Visits the children of anything but a `let`.
fn positions(expr: &mut Expr, mut visit: impl FnMut(&mut Expr, Position)) {
    let lazy = |child: &Expr| if needs_no_thunk(child) { Position::Same } else { Position::Delayed };
    let mut index = 0;
    let classify: &dyn Fn(usize, &Expr) -> Position = match *expr {
        Expr::Lambda(..) => &|_, _| Position::Repeated,
        Expr::Case(_) | Expr::Bind { .. } => &|index, _| if index == 0 { Position::Same } else { Position::Later },
        Expr::Join { ref points, recursive, .. } => {
            let count = points.len();
            &move |index, _| if recursive && index < count { Position::Repeated } else { Position::Later }
        }
        Expr::Apply(..) => &|index, child| if index == 0 { Position::Same } else { lazy(child) },
        Expr::Prim(prim, _) => &move |index, child| if prim.evaluates(index) { Position::Same } else { lazy(child) },
        _ => &|_, child| lazy(child),
    };
    children_mut(expr, |child| {
        let position = classify(index, child);
        index += 1;
        visit(child, position);
    });
}

struct Sink {
    places: Vec<Place>,
    /// Where each `let` stood.
    bound: ByVariable<Option<PlaceId>>,
    /// The innermost place that it may sink to and that holds all its mentions so far.
    needed: ByVariable<Option<PlaceId>>,
}

impl Sink {
    fn new_place(&mut self, parent: PlaceId, position: Position) -> PlaceId {
        let place = self.places.len();
        let barrier = if position == Position::Repeated { place } else { self.places[parent].barrier };
        let thunk = if position == Position::Later { self.places[parent].thunk } else { place };
        self.places.push(Place { parent, barrier, thunk, groups: Vec::new() });
        place
    }

    fn common_place(&self, mut first: PlaceId, mut second: PlaceId) -> PlaceId {
        while first != second {
            let inner = if first > second { &mut first } else { &mut second };
            *inner = self.places[*inner].parent;
        }
        first
    }

    fn mention(&mut self, variable: Var, mut place: PlaceId) {
        let Some(bound) = self.bound[variable] else { return };
        if self.needed[variable] == Some(bound) {
            return;
        }
        while self.places[place].barrier > bound {
            place = self.places[self.places[place].barrier].parent;
        }
        self.needed[variable] = Some(self.needed[variable].map_or(place, |needed| self.common_place(needed, place)));
    }

    /// `order` gets an entry for each child that is visited: its place if it starts one, and else 0.
    fn lift_out(&mut self, expr: &mut Expr, place: PlaceId, order: &mut Vec<PlaceId>) {
        let (members, is_recursive, mut body) = match expr {
            Expr::Var(variable) => return self.mention(*variable, place),
            Expr::Let(variable, definition, body) => (vec![(*variable, take(definition))], false, take(body)),
            Expr::LetRec(group, body) => (std::mem::take(group), true, take(body)),
            _ => return positions(expr, |child, position| self.lift_out_of_child(child, place, position, order)),
        };
        members.iter().for_each(|&(variable, _)| self.bound[variable] = Some(place));
        self.lift_out(&mut body, place, order);
        *expr = body;
        let needs = members.iter().filter_map(|&(variable, _)| self.needed[variable]);
        let Some(mut target) = needs.reduce(|first, second| self.common_place(first, second)) else { return };
        while selected_record(&members[0].1).is_some() && self.places[target].thunk > place {
            target = self.places[self.places[target].thunk].parent;
        }
        let mut group = Group { members, is_recursive, order: Vec::new() };
        group.members.iter().for_each(|&(variable, _)| self.bound[variable] = None);
        for (_, member) in &mut group.members {
            let position = if needs_no_thunk(member) { Position::Same } else { Position::Delayed };
            self.lift_out_of_child(member, target, position, &mut group.order);
        }
        self.places[target].groups.push(group);
    }

    fn lift_out_of_child(&mut self, child: &mut Expr, parent: PlaceId, position: Position, order: &mut Vec<PlaceId>) {
        let place = if position == Position::Same { parent } else { self.new_place(parent, position) };
        order.push(if position == Position::Same { 0 } else { place });
        self.lift_out(child, place, order);
    }

    fn put_back(&mut self, expr: &mut Expr, order: &mut impl Iterator<Item = PlaceId>) {
        children_mut(expr, |child| self.put_back_in_child(child, order));
    }

    fn put_back_in_child(&mut self, child: &mut Expr, order: &mut impl Iterator<Item = PlaceId>) {
        let place = order.next().expect("both walks meet the same children");
        self.put_back(child, order);
        if place != 0 {
            self.land(place, child);
        }
    }

    fn land(&mut self, place: PlaceId, expr: &mut Expr) {
        for Group { mut members, is_recursive, order } in std::mem::take(&mut self.places[place].groups) {
            let mut order = order.into_iter();
            members.iter_mut().for_each(|(_, member)| self.put_back_in_child(member, &mut order));
            let body = Box::new(take(expr));
            *expr = if is_recursive {
                Expr::LetRec(members, body)
            } else {
                let (variable, definition) = members.remove(0);
                Expr::Let(variable, Box::new(definition), body)
            };
        }
    }
}
