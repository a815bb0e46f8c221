//! Texts that are untidy or unusual, but have just one meaning.

use crate::{assert_refused, order, read, run};

#[track_caller]
fn assert_all_are_s3(options: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(order(options, text), (6, 3), "{text}");
    }
}

#[track_caller]
fn count_polynomials(text: &str) -> usize {
    run("galois", "", &[text.as_bytes()]).unwrap_or_else(|it| panic!("{it}\nin {text}")).len()
}

#[test]
fn a_group_may_be_repeated_by_its_generators() {
    assert_all_are_s3(
        "",
        &[
            "Group([ (1,2), (1,2,3) ])\n[ (1,2), (1,2,3) ]",
            "[ (1,2), (1,2,3) ]\nGroup([ (1,2), (1,2,3) ])",
            "Group([ (1,2), (1,2,3) ])\n(1,2)",
        ],
    );
    assert_refused("order", "", "Group([ (1,2), (1,2,3) ])\n[ (1,2), (1,3) ]", "more than one");
}

#[test]
fn later_text_may_show_that_a_cycle_is_a_fixed_point() {
    assert_eq!(order("", "(12)\n(1,2,13)"), (3, 13));
    assert_refused("order", "", "(12)\n(1,2,3)", "no separators");
}

#[test]
fn a_minus_starts_a_polynomial_unless_a_power_precedes_it() {
    assert_eq!(count_polynomials("x^5-x\n-x^3+2"), 2);
    assert_refused("galois", "", "x^5-x^4\n-x^3+2", "may go on");
}

#[test]
fn a_lone_number_is_a_matrix_over_a_named_field() {
    for text in ["3", "F := GF(7);\n3"] {
        assert_eq!(read("--field 7", text), read("--field 7", "[[3]]"), "{text}");
    }
}

#[test]
fn titles_and_names_of_points_spell_no_values() {
    assert_all_are_s3("", &["\"Gens (A5)\"\n2,1,3\n2,3,1", "\"A-5\"\n2,1,3\n2,3,1"]);
    assert_all_are_s3("", &["G = PermutationGroup([('a-1','b+'), ('b+','1')])"]);
    let images = "G = PermutationGroup([['b','a','c'], ('a','c')], domain=['c','a','b'])";
    assert_all_are_s3("--field 9", &[images]);
}

#[test]
fn a_list_is_scaled_unless_python_would_do_otherwise() {
    assert_eq!(
        read("--field 7", "a = matrix(2*[[1,0],[0,1]])"),
        read("--field 7", "[[2,0],[0,2]]")
    );
    assert_refused("order", "", "import numpy as np\na = 1/np.array([[1,1],[1,-1]])", "Python");
}

#[test]
fn another_name_for_a_module_hides_nothing() {
    let group = "G = sc.PermutationGroup(sc.Permutation(0,1), sc.Permutation(1,2))";
    for import in ["import sympy.combinatorics as sc", "from sympy import combinatorics as sc"] {
        let text = format!("try:\n    {import}\nexcept ImportError as e:\n    pass\n{group}");
        assert_all_are_s3("", &[&text]);
    }
    for rest in [
        "if True:\n    from m import CyclicGroup as SymmetricGroup\nG = SymmetricGroup(3)",
        "from m import (Permutation, CyclicGroup as\n  SymmetricGroup)\nG = SymmetricGroup(3)",
        "G = SymmetricGroup(3)\nwith open('f') as G:\n    pass",
    ] {
        assert_refused("order", "", format!("import sympy\n{rest}"), "not followed");
    }
}

#[test]
fn output_may_be_nested_past_the_limit() {
    let (open, close) = ("[".repeat(300), "]".repeat(300));
    let log =
        format!("gap> G := Group((1,2), (2,3));;\ngap> x := Foo();\n{open}{close}\ngap> Size(G);");
    assert_all_are_s3("", &[&log]);
}

#[test]
fn a_stray_line_of_another_system_leaves_the_dialect_alone() {
    let text = "R, x = QQ['x'].objgen()\nf = x^5 - 2\ncase 1: when 1: n := 3; end case;";
    assert_eq!(count_polynomials(text), 1);
}

#[test]
fn a_slip_hides_nothing_that_follows() {
    assert_all_are_s3(
        "",
        &[
            "for example, this one\nG := Group((1,2), (2,3));",
            "while false do i := 1;, od; G := Group((1,2), (2,3));",
            "gap> a := (1,2);;gap> G := Group(a, (2,3));;",
            "i = f(\nsage: G = SymmetricGroup(3)",
        ],
    );
    assert_eq!(count_polynomials("R.<x = QQ[]\nf = x^5-x-1\nf.galois_group()"), 1);
    assert_refused("order", "", "l := [(1,2)]; Add(l, (2,;3)); G := Group(l);", "may change");
}

#[test]
fn statements_go_on_as_their_systems_let_them() {
    assert_all_are_s3(
        "",
        &[
            "using Oscar\nfor i in 1:3\n  println(i)end\nG = symmetric_group(3)",
            "import sympy\n>>> def f():\n...     \"\"\"Doc.\"\"\"\n>>> G = SymmetricGroup(3)",
            "l := [(1,2), (2,3)]; r := rec(); r.generators := l; n := Length(l); r.n := 2; return r;",
        ],
    );
    assert_eq!(count_polynomials("using Oscar\nQx,\n  x = QQ[\"x\"]\nf = x^5 - x - 1"), 1);
    assert_refused("order", "", "G := Sym(3)\n  meet Alt(3);;", "meet");
}

#[test]
fn pari_numbers_results_and_keeps_the_variable_of_a_loop_inside_it() {
    assert_eq!(count_polynomials("%1 = x^3 - 2\n? for(i=1,3,print(i))"), 1);
    assert_eq!(count_polynomials("for(x=1,3,print(x))\nf = x^5 - 2\npolgalois(f)"), 1);
    assert_refused("galois", "", "f = x^5 - 2\nfor(i=1,3, f = f + 1)\npolgalois(f)", "not");
}
