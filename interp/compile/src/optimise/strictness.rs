//! Strictness analysis, and call-by-value: what is sure to be evaluated is evaluated at once, with no thunk.
//!
//! Numbers are immediate and every instruction evaluates its own operands, so a strict function needs no wrapper: its
//! callers simply pass values. Nothing after an observable action or a spark counts, so no evaluation moves before one.

use heddle_types::core::{Effects, Expr, JoinPoint, Name, Var};
use heddle_types::prim::Prim;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::known::KNOWN;
use super::occurrence::fields;
use super::term::{ByVariable, Term, Variables};
use crate::Image;
use crate::image::Record;
use crate::walk::{bottom_up, children, needs_no_thunk, take};

/// What a full call of a function is sure to evaluate.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signature {
    /// For each parameter.
    pub strict: Vec<bool>,
    /// Of its free variables.
    free: Demand,
}

impl Record for Signature {
    const SECTION: &'static str = "signatures";
}

/// The variables that evaluating an expression is sure to evaluate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Demand {
    /// It never returns, which is as good as evaluating them all.
    Diverges,
    /// In order.
    Variables(Vec<Var>),
}

impl Default for Demand {
    fn default() -> Self {
        Demand::Variables(Vec::new())
    }
}

impl Demand {
    fn and(self, other: Demand) -> Demand {
        let (Demand::Variables(first), Demand::Variables(second)) = (self, other) else { return Demand::Diverges };
        let (mut larger, smaller) = if first.len() < second.len() { (second, first) } else { (first, second) };
        for variable in smaller {
            if let Err(place) = larger.binary_search(&variable) {
                larger.insert(place, variable);
            }
        }
        Demand::Variables(larger)
    }

    fn or(self, other: Demand) -> Demand {
        match (self, other) {
            (Demand::Diverges, demand) | (demand, Demand::Diverges) => demand,
            (Demand::Variables(mut first), Demand::Variables(second)) => {
                first.retain(|variable| second.binary_search(variable).is_ok());
                Demand::Variables(first)
            }
        }
    }

    /// Says whether the variable was there. A failure need not be delayed by evaluating it, so there it is not.
    fn remove(&mut self, variable: Var) -> bool {
        let Demand::Variables(variables) = self else { return false };
        variables.binary_search(&variable).map(|place| variables.remove(place)).is_ok()
    }

    fn without(mut self, variables: &[Var]) -> Demand {
        variables.iter().for_each(|&variable| _ = self.remove(variable));
        self
    }
}

impl Signature {
    /// Where the search for the signature of a recursive function starts.
    fn diverging(arity: usize) -> Signature {
        Signature { strict: vec![false; arity], free: Demand::Diverges }
    }
}

/// The signatures of globals.
pub struct Signatures {
    image: Image,
    known: FxHashMap<Name, Signature>,
}

impl Signatures {
    pub fn new(image: Image) -> Self {
        let failures = KNOWN.failures.iter().map(|&name| (name, Signature::diverging(1)));
        Signatures { image, known: failures.chain([(KNOWN.lazy, Signature::default())]).collect() }
    }

    pub fn get(&mut self, name: Name) -> &Signature {
        self.known.entry(name).or_insert_with(|| self.image.record(name).unwrap_or_default())
    }

    /// Finds the signatures of globals that call only each other and those that are known, and evaluates early what
    /// they are strict in.
    pub fn analyse(&mut self, group: &mut [(Name, Term)], is_recursive: bool) -> Vec<Findings> {
        for (name, term) in group.iter().filter(|(name, _)| *name != KNOWN.lazy) {
            let start = if let Expr::Lambda(parameters, _) = &term.body {
                Signature::diverging(parameters.len())
            } else {
                Signature::default()
            };
            self.known.insert(*name, start);
        }
        let mut findings: Vec<Findings> = group.iter().map(|(_, term)| Findings::new(term.variables)).collect();
        loop {
            let mut is_stable = true;
            for ((name, term), findings) in group.iter().zip(&mut findings) {
                let mut analysis = Analysis { globals: self, findings };
                let signature = match &term.body {
                    Expr::Lambda(parameters, body) => analysis.signature(parameters, body),
                    // A constant that is defined by itself is left to fail as it would have.
                    body => match analysis.demand(body) {
                        Demand::Diverges if !is_recursive => Signature::diverging(0),
                        _ => Signature::default(),
                    },
                };
                if *name != KNOWN.lazy && signature != *self.get(*name) {
                    self.known.insert(*name, signature);
                    is_stable = false;
                }
            }
            if is_stable || !is_recursive {
                break;
            }
        }
        for ((_, term), findings) in group.iter_mut().zip(&mut findings) {
            findings.has_changed = self.call_by_value(term, findings);
        }
        findings
    }

    fn call_by_value(&mut self, term: &mut Term, findings: &Findings) -> bool {
        let Term { body, variables } = term;
        let mut has_changed = false;
        bottom_up(body, &mut |expr| {
            let (signature, arguments) = match expr {
                Expr::Let(variable, definition, body)
                    if findings.is_strict[*variable] && !needs_no_thunk(definition) =>
                {
                    has_changed = true;
                    return *expr = take(definition).force(*variable, take(body));
                }
                Expr::Apply(function, arguments) => match **function {
                    Expr::Global(name) => (Some(self.get(name)), arguments),
                    Expr::Var(variable) => (findings.signatures[variable].as_ref(), arguments),
                    _ => return,
                },
                Expr::Join { points, recursive: true, .. } => {
                    return points.iter_mut().for_each(|point| findings.force_on_entry(point, variables));
                }
                Expr::Jump(label, arguments) => (findings.signatures[*label].as_ref(), arguments),
                _ => return,
            };
            let Some(signature) = signature.filter(|signature| signature.strict.len() <= arguments.len()) else {
                return;
            };
            let mut early = Vec::new();
            for (argument, _) in arguments.iter_mut().zip(&signature.strict).filter(|(_, strict)| **strict) {
                if !needs_no_thunk(argument) {
                    let value = variables.fresh();
                    early.push((value, std::mem::replace(argument, Expr::Var(value))));
                }
            }
            has_changed |= early.iter().any(|(_, argument)| !matches!(argument, Expr::Prim(..) | Expr::Apply(..)));
            *expr = early.into_iter().rfold(take(expr), |call, (value, argument)| argument.force(value, call));
        });
        has_changed
    }
}

/// What the last walk over a term found. The next starts from it, so nested recursion costs no more than one walk for
/// each time that a signature weakens.
pub struct Findings {
    /// Whether evaluating early has left the simplifier something to do.
    pub has_changed: bool,
    signatures: ByVariable<Option<Signature>>,
    is_strict: ByVariable<bool>,
    /// Whether a `case` does nothing but evaluate the variable.
    is_forced: ByVariable<bool>,
}

impl Findings {
    fn new(variables: Variables) -> Self {
        Findings {
            has_changed: false,
            signatures: variables.table(None),
            is_strict: variables.table(false),
            is_forced: variables.table(false),
        }
    }

    /// Evaluates at the head of a loop what it would later, since a jump that passes values skips such a head.
    fn force_on_entry(&self, point: &mut JoinPoint, variables: &mut Variables) {
        for (place, &parameter) in point.parameters.iter().enumerate().rev() {
            if self.is_strict(point.label, place) && self.is_forced[parameter] {
                point.body = Expr::Var(parameter).force(variables.fresh(), take(&mut point.body));
            }
        }
    }

    /// Whether a join point is sure to evaluate its parameter in this place.
    pub fn is_strict(&self, label: Var, place: usize) -> bool {
        self.signatures[label].as_ref().is_some_and(|signature| signature.strict[place])
    }
}

struct Analysis<'a> {
    globals: &'a mut Signatures,
    findings: &'a mut Findings,
}

impl Analysis<'_> {
    fn signature(&mut self, parameters: &[Var], body: &Expr) -> Signature {
        let mut free = self.demand(body);
        Signature { strict: parameters.iter().map(|&parameter| free.remove(parameter)).collect(), free }
    }

    fn demand(&mut self, expr: &Expr) -> Demand {
        match expr {
            Expr::Var(variable) => Demand::Variables(vec![*variable]),
            Expr::Global(name) if *self.globals.get(*name) == Signature::diverging(0) => Demand::Diverges,
            Expr::Prim(prim, arguments) => {
                let demand = self.arguments(arguments, |index| prim.evaluates(index));
                if *prim == Prim::Raise { Demand::Diverges } else { demand }
            }
            Expr::Apply(function, arguments) => {
                let signature = match **function {
                    Expr::Global(name) => Some(self.globals.get(name).clone()),
                    Expr::Var(variable) => self.findings.signatures[variable].clone(),
                    _ => None,
                };
                match signature.filter(|signature| signature.strict.len() <= arguments.len()) {
                    Some(signature) => self.call(signature, arguments),
                    None => self.demand(function).and(self.call(Signature::default(), arguments)),
                }
            }
            Expr::Jump(label, arguments) => {
                self.call(self.findings.signatures[*label].clone().unwrap_or_default(), arguments)
            }
            Expr::Let(variable, definition, body) if let Expr::Lambda(parameters, inside) = &**definition => {
                self.functions(&[(*variable, parameters, inside)], false);
                self.demand(body).without(&[*variable])
            }
            Expr::Let(variable, definition, body) => {
                let (definition, mut body) = (self.demand(definition), self.demand(body));
                self.findings.is_strict[*variable] = body.remove(*variable);
                if self.findings.is_strict[*variable] { body.and(definition) } else { body }
            }
            Expr::LetRec(group, body) => {
                let function = |(variable, member)| as_function(variable, member);
                let members = || group.iter().map(|(variable, member)| (*variable, member));
                self.functions(&members().filter_map(function).collect::<Vec<_>>(), true);
                members().filter(|&member| function(member).is_none()).for_each(|(_, member)| _ = self.demand(member));
                self.demand(body).without(&members().map(|(variable, _)| variable).collect::<Vec<_>>())
            }
            Expr::Join { points, recursive, body } => {
                let points: Vec<_> =
                    points.iter().map(|point| (point.label, &point.parameters[..], &point.body)).collect();
                self.functions(&points, *recursive);
                self.demand(body)
            }
            Expr::Case(case) => {
                let mut branches = case.default.as_ref().map_or(Demand::Diverges, |default| self.demand(default));
                for arm in &case.arms {
                    branches = branches.or(self.demand(&arm.body).without(fields(&arm.pattern)));
                }
                if let (&Expr::Var(variable), []) = (&case.scrutinee, &case.arms[..]) {
                    self.findings.is_forced[variable] = true;
                }
                let scrutinee = self.demand(&case.scrutinee);
                let is_spark = matches!(case.scrutinee, Expr::Prim(Prim::Spark, _));
                if is_spark { scrutinee } else { scrutinee.and(branches.without(&[case.binder])) }
            }
            Expr::Bind { result, action, rest, effects } => {
                let (action, rest) = (self.demand(action), self.demand(rest));
                if *effects == Effects::Private { action.and(rest.without(&[*result])) } else { action }
            }
            _ => {
                children(expr, |child| _ = self.demand(child));
                Demand::default()
            }
        }
    }

    fn call(&mut self, signature: Signature, arguments: &[Expr]) -> Demand {
        self.arguments(arguments, |index| signature.strict.get(index) == Some(&true)).and(signature.free)
    }

    fn arguments(&mut self, arguments: &[Expr], is_strict: impl Fn(usize) -> bool) -> Demand {
        let demands = arguments.iter().map(|argument| self.demand(argument)).enumerate();
        demands.filter(|&(index, _)| is_strict(index)).fold(Demand::default(), |all, (_, demand)| all.and(demand))
    }

    fn functions(&mut self, functions: &[(Var, &[Var], &Expr)], is_recursive: bool) {
        for &(name, parameters, _) in functions {
            self.findings.signatures[name].get_or_insert_with(|| Signature::diverging(parameters.len()));
        }
        loop {
            let mut is_stable = true;
            for &(name, parameters, body) in functions {
                let signature = Some(self.signature(parameters, body));
                is_stable &= self.findings.signatures[name] == signature;
                self.findings.signatures[name] = signature;
            }
            if is_stable || !is_recursive {
                return;
            }
        }
    }
}

fn as_function(variable: Var, definition: &Expr) -> Option<(Var, &[Var], &Expr)> {
    if let Expr::Lambda(parameters, body) = definition { Some((variable, parameters, body)) } else { None }
}
