//! Lowers `case` and join points.

use heddle_types::core::{Arm, Case, Expr, JoinPoint, Literal, Pattern, Var};

use super::Problem;
use super::builder::{Builder, Matched};
use super::flow::{Atom, BlockId, Exit};
use super::strict::Destination;
use crate::bytecode::{Constant, Constructor, Prim};

/// More literals than this are halved by a comparison before they are tried one by one.
const LONGEST_LINEAR_SEARCH: usize = 4;

/// What stays the same during the search for a literal.
#[derive(Clone, Copy)]
struct Search {
    subject: Atom,
    default: Option<BlockId>,
    destination: Destination,
}

impl Builder {
    /// Lowers a `case` that has only one alternative, and gives that alternative's body.
    pub fn case_without_choice<'core>(&mut self, case: &'core Case) -> Option<&'core Expr> {
        match (case.arms.as_slice(), &case.default) {
            ([], Some(body)) | ([Arm { pattern: Pattern::Literal(_), body }], None) => {
                self.scrutinise(case);
                Some(body)
            }
            ([Arm { pattern: Pattern::Constructor(constructor, fields), body }], None) => {
                let subject = self.scrutinise(case);
                if !fields.is_empty() {
                    self.unpack(subject, *constructor, fields);
                }
                Some(body)
            }
            _ => None,
        }
    }

    /// Takes a field out of a record that is evaluated already, which is cheaper than a thunk to do it later.
    pub fn selected_field(&mut self, expr: &Expr) -> Option<Atom> {
        let Expr::Case(case) = expr else { return None };
        let [Arm { pattern: Pattern::Constructor(constructor, fields), body: Expr::Var(field) }] = &case.arms[..]
        else {
            return None;
        };
        let is_at_hand = matches!(case.scrutinee, Expr::Var(_)) && self.is_cheap(&case.scrutinee, 0);
        if constructor.family != 1 || !fields.contains(field) || !is_at_hand || !self.draft.unbuilt.is_empty() {
            return None;
        }
        let subject = self.scrutinise(case);
        self.unpack(subject, *constructor, fields);
        Some(self.variable(*field))
    }

    fn scrutinise(&mut self, case: &Case) -> Atom {
        let operand = self.operand(&case.scrutinee);
        let subject = self.force(operand);
        self.scope.insert(case.binder, subject);
        subject
    }

    fn unpack(&mut self, subject: Atom, constructor: Constructor, fields: &[Var]) {
        let block = self.new_block(Vec::new());
        self.dispatch(subject, vec![(constructor, block)], None);
        self.start_arm(block, subject, constructor, fields);
    }

    fn dispatch(&mut self, subject: Atom, arms: Vec<(Constructor, BlockId)>, default: Option<BlockId>) {
        let subject = self.in_register(subject);
        self.about_to_evaluate(&[subject]);
        self.finish(Exit::Case { arms, default }, vec![subject]);
    }

    fn start_arm(&mut self, block: BlockId, term: Atom, constructor: Constructor, fields: &[Var]) {
        let fields = self.bind_fresh(fields);
        for (index, &field) in fields.iter().enumerate().take(u64::BITS as usize) {
            if constructor.strict >> index & 1 == 1 {
                self.note_evaluated(Atom::Temporary(field));
            }
        }
        let atoms: Vec<Atom> = fields.iter().copied().map(Atom::Temporary).collect();
        self.matched.extend(atoms.first().copied().map(|first| (first, Matched { term, constructor, fields: atoms })));
        self.draft.graph.blocks[block].parameters = fields;
        self.start(block);
    }

    fn alternative(&mut self, block: BlockId, body: &Expr, destination: Destination) {
        self.start(block);
        self.conditionally(|builder| builder.deliver(body, destination));
    }

    pub fn case(&mut self, case: &Case, destination: Destination) {
        if let Expr::Prim(prim, arguments) = &case.scrutinee
            && is_comparison(*prim)
            && let [Some(if_false), Some(if_true)] = [false, true].map(|truth| alternative_for(case, truth))
            && !case.arms.is_empty()
        {
            let operands = self.primitive_operands(*prim, arguments);
            let blocks = self.test(*prim, operands);
            for (truth, block, body) in [(true, blocks.0, if_true), (false, blocks.1, if_false)] {
                let known = self.constant(Constant::Construct(Constructor::bool(truth), Vec::new()));
                self.scope.insert(case.binder, known);
                self.alternative(block, body, destination);
            }
            return;
        }
        if let Some(fallback) = self.fallback_for(case) {
            return self.jump(fallback, Vec::new());
        }
        // With no alternatives, the scrutinee never returns.
        if case.arms.is_empty() {
            return self.deliver(&case.scrutinee, Destination::Caller);
        }
        let subject = self.scrutinise(case);
        let default = case.default.as_ref().map(|_| self.new_block(Vec::new()));
        match case.arms[0].pattern {
            Pattern::Constructor(..) => self.constructor_arms(subject, &case.arms, default, destination),
            Pattern::Literal(_) => self.literal_arms(&case.arms, Search { subject, default, destination }),
        }
        if let (Some(block), Some(body)) = (default, &case.default) {
            self.alternative(block, body, destination);
        }
    }

    fn constructor_arms(&mut self, subject: Atom, arms: &[Arm], default: Option<BlockId>, destination: Destination) {
        let mut targets = Vec::new();
        for arm in arms {
            if let Pattern::Constructor(constructor, fields) = &arm.pattern {
                targets.push((*constructor, self.new_block(Vec::new()), fields, &arm.body));
            }
        }
        self.dispatch(subject, targets.iter().map(|&(constructor, block, ..)| (constructor, block)).collect(), default);
        for (constructor, block, fields, body) in targets {
            self.conditionally(|builder| {
                builder.start_arm(block, subject, constructor, fields);
                builder.deliver(body, destination);
            });
        }
    }

    /// Ends the current block with a comparison, and gives the blocks for true and for false.
    fn test(&mut self, prim: Prim, operands: Vec<Atom>) -> (BlockId, BlockId) {
        let (if_true, if_false) = (self.new_block(Vec::new()), self.new_block(Vec::new()));
        self.finish(Exit::Test { prim, if_true, if_false }, operands);
        (if_true, if_false)
    }

    fn test_literal(&mut self, prim: Prim, subject: Atom, literal: &Literal) -> (BlockId, BlockId) {
        let operands = vec![subject, self.constant(Constant::Literal(literal.clone()))];
        self.about_to_evaluate(&operands);
        self.test(prim, operands)
    }

    fn literal_arms(&mut self, arms: &[Arm], search: Search) {
        let mut literals = Vec::new();
        for arm in arms {
            if let Pattern::Literal(literal) = &arm.pattern {
                literals.push((literal, &arm.body));
            }
        }
        if literals.len() > LONGEST_LINEAR_SEARCH && literals.iter().all(|(literal, _)| rank(literal).is_some()) {
            literals.sort_by_key(|(literal, _)| rank(literal));
            literals.dedup_by_key(|(literal, _)| rank(literal));
            self.binary_search(&literals, search);
        } else {
            self.linear_search(&literals, search);
        }
    }

    fn binary_search(&mut self, sorted: &[(&Literal, &Expr)], search: Search) {
        if sorted.len() <= LONGEST_LINEAR_SEARCH {
            return self.linear_search(sorted, search);
        }
        let (lower, upper) = sorted.split_at(sorted.len() / 2);
        let (below, not_below) = self.test_literal(Prim::Less, search.subject, upper[0].0);
        for (block, half) in [(below, lower), (not_below, upper)] {
            self.start(block);
            self.binary_search(half, search);
        }
    }

    fn linear_search(&mut self, literals: &[(&Literal, &Expr)], search: Search) {
        for (index, &(literal, body)) in literals.iter().enumerate() {
            if search.default.is_none() && index + 1 == literals.len() {
                return self.conditionally(|builder| builder.deliver(body, search.destination));
            }
            let equal = if matches!(literal, Literal::Double(_)) { Prim::DoubleEqual } else { Prim::Equal };
            let (matched, unmatched) = self.test_literal(equal, search.subject, literal);
            self.alternative(matched, body, search.destination);
            self.start(unmatched);
        }
        if let Some(default) = search.default {
            self.jump(default, Vec::new());
        }
    }

    pub fn join(&mut self, points: &[JoinPoint], recursive: bool, body: &Expr, destination: Destination) {
        let mut blocks = Vec::new();
        for point in points {
            let parameters = point.parameters.iter().map(|_| self.fresh()).collect();
            let block = self.new_block(parameters);
            self.draft.labels.insert(point.label, block);
            blocks.push(block);
        }
        self.conditionally(|builder| builder.deliver(body, destination));
        for (point, block) in points.iter().zip(blocks) {
            let parameters = self.draft.graph.blocks[block].parameters.iter().copied().map(Atom::Temporary);
            self.scope.extend(point.parameters.iter().copied().zip(parameters));
            self.conditionally(|builder| {
                if recursive {
                    builder.start(block)
                } else {
                    builder.start_merge(block)
                }
                builder.deliver(&point.body, destination);
            });
        }
    }

    pub fn jump_to_label(&mut self, label: Var, arguments: &[Expr]) {
        let Some(&target) = self.draft.labels.get(&label) else {
            let result = self.placeholder();
            self.report(Problem::Unbound(label));
            return self.finish(Exit::Return, vec![result]);
        };
        let arguments = self.delay_all(arguments);
        self.jump(target, arguments);
    }
}

fn is_comparison(prim: Prim) -> bool {
    use Prim::*;
    matches!(prim, Equal | NotEqual | Less | LessOrEqual | WordLess | DoubleEqual | DoubleLess | DoubleLessOrEqual)
}

/// The alternative that a `case` on a `Bool` takes.
fn alternative_for(case: &Case, truth: bool) -> Option<&Expr> {
    let matches = |arm: &&Arm| matches!(arm.pattern, Pattern::Constructor(found, _) if found.tag == u32::from(truth));
    case.arms.iter().find(matches).map(|arm| &arm.body).or(case.default.as_ref())
}

/// The place of a literal in the order of [`Prim::Less`].
fn rank(literal: &Literal) -> Option<i64> {
    match *literal {
        Literal::Int(number) => Some(number),
        Literal::Char(code_point) => Some(code_point.into()),
        _ => None,
    }
}
