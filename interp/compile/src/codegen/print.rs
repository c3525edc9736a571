//! Bytecode as text. The alternate form, `{:#}`, also shows the registers that are live before each instruction.

use std::fmt;

use crate::bytecode::{Arm, Constant, Definition, Instruction, Operand};
use crate::print::literal as literal_text;

/// How far into a constant's fields the text goes.
const CONSTANT_DEPTH: usize = 3;

impl fmt::Display for Definition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{} = {}", self.name, self.constant_text(self.value, CONSTANT_DEPTH))?;
        for (number, function) in self.functions.iter().enumerate() {
            let (arity, captures, registers) = (function.arity, function.captures, function.registers);
            writeln!(out, "f{number}: arity {arity}, captures {captures}, registers {registers}")?;
            for (label, step) in function.code.iter().enumerate() {
                write!(out, "{label:4}  {}", self.instruction_text(&step.instruction))?;
                if let Some(fallback) = step.fallback {
                    write!(out, ", or else {fallback}")?;
                }
                if out.alternate() {
                    write!(out, "  -- live {:?}", function.live_sets[step.live_before as usize])?;
                }
                writeln!(out)?;
            }
        }
        Ok(())
    }
}

impl Definition {
    fn instruction_text(&self, instruction: &Instruction) -> String {
        let one = |operand: &Operand| match *operand {
            Operand::Register(register) => format!("r{register}"),
            Operand::Constant(number) => self.constant_text(number, CONSTANT_DEPTH),
        };
        let all = |operands: &[Operand]| spaced(operands.iter().map(one));
        match instruction {
            Instruction::Move { to, from } => format!("r{to} = {}", one(from)),
            Instruction::Evaluate { to, from } => format!("r{to} = evaluate {}", one(from)),
            Instruction::Construct { to, constructor, fields } => {
                format!("r{to} = construct {}{}", constructor.name.name.as_str(), all(fields))
            }
            Instruction::Closure { to, function, captures } => format!("r{to} = closure f{function}{}", all(captures)),
            Instruction::Patch { term, index, value } => format!("patch r{term}.{index} = r{value}"),
            Instruction::Prim { to, prim, arguments } => format!("r{to} = {}{}", prim.name(), all(arguments)),
            Instruction::Call { to, callee, arguments } => format!("r{to} = call {}{}", one(callee), all(arguments)),
            Instruction::Test { prim, left, right, expected, otherwise } => {
                let sense = if *expected { "unless" } else { "if" };
                format!("{sense} {}{} jump {otherwise}", prim.name(), all(&[*left, *right]))
            }
            Instruction::Case { on, arms, default } => {
                let alternatives = arms.iter().map(arm_text).chain(default.map(|label| format!("| _ -> {label}")));
                format!("case r{on}{}", spaced(alternatives))
            }
            Instruction::Jump { moves, target } => {
                let moves: String = moves.iter().map(|(to, from)| format!("r{to} = {}; ", one(from))).collect();
                format!("{moves}jump {target}")
            }
            Instruction::TailCall { callee, arguments } => format!("tail call {}{}", one(callee), all(arguments)),
            Instruction::Return(result) => format!("return {}", one(result)),
            Instruction::Enter(term) => format!("enter {}", one(term)),
        }
    }

    fn constant_text(&self, number: u32, depth: usize) -> String {
        match &self.constants[number as usize] {
            Constant::Literal(literal) => literal_text(literal),
            Constant::Global(name) => name.to_string(),
            Constant::Closure(function) => format!("f{function}"),
            Constant::Construct(constructor, fields) if fields.is_empty() => constructor.name.name.as_str().to_string(),
            Constant::Construct(..) if depth == 0 => "...".to_string(),
            Constant::Construct(constructor, fields) => {
                let fields = spaced(fields.iter().map(|&field| self.constant_text(field, depth - 1)));
                format!("({}{fields})", constructor.name.name.as_str())
            }
        }
    }
}

fn arm_text(arm: &Arm) -> String {
    let field = |index| match arm.fields.iter().find(|&&(loaded, _)| u32::from(loaded) == index) {
        Some((_, register)) => format!("r{register}"),
        None => "_".to_string(),
    };
    let fields = spaced((0..arm.constructor.arity).map(field));
    format!("| {}{fields} -> {}", arm.constructor.name.name.as_str(), arm.target)
}

/// Each word with a space in front of it.
fn spaced(words: impl Iterator<Item = String>) -> String {
    words.map(|word| format!(" {word}")).collect()
}
