//! What an input that is not a command does, by GHCi's rules.

use super::generate::{ACTION, At, VALUE};
use super::workspace::{Typed, Workspace};
use super::{describe, sprint};
use crate::Context;
use crate::console::Style;
use crate::failure::Failure;
use crate::interrupt::INTERRUPTED;
use crate::run::advice;
use heddle_compile::InputKind;
use heddle_runtime::run::{Ending, Runtime, Session};
use heddle_runtime::value::Value;
use heddle_syntax::ast::{Declaration, Expr, Input, Pattern, StatementKind};
use heddle_syntax::{Symbol, parse_expression, parse_input};
use heddle_types::Interface;
use heddle_types::core::Name;
use heddle_types::names::Namespace;
use indicatif::HumanCount;
use std::rc::Rc;
use std::time::Instant;

const IT: &str = "it";

pub struct Evaluator<'a> {
    pub context: &'a Context,
    pub workspace: Workspace,
    pub runtime: &'a Runtime,
    pub heap: Session<'a>,
}

/// The definitions that an input has made, unless an exception stopped it.
type Defined = Result<Option<Rc<Interface>>, Failure>;

impl Evaluator<'_> {
    pub fn input(&mut self, text: &str, shows_cost: bool, shows_types: bool) -> Result<(), Failure> {
        let (started, allocated) = (Instant::now(), self.heap.statistics().allocated_bytes);
        let typed = self.workspace.register(text);
        let input = parse_input(text, typed.file, self.workspace.extensions);
        let defined = match input.map_err(|error| self.workspace.syntax_error(error))? {
            Input::Declarations(imports, declarations) => {
                self.workspace.import(typed, imports)?;
                if declarations.is_empty() {
                    return Ok(());
                }
                self.declare(typed, declarations)?
            }
            Input::Statement(statement) => match statement.kind {
                StatementKind::Let(declarations) => self.declare(typed, declarations)?,
                StatementKind::Bind(pattern, action) => self.bind(typed, pattern, action)?,
                StatementKind::Expr(expr) => self.expression(typed, expr)?,
                StatementKind::Recursive(_) => unreachable!("only a `do` block holds a `rec`"),
            },
        };
        if let Some(interface) = defined {
            self.workspace.show(&interface);
            if shows_types {
                self.context.console.print(describe::exports(&self.workspace, &interface));
            }
        }
        if shows_cost {
            let (seconds, bytes) =
                (started.elapsed().as_secs_f64(), self.heap.statistics().allocated_bytes - allocated);
            self.context.console.print(format_args!("({seconds:.2} secs, {} bytes)\n", HumanCount(bytes)));
        }
        Ok(())
    }

    fn declare(&mut self, typed: Typed, declarations: Vec<Declaration>) -> Defined {
        self.workspace.add(typed, declarations, None, InputKind::Definitions).map(Some)
    }

    /// The action is compiled apart from the pattern, so that in `x <- f x` the second `x` is the older one.
    fn bind(&mut self, typed: Typed, pattern: Pattern, action: Expr) -> Defined {
        let performed = self.workspace.add(typed, At(action.span).perform(action), None, InputKind::Result)?;
        self.match_result(typed, &performed, pattern)
    }

    fn match_result(&mut self, typed: Typed, performed: &Interface, pattern: Pattern) -> Defined {
        let bound = self.workspace.add(typed, At(pattern.span).bind(pattern), Some(performed), InputKind::Result)?;
        Ok(self.run(&bound)?.then_some(bound))
    }

    fn expression(&mut self, typed: Typed, expr: Expr) -> Defined {
        let at = At(expr.span);
        let display = |name| at.define(ACTION, at.call("display", at.variable(name)));
        if let Ok(performed) = self.workspace.add(typed, at.perform(expr.clone()), None, InputKind::Result) {
            let Some(bound) = self.match_result(typed, &performed, at.variable_pattern(IT))? else { return Ok(None) };
            let is_unit = bound.declarations.values[&Symbol::new(IT)].ty.head().is_some_and(|head| head.name == "()");
            // A result that cannot be shown is still bound.
            if !is_unit
                && let Ok(shown) = self.workspace.add(typed, vec![display(IT)], Some(&bound), InputKind::Definitions)
            {
                self.run(&shown)?;
            }
            return Ok(Some(bound));
        }
        let value = self.workspace.add(typed, vec![at.define(VALUE, expr)], None, InputKind::Definitions)?;
        let declarations = vec![at.define(IT, at.variable(VALUE)), display(VALUE)];
        let shown = self.workspace.add(typed, declarations, Some(&value), InputKind::Definitions)?;
        Ok(self.run(&shown)?.then_some(shown))
    }

    fn link(&mut self, name: Name) -> Result<Value, Failure> {
        self.runtime.program.link(&self.workspace.program(name)?, name).map_err(Failure::message)
    }

    /// Runs a generated module's action, and says whether it returned.
    fn run(&mut self, module: &Interface) -> Result<bool, Failure> {
        let action = self.link(Name { module: module.module, name: ACTION.into() })?;
        let problem = match self.heap.perform(action) {
            Ending::Exit(0) => return Ok(true),
            Ending::Exit(status) if status == i32::from(INTERRUPTED) => "Interrupted.".to_owned(),
            Ending::Exit(status) => format!("*** Exception: ExitFailure {status}"),
            Ending::Exception(text) | Ending::Deadlock(text) => format!("*** Exception: {text}{}", advice(&text)),
            Ending::OutOfMemory => "*** The computer has run out of memory.".to_owned(),
        };
        self.context.console.eprint(self.context.console.err.paint(Style::Red, problem) + "\n");
        Ok(false)
    }

    pub fn sprint(&mut self, spelling: &str) -> Result<String, Failure> {
        let entity = describe::lookup(&mut self.workspace, spelling, &[Namespace::Value])?[0].1;
        let value = self.link(entity.name)?;
        Ok(sprint::render(&self.runtime.program, self.heap.heap(), value))
    }
}

/// Compiles an expression that must be an `IO` action, and gives its name.
pub fn compile_action(workspace: &mut Workspace, text: &str) -> Result<Name, Failure> {
    let typed = workspace.register(text);
    let expr =
        parse_expression(text, typed.file, workspace.extensions).map_err(|error| workspace.syntax_error(error))?;
    let at = At(expr.span);
    let interface = workspace.add(typed, vec![at.define(ACTION, at.call("action", expr))], None, InputKind::Result)?;
    Ok(Name { module: interface.module, name: ACTION.into() })
}
