//! The shape of the code for small pieces of Core. The programs in `tests/run` check what it computes.

use heddle_types::core::{Arm, Case, Constructor, Effects, Expr, Inline, JoinPoint, Literal, Pattern};

use super::*;
use crate::bytecode::Prim;

fn var(number: u32) -> Expr {
    Expr::Var(Var(number))
}

fn int(number: i64) -> Expr {
    Expr::Literal(Literal::Int(number))
}

fn global(name: &str) -> Expr {
    Expr::Global(Name::new("M", name))
}

fn lambda(parameters: &[u32], body: Expr) -> Expr {
    Expr::lambda(parameters.iter().copied().map(Var).collect(), body)
}

fn binary(prim: Prim, left: Expr, right: Expr) -> Expr {
    Expr::Prim(prim, vec![left, right])
}

fn case(scrutinee: Expr, arms: Vec<(Pattern, Expr)>, default: Option<Expr>) -> Expr {
    let arms = arms.into_iter().map(|(pattern, body)| Arm { pattern, body }).collect();
    Expr::Case(Box::new(Case { scrutinee, binder: Var(999), arms, default }))
}

fn choose(condition: Expr, if_true: Expr, if_false: Expr) -> Expr {
    case(condition, vec![(Pattern::Constructor(Constructor::bool(true), Vec::new()), if_true)], Some(if_false))
}

fn compile(body: Expr) -> Result<Definition, Error> {
    let name = Name::new("M", "f");
    generate(&Binding { name, body, inline: Inline::Unspecified, dictionaries: 0, is_instance: false })
}

/// The instructions of every function, without their labels.
fn listing(body: Expr) -> Vec<String> {
    let text = compile(body).unwrap().to_string();
    text.lines().filter(|line| line.starts_with(' ')).map(|line| line[6..].to_string()).collect()
}

#[test]
fn a_strict_loop_evaluates_its_accumulator_once_and_moves_nothing() {
    let next = vec![binary(Prim::IntAdd, var(3), var(2)), binary(Prim::IntSubtract, var(2), int(1))];
    let body = choose(binary(Prim::Equal, var(2), int(0)), var(3), global("f").apply(next));
    let expected = [
        "r0 = evaluate r0",
        "unless Equal r1 0 jump 3",
        "return r0",
        "r0 = IntAdd r0 r1",
        "r1 = IntSubtract r1 1",
        "jump 1",
    ];
    assert_eq!(listing(lambda(&[1, 2], var(1).force(Var(3), body))), expected);
}

#[test]
fn evaluations_merge_into_an_instruction_only_if_their_order_stays() {
    let sum = |first, second| {
        let body = binary(Prim::IntAdd, var(1), var(2));
        listing(lambda(&[1, 2], var(first).force(Var(3), var(second).force(Var(4), body))))
    };
    assert_eq!(sum(1, 2), ["r0 = IntAdd r0 r1", "return r0"]);
    assert_eq!(sum(2, 1), ["r1 = evaluate r1", "r0 = IntAdd r0 r1", "return r0"]);
}

#[test]
fn the_tail_of_a_list_is_loaded_where_the_loop_wants_it() {
    let rest = choose(binary(Prim::Less, var(2), int(0)), var(2), global("f").apply(vec![var(3)]));
    let arm = (Pattern::Constructor(Constructor::cons(), vec![Var(2), Var(3)]), rest);
    let expected = ["case r0 | : r1 r0 -> 1 | _ -> 4", "unless Less r1 0 jump 3", "return r1", "jump 0", "return 0"];
    assert_eq!(listing(lambda(&[1], case(var(1), vec![arm], Some(int(0))))), expected);
}

#[test]
fn a_join_point_that_swaps_its_parameters_uses_a_spare_register() {
    let body = choose(binary(Prim::Less, var(4), var(5)), var(4), Expr::Jump(Var(3), vec![var(5), var(4)]));
    let points = vec![JoinPoint { label: Var(3), parameters: vec![Var(4), Var(5)], body }];
    let join = Expr::Join { points, recursive: true, body: Box::new(Expr::Jump(Var(3), vec![var(1), var(2)])) };
    let expected = ["unless Less r0 r1 jump 2", "return r0", "r2 = r0; r0 = r1; r1 = r2; jump 0"];
    assert_eq!(listing(lambda(&[1, 2], join)), expected);
}

#[test]
fn a_cyclic_list_is_tied_by_a_patch() {
    let cell = |tail| Expr::Construct(Constructor::cons(), vec![var(1), var(tail)]);
    let group = Expr::LetRec(vec![(Var(2), cell(3)), (Var(3), cell(2))], Box::new(var(2)));
    let expected = ["r1 = construct : r0 World", "r0 = construct : r0 r1", "patch r1.1 = r0", "return r1"];
    assert_eq!(listing(lambda(&[1], group)), expected);
}

#[test]
fn many_literals_are_halved_first() {
    let arms = [5, 1, 4, 2, 6, 3].map(|key| (Pattern::Literal(Literal::Int(key)), int(-key)));
    let code = listing(lambda(&[1], case(var(1), arms.to_vec(), Some(int(0)))));
    assert_eq!(code[..3], ["unless Less r0 4 jump 7", "unless Equal r0 1 jump 3", "return -1"]);
    assert_eq!(code[11..], ["unless Equal r0 6 jump 13", "return -6", "return 0"]);
}

#[test]
fn a_thunk_keeps_itself_and_drops_what_it_has_used() {
    let delayed = binary(Prim::IntAdd, global("g").apply(vec![var(1)]), var(2));
    let definition = compile(lambda(&[1, 2], global("h").apply(vec![delayed]))).unwrap();
    let thunk = &definition.functions[1];
    assert_eq!(thunk.live_sets[thunk.code[0].live_before as usize], [0, 1, 2]);
    assert_eq!(thunk.live_sets[thunk.code[0].live_across as usize], [0, 2]);
}

#[test]
fn long_lists_need_few_registers() {
    let constant = compile(Expr::List((0..100_000).map(int).collect())).unwrap();
    assert!(constant.functions.is_empty());
    let elements = (0..100_000).map(|number| binary(Prim::IntAdd, var(1), int(number))).collect();
    assert_eq!(compile(lambda(&[1], Expr::List(elements))).unwrap().functions[0].registers, 3);
}

#[test]
fn a_long_do_block_reuses_its_registers() {
    let compile_block = || {
        let block = (1..=10_000).rev().fold(Expr::Return(Box::new(int(0))), |rest, line| Expr::Bind {
            result: Var(line + 1),
            action: Box::new(global("step").apply(vec![var(line)]).run()),
            rest: Box::new(rest),
            effects: Effects::Observable,
        });
        compile(lambda(&[1, 0], block)).unwrap().functions[0].registers
    };
    // Dropping so deep a tree takes more stack than a test has.
    let registers = std::thread::Builder::new().stack_size(64 << 20).spawn(compile_block).unwrap().join().unwrap();
    assert_eq!(registers, 3);
}

#[test]
fn too_many_values_at_once_are_an_error() {
    let parameters: Vec<u32> = (1..=MAX_REGISTERS as u32).collect();
    assert_eq!(compile(lambda(&parameters, var(1))).unwrap_err().problem, Problem::TooManyRegisters);
}
