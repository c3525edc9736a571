//! What an input that is not a command does, by GHCi's rules.

use super::generate::{ACTION, At, SUPPORT, VALUE, suspended};
use super::workspace::{INTERACTIVE, Workspace};
use super::{describe, sprint};
use crate::cores;
use crate::failure::Failure;
use crate::options::Options;
use crate::palette::Style;
use crate::plan::Cores;
use crate::run::advice;
use crate::{Engine, INTERRUPTED};
use heddle_compile::InputKind;
use heddle_compile::bytecode::Prim;
use heddle_runtime::scheduler::{Ending, Session};
use heddle_runtime::system::System;
use heddle_syntax::ast::{Declaration, Expr, ExprKind, Input, Pattern, PatternKind, StatementKind};
use heddle_syntax::{Excerpt, Symbol, parse_expression, parse_input, parse_pasted_module};
use heddle_types::core::Name;
use heddle_types::names::Namespace;
use heddle_types::ty::Type;
use heddle_types::{Interface, known};
use std::rc::Rc;

const IT: &str = "it";
const SEVERAL_LINES: &str = "to enter several lines as one input, put them between :{ and :}";

pub struct Evaluator {
    engine: Engine,
    pub workspace: Workspace,
    pub heap: Session,
    /// The exit status for an evaluation that has failed, until somebody takes it.
    pub failure: Option<u8>,
    /// Whether `exitWith` ends the process.
    is_batch: bool,
}

/// The definitions that an input has made, if any.
pub type Defined = Result<Option<Rc<Interface>>, Failure>;

impl Evaluator {
    /// Starts with an empty heap.
    pub fn new(engine: &Engine, options: &Options, mut workspace: Workspace) -> Result<Evaluator, Failure> {
        let support = workspace.program(Name::new(SUPPORT, "prepare"))?;
        let system = System::new(engine.system.clone(), cores::streams(engine), INTERACTIVE, &[]);
        let is_batch = !options.inputs.is_empty();
        let options = cores::scheduler_options(engine, Cores::of(options, 1), options.limits());
        let heap = Session::new(&support, options, system).map_err(Failure::message)?;
        let mut evaluator = Evaluator { engine: engine.clone(), workspace, heap, failure: None, is_batch };
        evaluator.perform(support.entry)?;
        Ok(evaluator)
    }

    pub fn input(&mut self, typed: Excerpt) -> Defined {
        match self.parse(typed)? {
            Input::Declarations(imports, declarations) => {
                self.workspace.import(typed, imports)?;
                if declarations.is_empty() { Ok(None) } else { self.declare(typed, declarations) }
            }
            Input::Statement(statement) => match statement.kind {
                StatementKind::Let(declarations) => self.declare(typed, declarations),
                StatementKind::Bind(pattern, action) => self.bind(typed, pattern, action),
                StatementKind::Expr(expr) if self.is_lone_signature(&expr) => {
                    let help = "a signature and its definition make one input: put them between :{ and :}";
                    self.expression(typed, expr).map_err(|failure| failure.with_help(help))
                }
                StatementKind::Expr(expr) => self.expression(typed, expr),
                StatementKind::Recursive(_) => Err(Failure::message("`rec` can stand only within a `do` block")),
            },
        }
    }

    /// `:main`, which leaves `it` alone.
    pub fn main(&mut self, typed: Excerpt, arguments: Vec<String>) -> Defined {
        let (at, main) = (At(typed.span), main(&self.workspace, typed)?);
        self.expression(typed, at.with_arguments(arguments, main)).map(|_| None)
    }

    fn parse(&mut self, typed: Excerpt) -> Result<Input, Failure> {
        let extensions = &mut self.workspace.extensions;
        *extensions =
            language_pragmas(typed.text).try_fold(*extensions, |all, name| all.set(name)).map_err(Failure::message)?;
        let extensions = *extensions;
        parse_input(typed, extensions).or_else(|error| {
            let (is_unfinished, has_header) = (error.is_unfinished(), self.workspace.text(error.span) == "module");
            let error = match parse_pasted_module(typed, extensions) {
                Ok(module) => return Ok(Input::Declarations(module.imports, module.declarations)),
                Err(in_module) if has_header => in_module,
                Err(_) => error,
            };
            let failure = self.workspace.syntax_error(error);
            Err(if is_unfinished && !typed.text.contains('\n') { failure.with_help(SEVERAL_LINES) } else { failure })
        })
    }

    fn is_lone_signature(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Annotated(subject, _)
            if matches!(&subject.kind, ExprKind::Variable(name)
                if describe::lookup(&self.workspace, &name.to_string(), &[Namespace::Value]).is_err()))
    }

    fn declare(&mut self, typed: Excerpt, declarations: Vec<Declaration>) -> Defined {
        // Errors are reported in the text as it was typed.
        let mut add = |declarations| self.workspace.add(typed, declarations, None, InputKind::Definitions);
        let interface =
            add(declarations.iter().cloned().map(suspended).collect()).or_else(|_| add(declarations.clone()))?;
        self.workspace.keep_defaults(&declarations);
        Ok(Some(interface))
    }

    /// The action is compiled apart from the pattern, so that in `x <- f x` the second `x` is the older one.
    fn bind(&mut self, typed: Excerpt, pattern: Pattern, action: Expr) -> Defined {
        let at = At(action.span);
        let matched = vec![at.define(ACTION, at.call("run", at.matched(&pattern, action)))];
        let matched = self.workspace.add(typed, matched, None, InputKind::Result)?;
        // A trace calls a reference by the constant that made it.
        let name = if let PatternKind::Variable(name) = &pattern.kind { name.symbol.as_str() } else { VALUE };
        let performed = at.perform(name, at.variable(ACTION));
        let performed = self.workspace.add(typed, performed, Some(&matched), InputKind::Result)?;
        self.name_result(typed, &performed, pattern)
    }

    fn name_result(&mut self, typed: Excerpt, performed: &Interface, pattern: Pattern) -> Defined {
        let bound = self.workspace.add(typed, At(pattern.span).bind(pattern), Some(performed), InputKind::Result)?;
        Ok(self.run(&bound)?.then_some(bound))
    }

    fn expression(&mut self, typed: Excerpt, expr: Expr) -> Defined {
        let at = At(expr.span);
        let display = |name| at.define(ACTION, at.call("print", at.variable(name)));
        if let Ok(performed) = self.workspace.add(typed, at.perform(VALUE, expr.clone()), None, InputKind::Result) {
            let Some(bound) = self.name_result(typed, &performed, at.variable_pattern(IT))? else { return Ok(None) };
            // A result that cannot be shown is still bound.
            if !is_unit(type_in(&bound, IT))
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

    fn run(&mut self, module: &Interface) -> Result<bool, Failure> {
        self.perform(Name { module: module.module, name: ACTION.into() })
    }

    /// Runs an action, and says whether it returned.
    pub fn perform(&mut self, action: Name) -> Result<bool, Failure> {
        let ending = self.heap.perform(&self.workspace.program(action)?, action).map_err(Failure::message)?;
        if let Ending::Exception(text) = &ending
            && let Some(status) = exit_status(text).filter(|_| self.is_batch)
        {
            self.failure = Some(status);
            return Ok(false);
        }
        self.failure = match ending {
            Ending::Exit(0) => return Ok(true),
            Ending::Exit(status) => Some(u8::try_from(status).unwrap_or(u8::MAX)),
            _ => Some(1),
        };
        let problem = match ending {
            Ending::Exit(status) if status == i32::from(INTERRUPTED) => "Interrupted.".to_owned(),
            Ending::Exit(status) => format!("*** Exception: ExitFailure {status}"),
            Ending::Exception(text) if text == "heap overflow" => {
                format!(
                    "*** Exception: {text}{}\n  What a definition has computed is kept until :reload.",
                    advice(&text)
                )
            }
            Ending::Exception(text) | Ending::Deadlock(text) => {
                format!("*** Exception: {}{}", text.trim_end(), advice(&text))
            }
            Ending::OutOfMemory => "*** The computer has run out of memory.".to_owned(),
        };
        self.engine.eprint(self.engine.err.paint(Style::Red, problem) + "\n");
        Ok(false)
    }

    pub fn has_forked(&self) -> bool {
        [Prim::Fork, Prim::ForkOn].into_iter().any(|prim| self.heap.uses(prim))
    }

    /// Runs the threads that earlier inputs have forked, until it is interrupted.
    pub fn idle(&mut self) {
        let idle = Name::new(SUPPORT, "idle");
        // If this cannot be linked, the threads only stand still.
        let _ = self.workspace.program(idle).map(|program| self.heap.perform(&program, idle));
    }

    pub fn sprint(&mut self, spelling: &str) -> Result<String, Failure> {
        let entity = describe::lookup(&self.workspace, spelling, &[Namespace::Value])?[0].1;
        if entity.name.name.is_constructor() {
            return Err(Failure::Message(format!("`{spelling}` is a constructor, and :sprint shows variables")));
        }
        self.heap.view(&self.workspace.program(entity.name)?, entity.name).map(sprint::render).map_err(Failure::message)
    }
}

/// A statement turns an exit into an exception, which shows the `ExitCode`.
fn exit_status(exception: &str) -> Option<u8> {
    match exception.trim_end() {
        "ExitSuccess" => Some(0),
        other => other.strip_prefix("ExitFailure ")?.parse().ok(),
    }
}

/// The extensions that the pragmas at the start of lines name, as at the top of a pasted file.
fn language_pragmas(text: &str) -> impl Iterator<Item = &str> {
    let pragmas = text.lines().filter_map(|line| line.strip_prefix("{-#")?.trim_start().strip_prefix("LANGUAGE "));
    pragmas.filter_map(|rest| rest.split_once("#-}")).flat_map(|(names, _)| names.split(',')).map(str::trim)
}

fn type_in<'i>(interface: &'i Interface, name: &str) -> &'i Type {
    &interface.declarations.values[&Symbol::new(name)].ty
}

fn is_unit(ty: &Type) -> bool {
    ty.head() == Some(known::unit_type())
}

fn main(workspace: &Workspace, typed: Excerpt) -> Result<Expr, Failure> {
    let missing = |_| Failure::message("there is no `main` to run: define one, or :load a file that has one");
    describe::lookup(workspace, "main", &[Namespace::Value]).map(|_| At(typed.span).variable("main")).map_err(missing)
}

/// Compiles an `IO` action, or `main` if the text is empty, and gives its name. Its result is printed, as at the prompt.
pub fn compile_action(workspace: &mut Workspace, typed: Excerpt) -> Result<Name, Failure> {
    let expr = match typed.text {
        "" => main(workspace, typed)?,
        _ => parse_expression(typed, workspace.extensions).map_err(|error| workspace.syntax_error(error))?,
    };
    let at = At(expr.span);
    let mut wrap = |function| {
        workspace.add(typed, vec![at.define(ACTION, at.call(function, expr.clone()))], None, InputKind::Result)
    };
    let plain = wrap("run")?;
    let has_result = !type_in(&plain, ACTION).spine().1.iter().all(|result| is_unit(result));
    let printing = has_result.then(|| wrap("printResult").ok()).flatten();
    Ok(Name { module: printing.unwrap_or(plain).module, name: ACTION.into() })
}
