//! Passes a tuple or record to a join point as its fields, so that a loop builds none each time round.

use heddle_types::core::{Arm, Case, Constructor, Expr, JoinPoint, Pattern, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::term::{Term, Variables};
use crate::walk::{bottom_up, everywhere, take};

const MOST_FIELDS: u32 = 8;

/// A parameter of a join point, by label and place.
type Parameter = (Var, usize);

/// Says whether it changed anything. `is_strict` says whether a join point is sure to evaluate a parameter.
pub fn unpack(term: &mut Term, is_strict: impl Fn(Parameter) -> bool) -> bool {
    let chosen = choose(&term.body, is_strict);
    if !chosen.is_empty() {
        bottom_up(&mut term.body, &mut |expr| match expr {
            Expr::Join { points, .. } => {
                points.iter_mut().for_each(|point| receive(point, &chosen, &mut term.variables))
            }
            Expr::Jump(..) => pass(expr, &chosen, &mut term.variables),
            _ => {}
        });
    }
    !chosen.is_empty()
}

pub fn has_candidates(term: &Term) -> bool {
    !choose(&term.body, |_| true).is_empty()
}

/// The parameters that are taken apart, and that some jump builds. A jump that builds none must be allowed to
/// evaluate its argument, or be passing on the parameter itself.
fn choose(body: &Expr, is_strict: impl Fn(Parameter) -> bool) -> FxHashMap<Parameter, Constructor> {
    let mut binders: FxHashMap<Parameter, Var> = FxHashMap::default();
    let (mut built, mut examined, mut opaque) = (FxHashMap::default(), FxHashSet::default(), FxHashSet::default());
    everywhere(body, &mut |expr| match expr {
        Expr::Join { points, .. } => {
            for point in points {
                binders
                    .extend(point.parameters.iter().enumerate().map(|(place, &binder)| ((point.label, place), binder)));
            }
        }
        Expr::Case(case) if let (Expr::Var(variable), [_]) = (&case.scrutinee, &case.arms[..]) => {
            examined.insert(*variable);
        }
        Expr::Jump(label, arguments) => {
            for (place, argument) in arguments.iter().enumerate() {
                let parameter = (*label, place);
                match argument {
                    Expr::Construct(constructor, _) if is_small_product(*constructor) => {
                        built.insert(parameter, *constructor);
                    }
                    _ if *argument == Expr::Var(binders[&parameter]) || is_strict(parameter) => {}
                    _ => _ = opaque.insert(parameter),
                }
            }
        }
        _ => {}
    });
    built.retain(|parameter, _| examined.contains(&binders[parameter]) && !opaque.contains(parameter));
    built
}

fn is_small_product(constructor: Constructor) -> bool {
    constructor.family == 1 && (1..=MOST_FIELDS).contains(&constructor.arity)
}

/// The point builds the value again, for the simplifier to drop where nothing needs it whole.
fn receive(point: &mut JoinPoint, chosen: &FxHashMap<Parameter, Constructor>, variables: &mut Variables) {
    for place in (0..point.parameters.len()).rev() {
        let Some(&constructor) = chosen.get(&(point.label, place)) else { continue };
        let (whole, fields) = (point.parameters[place], variables.parameters(constructor.arity as usize, false));
        let value = Expr::Construct(constructor, fields.iter().copied().map(Expr::Var).collect());
        point.body = Expr::Let(whole, Box::new(value), Box::new(take(&mut point.body)));
        point.parameters.splice(place..=place, fields);
    }
}

fn pass(jump: &mut Expr, chosen: &FxHashMap<Parameter, Constructor>, variables: &mut Variables) {
    let Expr::Jump(label, arguments) = jump else { return };
    let mut wholes = Vec::new();
    for place in (0..arguments.len()).rev() {
        let Some(&constructor) = chosen.get(&(*label, place)) else { continue };
        let fields = variables.parameters(constructor.arity as usize, false);
        let whole = take(&mut arguments[place]);
        arguments.splice(place..=place, fields.iter().copied().map(Expr::Var));
        wholes.push((whole, Pattern::Constructor(constructor, fields)));
    }
    for (scrutinee, pattern) in wholes {
        let arms = vec![Arm { pattern, body: take(jump) }];
        *jump = Expr::Case(Box::new(Case { scrutinee, binder: variables.fresh(), arms, default: None }));
    }
}
