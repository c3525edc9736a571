//! Conditions, types, and what single instructions compute.

use super::{observation, states, test_of};
use crate::litmus::Observation::{Always, Never};
use crate::litmus::{Litmus, Problem};

fn alone(architecture: &str, first_values: &str, code: &str, shown: &str) -> String {
    states(&test_of(architecture, first_values, &[code], &format!("locations [{shown}]"))).join(" or ")
}

#[test]
fn conditions_are_read_as_herd_reads_them() {
    let cases = [
        (r"exists x=0 /\ x=1 => x=1", Never),
        (r"exists x=1 \/ x=1 => x=0", Always),
        ("exists ~x=0 => x=0", Never),
        ("exists x=0 => x=0 => x=0", Always),
        ("final [x]=[y]; with default: exists;", Always),
        ("exists 0 : rax = 0:rbx", Never),
        ("exists 0:rax=-1 /\\ 0:rax=0xFFFFFFFF\n<< show 0 >>", Always),
        ("observed x=0; and x=1; y=1;", Always),
        ("locations [x int; 0:rax*] (x <> 1)", Never),
    ];
    for (condition, wanted) in cases {
        let text = test_of("X86_64", "", &["movl $1,(x); movl $1,(y); movl $-1,%eax"], condition);
        assert_eq!(observation(&text), wanted, "{condition}");
    }
}

#[test]
fn x86_values_have_their_sizes_and_signs() {
    let x86 = |first_values, code, shown| alone("X86_64", first_values, code, shown);
    assert_eq!(x86("uint8_t x=255", "incb (x); movb $200,(y); addb $1,(y)", "x;y"), "[x]=0; [y]=201;");
    assert_eq!(x86("int8_t x", "movb $201,(x)", "x"), "[x]=-55;");
    assert_eq!(x86("uint64_t x", "movq $-1,(x)", "x"), "[x]=18446744073709551615;");
    assert_eq!(x86("uint64_t 0:rax; 0:rbx=0x100000001", "movl %ebx,%eax", "0:rax"), "0:rax=1;");
    assert_eq!(x86("0:rax=0x10000", "movb $1,%ah; movb $2,%al", "0:rax"), "0:rax=65794;");
    assert_eq!(
        x86("int64_t t[2]={1,-1}; 0:rax=t; 0:rbx=1", "movq 0(%rax,%rbx,8),%rcx", "0:rcx;t[0]"),
        "0:rcx=-1; t[0]=1;"
    );
    assert_eq!(x86("0:rbx=1", "lock cmpxchgl (x),%ebx; shl 2,%ebx", "x;0:rbx"), "0:rbx=4; [x]=1;");
    assert_eq!(alone("X86", "%p=x", "MOV [%p],$1; SFENCE; LFENCE", "x"), "[x]=1;");
}

/// herd7 keeps no carry and no overflow, so these are the hardware's.
#[test]
fn x86_jumps_follow_the_flags() {
    let cases = [
        ("movl $0x7FFFFFFF,%eax; addl $1,%eax", "jge js jo ja", "jl jle jns jb"),
        ("movl $0x80000000,%eax; cmpl $1,%eax", "jl jlt jns ja jo", "jg js jb je"),
        ("movl $1,%eax; cmpl $2,%eax; incl %eax", "jc jg jne", "jae jl"),
    ];
    for (code, taken, not_taken) in cases {
        for (jumps, wanted) in [(taken, "[x]=0;"), (not_taken, "[x]=1;")] {
            for jump in jumps.split(' ') {
                assert_eq!(
                    alone("X86_64", "", &format!("{code}; {jump} L; movl $1,(x); L:"), "x"),
                    wanted,
                    "{code}; {jump}"
                );
            }
        }
    }
}

#[test]
fn aarch64_instructions_compute() {
    let cases = [
        ("MOV W0,#-1", "4294967295"),
        ("MOVZ X0,#1,LSL #32; MOVK X0,#2", "4294967298"),
        ("MOV W1,#-2; ADD X0,XZR,W1,SXTW", "-2"),
        ("MOV W1,#3; ORR W0,WZR,W1,ROR #1", "2147483649"),
        ("MOV W1,#1; CMP W1,#2; CSET W0,LT", "1"),
        ("MOV W1,#1; CMP W1,#2; CSNEG X0,X1,X1,HI", "-1"),
        ("MOV W1,#200; STRB W1,[X9]; LDRSB X0,[X9]", "-56"),
        ("MOV W1,#6; STR W1,[X9]; MOV W1,#3; STCLR W1,[X9]; SWP WZR,W0,[X9]", "4"),
        ("MOV W1,#-1; LDSMIN W1,WZR,[X9]; LDR W0,[X9]", "4294967295"),
        ("MOV W1,#10; L: ADD W0,W0,#2; SUBS W1,W1,#1; B.NE L", "20"),
        ("LDR W1,[X9],#4; MOV X0,X9", "x+4"),
    ];
    for (code, wanted) in cases {
        assert_eq!(alone("AArch64", "int64_t 0:X0; 0:X9=x", code, "0:X0"), format!("0:X0={wanted};"), "{code}");
    }
}

#[test]
fn riscv_instructions_compute() {
    let risc_v = |code| alone("RISCV", "int64_t 0:a0; 0:s0=x", code, "0:a0");
    assert_eq!(risc_v("li t0,-3; sw t0,0(s0); amomax.w zero,zero,(s0); lw a0,0(s0)"), "0:x10=0;");
    assert_eq!(risc_v("li t0,5; slli t0,t0,2; blt zero,t0,L; li t0,0; L: addi a0,t0,-1"), "0:x10=19;");
    assert_eq!(risc_v("sc.w a0,zero,0(s0)"), "0:x10=1;");
    assert_eq!(risc_v("lr.w t0,0(s0); sc.w a0,zero,0(s0)"), "0:x10=0; or 0:x10=1;");
}

#[test]
fn what_is_beyond_user_level_tests_of_one_size_is_refused_by_name() {
    let problem = |first_values, code, condition| {
        Litmus::parse(&test_of("AArch64", first_values, &[code], condition)).unwrap_err().problem
    };
    assert_eq!(problem("", "LDP W0,W1,[X2]", ""), Problem::Instruction("LDP".into()));
    assert_eq!(problem("", "LDR Q0,[X2]", ""), Problem::Register("Q0".into()));
    assert_eq!(problem("", "CAS W0,[X2]", ""), Problem::Operands("CAS".into()));
    assert_eq!(problem("pteval_t p", "NOP", ""), Problem::Type("pteval_t".into()));
    assert_eq!(problem("", "NOP", "exists fault(P0,x)"), Problem::SYSTEM_LEVEL);
    assert_eq!(Litmus::parse("AArch64 T\nVariant=vmsa\n{} P0;").unwrap_err().problem, Problem::Variant("vmsa".into()));
    assert!(matches!(problem("int t[99999999999]", "NOP", ""), Problem::TooMany { what: "locations", .. }));
}

#[test]
fn no_damage_to_a_file_causes_a_panic() {
    let arm = "MOV W0,#1; CAS W0,W1,[X1]; L: LDR W2,[X1,W0,SXTW #2]; CSEL W0,W2,WZR,EQ; TBZ W0,#1,L // c";
    let texts = [
        test_of("AArch64", "0:X1=t; int t[2]={1,2}; %r=1", &[arm], "filter 0:X0=1 exists t[1]=2"),
        test_of("RISCV", "0:s0=x; int *p=&x", &["lr.w.aq a0,0(s0); bnez a0,L; fence r,rw; L: amoadd.w x0,a0,(s0)"], ""),
        test_of("X86_64", "uint8_t x", &["lock incb (x); cmovc %eax,%ebx; movq 8(%rax,%rbx,2),%r8"], "final [x]=0:al"),
    ];
    for text in texts {
        for (at, damage) in (0..text.len()).flat_map(|at| ["", "é", "(", "]", ":", "-"].map(|damage| (at, damage))) {
            let damaged = format!("{}{damage}{}", &text[..at], &text[at + 1..]);
            assert!(Litmus::parse(&damaged).err().is_none_or(|error| damaged.get(error.span).is_some()), "{damaged}");
        }
    }
}
