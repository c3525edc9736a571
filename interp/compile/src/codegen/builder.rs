//! The state of lowering: the scope, the graph under construction, and what is known to be evaluated.

use heddle_types::core::Var;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::flow::{Atom, Block, BlockId, ENTRY, Exit, Graph, Operation, Statement, Temporary, temporaries};
use super::{Problem, emit};
use crate::bytecode::{Constant, Constructor, Definition, Function, Literal, Name};

pub struct Builder {
    pub name: Name,
    constants: IndexSet<Constant, FxBuildHasher>,
    /// A function's number is reserved before its code exists.
    functions: Vec<Option<Function>>,
    /// Scopes of one variable never nest, so nothing has to be removed.
    pub scope: FxHashMap<Var, Atom>,
    temporaries: u32,
    /// What is evaluated on every path to this point, in the order in which that became known.
    evaluated: IndexSet<Temporary, FxBuildHasher>,
    /// Each term that has been taken apart, by its first field. Building it again needs no allocation.
    pub matched: FxHashMap<Atom, Matched>,
    /// How many attempts this code is in, as the attempt itself or as its thunk.
    pub attempts: usize,
    pub draft: Draft,
    problem: Option<Problem>,
}

pub struct Matched {
    pub term: Atom,
    pub constructor: Constructor,
    pub fields: Vec<Atom>,
}

/// The function that is being lowered.
pub struct Draft {
    pub graph: Graph,
    current: BlockId,
    /// How the function refers to itself, if it can.
    pub itself: Option<Atom>,
    /// Whether this is the action of a bind, where a call may give an unevaluated result.
    pub is_in_action: bool,
    /// Where to go if the expression that is being tried has to be left for a thunk.
    pub fallback: Option<BlockId>,
    /// The blocks that go after all the others, so that the common path needs no jump over them.
    aside: Vec<BlockId>,
    /// The thunks that this function has made.
    pub thunks: FxHashSet<Temporary>,
    pub labels: FxHashMap<Var, BlockId>,
    /// Each member of a recursive group that is not built yet, with the fields that must be patched to hold it.
    pub unbuilt: FxHashMap<Temporary, Vec<(Temporary, u16)>>,
    /// For each block, which parameters have been given an evaluated argument by every jump so far.
    evaluated_arguments: FxHashMap<BlockId, Vec<bool>>,
}

impl Draft {
    fn new(parameters: Vec<Temporary>, closure: Temporary) -> Self {
        let graph = Graph { blocks: vec![Block { parameters, ..Block::default() }], layout: vec![ENTRY], closure };
        let (fallback, aside, thunks, labels, unbuilt, evaluated_arguments) = Default::default();
        Draft {
            graph,
            current: ENTRY,
            itself: None,
            is_in_action: false,
            fallback,
            aside,
            thunks,
            labels,
            unbuilt,
            evaluated_arguments,
        }
    }
}

impl Builder {
    /// Starts in the body of a thunk.
    pub fn new(name: Name) -> Self {
        Builder {
            name,
            constants: IndexSet::default(),
            functions: Vec::new(),
            scope: FxHashMap::default(),
            temporaries: 0,
            evaluated: IndexSet::default(),
            matched: FxHashMap::default(),
            attempts: 0,
            draft: Draft::new(Vec::new(), Temporary(0)),
            problem: None,
        }
    }

    pub fn into_definition(self, value: u32) -> Result<Definition, Problem> {
        let constants = self.constants.into_iter().collect();
        let functions = self.functions.into_iter().flatten().collect();
        self.problem.map_or(Ok(Definition { name: self.name, value, constants, functions }), Err)
    }

    pub fn report(&mut self, problem: Problem) {
        self.problem.get_or_insert(problem);
    }

    pub fn fresh(&mut self) -> Temporary {
        self.temporaries += 1;
        Temporary(self.temporaries)
    }

    /// Brings each variable into scope as a new temporary.
    pub fn bind_fresh(&mut self, variables: &[Var]) -> Vec<Temporary> {
        let fresh: Vec<Temporary> = variables.iter().map(|_| self.fresh()).collect();
        self.scope.extend(variables.iter().copied().zip(fresh.iter().copied().map(Atom::Temporary)));
        fresh
    }

    pub fn variable(&mut self, variable: Var) -> Atom {
        self.scope.get(&variable).copied().unwrap_or_else(|| {
            self.report(Problem::Unbound(variable));
            self.placeholder()
        })
    }

    pub fn constant_number(&mut self, constant: Constant) -> u32 {
        self.constants.insert_full(constant).0 as u32
    }

    pub fn constant(&mut self, constant: Constant) -> Atom {
        Atom::Constant(self.constant_number(constant))
    }

    pub fn placeholder(&mut self) -> Atom {
        self.constant(Constant::Literal(Literal::World))
    }

    pub fn is_evaluated(&self, atom: Atom) -> bool {
        match atom {
            Atom::Temporary(temporary) => self.evaluated.contains(&temporary),
            Atom::Constant(number) => {
                !matches!(self.constants[number as usize], Constant::Global(_) | Constant::Literal(Literal::String(_)))
            }
        }
    }

    /// Whether this variable is sure to hold a thunk that nothing here has evaluated.
    pub fn is_new_thunk(&self, variable: Var) -> bool {
        let temporary = self.scope.get(&variable).and_then(Atom::temporary);
        temporary
            .is_some_and(|temporary| self.draft.thunks.contains(&temporary) && !self.evaluated.contains(&temporary))
    }

    pub fn note_evaluated(&mut self, atom: Atom) {
        self.evaluated.extend(atom.temporary());
    }

    /// Lowers code that may not run, and then forgets what that code evaluated.
    pub fn conditionally<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.evaluated.len();
        let result = lower(self);
        self.evaluated.truncate(known);
        result
    }

    pub fn reserve_function(&mut self) -> u32 {
        self.functions.push(None);
        self.functions.len() as u32 - 1
    }

    /// Compiles the function whose body `lower` makes, and gives what it captures.
    pub fn function(&mut self, number: u32, parameters: &[Var], lower: impl FnOnce(&mut Self)) -> Vec<Atom> {
        let draft = Draft::new(self.bind_fresh(parameters), self.fresh());
        let outer = std::mem::replace(&mut self.draft, draft);
        self.conditionally(lower);
        let mut finished = std::mem::replace(&mut self.draft, outer);
        finished.graph.layout.append(&mut finished.aside);
        match emit::function(finished.graph) {
            Ok((function, captures)) => {
                self.functions[number as usize] = Some(function);
                captures.into_iter().map(Atom::Temporary).collect()
            }
            Err(problem) => {
                self.report(problem);
                Vec::new()
            }
        }
    }

    pub fn new_block(&mut self, parameters: Vec<Temporary>) -> BlockId {
        self.draft.graph.blocks.push(Block { parameters, ..Block::default() });
        self.draft.graph.blocks.len() - 1
    }

    pub fn start(&mut self, block: BlockId) {
        self.draft.graph.layout.push(block);
        self.draft.current = block;
        self.current().fallback = self.draft.fallback;
    }

    /// Starts a block that seldom runs, and has no successor that is not started elsewhere.
    pub fn start_aside(&mut self, block: BlockId) {
        self.draft.aside.push(block);
        self.draft.current = block;
    }

    /// Starts a block after all the jumps to it have been made.
    pub fn start_merge(&mut self, block: BlockId) {
        self.start(block);
        let evaluated = self.draft.evaluated_arguments.remove(&block).unwrap_or_default();
        let parameters = self.draft.graph.blocks[block].parameters.iter().zip(evaluated);
        self.evaluated.extend(parameters.filter_map(|(&parameter, evaluated)| evaluated.then_some(parameter)));
    }

    fn current(&mut self) -> &mut Block {
        &mut self.draft.graph.blocks[self.draft.current]
    }

    pub fn perform(&mut self, operation: Operation, operands: Vec<Atom>) {
        self.current().statements.push(Statement { result: None, operation, operands });
    }

    pub fn assign(&mut self, operation: Operation, operands: Vec<Atom>) -> Temporary {
        let result = self.fresh();
        self.current().statements.push(Statement { result: Some(result), operation, operands });
        result
    }

    pub fn assign_evaluated(&mut self, operation: Operation, operands: Vec<Atom>) -> Temporary {
        let result = self.assign(operation, operands);
        self.evaluated.insert(result);
        result
    }

    pub fn force(&mut self, atom: Atom) -> Atom {
        match atom {
            _ if self.is_evaluated(atom) => atom,
            Atom::Constant(_) => Atom::Temporary(self.assign_evaluated(Operation::Evaluate, vec![atom])),
            Atom::Temporary(temporary) => {
                self.perform(Operation::Evaluate, vec![atom]);
                self.evaluated.insert(temporary);
                atom
            }
        }
    }

    pub fn in_register(&mut self, atom: Atom) -> Atom {
        Atom::Temporary(atom.temporary().unwrap_or_else(|| self.assign(Operation::Move, vec![atom])))
    }

    /// Announces that the next instruction evaluates these operands, from left to right. Takes back the `Evaluate`s
    /// that this makes needless, but never so as to change the order, on which `pseq` relies. Says if there were any.
    pub fn about_to_evaluate(&mut self, operands: &[Atom]) -> bool {
        let statements = &self.draft.graph.blocks[self.draft.current].statements;
        let mut latest: Vec<Atom> = (statements.iter().rev().take(operands.len()))
            .map_while(|statement| statement.evaluated_in_place().map(Atom::Temporary))
            .collect();
        latest.reverse();
        let comes_first = |run: &[Atom]| {
            let outstanding = operands.iter().filter(|&operand| run.contains(operand) || !self.is_evaluated(*operand));
            outstanding.take(run.len()).eq(run)
        };
        let needless = (1..=latest.len()).rev().find(|count| comes_first(&latest[latest.len() - count..]));
        let kept = statements.len() - needless.unwrap_or(0);
        self.current().statements.truncate(kept);
        self.evaluated.extend(temporaries(operands));
        needless.is_some()
    }

    pub fn finish(&mut self, exit: Exit, operands: Vec<Atom>) {
        let block = self.current();
        (block.exit, block.exit_operands) = (exit, operands);
    }

    pub fn jump(&mut self, target: BlockId, arguments: Vec<Atom>) {
        let evaluated: Vec<bool> = arguments.iter().map(|&argument| self.is_evaluated(argument)).collect();
        // A loop with strict parameters evaluates them on the way in, and need not do so each time round.
        let block = &self.draft.graph.blocks[target];
        let is_done = |temporary| match block.parameters.iter().position(|&parameter| parameter == temporary) {
            Some(index) => evaluated[index],
            None => self.evaluated.contains(&temporary),
        };
        let skip = block.statements.iter().take_while(|first| first.evaluated_in_place().is_some_and(is_done)).count();

        let so_far = self.draft.evaluated_arguments.entry(target).or_insert_with(|| evaluated.clone());
        so_far.iter_mut().zip(evaluated).for_each(|(always, now)| *always &= now);
        self.finish(Exit::Jump { target, skip }, arguments);
    }
}
