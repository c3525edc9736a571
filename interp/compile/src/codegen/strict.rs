//! Lowers an expression that runs now.

use heddle_types::core::Expr;

use super::builder::Builder;
use super::flow::{Atom, BlockId, ENTRY, Exit, Operation};
use crate::bytecode::Prim;

/// Where the result of an expression goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    Caller,
    /// A block with one parameter.
    Block(BlockId),
    /// The same, but a result that is a mere name goes there unevaluated.
    Lazily(BlockId),
}

impl Builder {
    /// Runs an expression, and ends the current block by handing on the result.
    pub fn deliver(&mut self, expr: &Expr, destination: Destination) {
        match (self.preamble(expr), destination) {
            (Expr::Case(case), _) => self.case(case, destination),
            (Expr::Join { points, recursive, body }, _) => self.join(points, *recursive, body, destination),
            (Expr::Jump(label, arguments), _) => self.jump_to_label(*label, arguments),
            (Expr::Apply(callee, arguments), Destination::Caller) => self.tail_call(callee, arguments),
            (global @ Expr::Global(_), Destination::Caller) => {
                let global = self.delay(global);
                self.finish(Exit::Enter, vec![global]);
            }
            (last, Destination::Caller) => {
                let result = self.compute(last);
                // Evaluating and then returning is one instruction, which needs no frame.
                let enters = self.is_evaluated(result) && self.about_to_evaluate(&[result]);
                self.finish(if enters { Exit::Enter } else { Exit::Return }, vec![result]);
            }
            (last, Destination::Lazily(block)) => {
                let result = self.operand(last);
                self.jump(block, vec![result]);
            }
            (last, Destination::Block(block)) => {
                let result = self.compute(last);
                self.jump(block, vec![result]);
            }
        }
    }

    /// The whole body of a function or thunk.
    pub fn body(&mut self, expr: &Expr) {
        self.deliver(expr, Destination::Caller);
    }

    /// Runs an expression, and gives its value or the result of its action.
    fn compute(&mut self, expr: &Expr) -> Atom {
        let result = self.preamble(expr);
        let atom = self.operand(result);
        if matches!(result, Expr::Var(_) | Expr::Global(_) | Expr::Literal(_)) { self.force(atom) } else { atom }
    }

    /// As `compute`, but leaves a mere name for the instruction that uses it to evaluate.
    pub fn operand(&mut self, expr: &Expr) -> Atom {
        match self.preamble(expr) {
            Expr::Prim(prim, arguments) => self.primitive(*prim, arguments),
            Expr::Apply(callee, arguments) => self.call(callee, arguments),
            Expr::Return(result) => self.delay(result),
            branching @ (Expr::Case(_) | Expr::Join { .. } | Expr::Jump(..)) => {
                let result = self.fresh();
                let merge = self.new_block(vec![result]);
                self.deliver(branching, Destination::Block(merge));
                self.start_merge(merge);
                Atom::Temporary(result)
            }
            value => self.delay(value),
        }
    }

    /// Lowers the leading part of an expression that has only one way on, and gives the rest.
    /// It is a loop so that a long `do` block needs no deep recursion.
    fn preamble<'core>(&mut self, mut expr: &'core Expr) -> &'core Expr {
        loop {
            expr = match expr {
                Expr::Let(variable, definition, rest) => {
                    let atom = self.delay(definition);
                    self.scope.insert(*variable, atom);
                    rest
                }
                Expr::LetRec(group, rest) => {
                    self.recursive_group(group);
                    rest
                }
                Expr::Bind { result, action, rest, .. } => {
                    let outer = std::mem::replace(&mut self.draft.is_in_action, true);
                    let atom = self.compute(action);
                    self.draft.is_in_action = outer;
                    self.scope.insert(*result, atom);
                    rest
                }
                Expr::Case(case) => match self.case_without_choice(case) {
                    Some(rest) => rest,
                    None => return expr,
                },
                _ => return expr,
            }
        }
    }

    pub fn primitive_operands(&mut self, prim: Prim, arguments: &[Expr]) -> Vec<Atom> {
        let mut operands = Vec::new();
        let mut needed = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            let operand = match if prim.evaluates(index) { self.operand(argument) } else { self.delay(argument) } {
                // An instruction can keep the value of a register, but would look a global's up the slow way each time.
                constant @ Atom::Constant(_) if prim.evaluates(index) => self.force(constant),
                operand => operand,
            };
            operands.push(operand);
            needed.extend(prim.evaluates(index).then_some(operand));
        }
        self.about_to_evaluate(&needed);
        operands
    }

    pub fn primitive(&mut self, prim: Prim, arguments: &[Expr]) -> Atom {
        let operands = self.primitive_operands(prim, arguments);
        let result = Atom::Temporary(self.assign(Operation::Prim(prim), operands));
        if !prim.is_action() {
            self.note_evaluated(result);
        }
        result
    }

    /// The callee, and then the arguments.
    fn call_operands(&mut self, callee: &Expr, arguments: &[Expr]) -> Vec<Atom> {
        let mut operands = vec![self.operand(callee)];
        operands.extend(self.delay_all(arguments));
        self.about_to_evaluate(&operands[..1]);
        operands
    }

    fn call(&mut self, callee: &Expr, arguments: &[Expr]) -> Atom {
        let operands = self.call_operands(callee, arguments);
        let result = Atom::Temporary(self.assign(Operation::Call, operands));
        if !self.draft.is_in_action {
            self.note_evaluated(result);
        }
        result
    }

    fn tail_call(&mut self, callee: &Expr, arguments: &[Expr]) {
        let operands = self.call_operands(callee, arguments);
        if self.draft.itself == Some(operands[0]) && arguments.len() == self.draft.graph.arity() {
            self.jump(ENTRY, operands[1..].to_vec());
        } else {
            self.finish(Exit::TailCall, operands);
        }
    }
}
