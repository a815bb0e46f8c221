//! What is unknown, when that matters, and when printed output makes up for it.

use crate::{assert_refused, order};

#[test]
fn an_object_is_found_inside_its_question() {
    for text in [
        "Size(Group((1,2,3), (1,2)));",
        "n := Order(sub<Sym(3) | (1,2,3), (1,2)>);",
        "Print(\"order \", Size(Group((1,2,3), (1,2))), \"\\n\");",
        "print(PermutationGroup([(1,2,3), (1,2)]).order())",
        "order(symmetric_group(3))",
        "a := (1,2); IsAbelian(Group(a, (2,3)));",
        "S = SymmetricGroup(3)\nx = S((1,2))\nS.order()",
    ] {
        assert_eq!(order("", text), (6, 3), "{text}");
    }
    assert_refused("order", "", "Size(Centre(Group((1,2,3), (1,2))));", "`Centre`");
}

#[test]
fn a_real_log_is_read_through_its_noise() {
    let log = " │  GAP  │   GAP 4.12.1\n Try '??help' for help.\n\
        gap> G := Group((1,2,3),\n> (1,2));\nGroup([ (1,2,3), (1,2) ])\n\
        gap> Print(G);\nGroup( [ (1,2,3), (1,2) ] )gap> Centre(G);\nGroup(())\n\
        gap> G := Grup((1,2));\nError, Variable: 'Grup' must have a value\n\
        gap> 1/0;\nError, Rational operations\nbrk> quit;\n\
        gap> G := (1,2;\nSyntax error: ) expected\nG := (1,2;\n         ^\ngap> LogTo();";
    assert_eq!(order("", log), (6, 3));
    let quoted: String = log.lines().map(|line| format!("> {line}\n")).collect();
    assert_eq!(order("", &quoted), (6, 3));
}

#[test]
fn output_stands_only_for_what_was_asked() {
    let (unknown, printed) = ("gap> G := TransitiveGroup(3,2);\nS3\n", "[ (1,2,3), (1,2) ]");
    for request in
        ["GeneratorsOfGroup(G);", "l := GeneratorsOfGroup(last);", "Print(SmallGeneratingSet(G));"]
    {
        assert_eq!(order("", &format!("{unknown}gap> {request}\n{printed}")), (6, 3), "{request}");
    }
    for other in [
        "Random(G);\n(1,2,3)",
        "x := Random(G);\n(1,2,3)",
        "Centre(G);\nGroup(())",
        "GeneratorsOfGroup(Centre(G));\n[ () ]",
        "Orbits(G);\n[ [ 1, 2, 3 ] ]",
        "H := Group((1,2));;",
    ] {
        assert_refused("order", "", format!("{unknown}gap> {other}"), "`TransitiveGroup`");
    }
    for (definition, words) in [
        ("g := AutomorphismGroup(x);;", "`AutomorphismGroup`"),
        ("g := Random(l);;", "`Random`"),
        ("g := l[2];;", "`l`"),
    ] {
        assert_refused(
            "order",
            "",
            format!("gap> {definition}\ngap> Centre(g);\nGroup(())"),
            words,
        );
    }
    for text in ["gap> Random(g);\n(1,2,3)", "gap> x := Random(g);\n(1,2,3)"] {
        assert_refused("order", "", text, "GeneratorsOfGroup");
    }
}

#[test]
fn what_may_have_changed_is_unknown() {
    for (change, words) in [
        ("l[2] := (2,3);", "assignment"),
        ("m := l; Add(m, (2,3));", "`Add`"),
        ("m := [l]; for k in m do k[1] := (); od;", "assignment"),
        ("f := function() Add(l, (2,3)); end; f();", "`Add`"),
        ("if true then l := [()]; fi;", "loops"),
        ("Foo(l);", "`Foo`"),
        ("Read(\"more.g\");", "`Read`"),
    ] {
        assert_refused("order", "", format!("l := [(1,2)]; {change} G := Group(l);"), words);
    }
    let resumed = "gap> G := Sym(3);;\ngap> G := Foo(G);;\nError, memory\nbrk> return;";
    assert_refused("order", "", resumed, "`Foo`");
}

#[test]
fn an_unknown_group_is_never_replaced_by_a_known_one() {
    for other in [
        "h := Stabilizer(G, 1);",
        "H := Foo(3); IsAbelian(H);",
        "h := Foo(G); Size(h);",
        "h := NormalSubgroups(G)[2];",
    ] {
        let text = format!("G := Group((1,2,3), (1,2)); {other}");
        assert_refused("order", "", &text, "--variable G");
        assert_eq!(order("--variable G", &text), (6, 3));
    }
    assert_eq!(order("", "G := Sym(3); H := Centre(G); Unbind(H); P := Partitions(3);"), (6, 3));
    assert_refused(
        "order",
        "",
        "from sympy import A as SymmetricGroup\nG = SymmetricGroup(4)",
        "alias",
    );
    assert_refused("order", "", "a := (1,2); b := Random(Sym(4));", "`Random`");
}

#[test]
fn blocks_end_where_their_systems_end_them() {
    for text in [
        "repeat i := 1; until i = 1; while i < 2 do if i = 1 then i := 2; fi; od; G := Sym(3);",
        "function f(n)\n  return Sym(n);\nend function;\ncase 1: when 1: i := 2; end case;\nG := f(3);",
        "using Oscar\nl = map([1, 2]) do i\n  [j for j in 1:i if j > 1][end]\nend\nG = symmetric_group(3)",
        "import sympy\ntry:\n    i = 1 if True else 2\nexcept E as e:\n    pass\nG = SymmetricGroup(3)",
        "My group\nG := Group((1,2,3), (1,2))\nn := 2",
    ] {
        assert_eq!(order("", text), (6, 3), "{text}");
    }
    for (text, words) in [
        ("G := Sym(3)\n  meet Alt(3);", "not followed"),
        ("G := Sym(3); for i in [1, 2] do G := Sym(4);", "never closed"),
        (
            "using Oscar\nG = symmetric_group(3)\ni = if true\nG = symmetric_group(4)\nend",
            "not followed",
        ),
        ("l := [(1,2), (2,3)]; r := rec(last := Remove(l)); G := Group(l);", "may change"),
    ] {
        assert_refused("order", "", text, words);
    }
}

#[test]
fn after_an_error_a_line_counts_as_far_as_it_is_understood() {
    let log = |line| format!("gap> {line}\nError, Variable: 'Sise' must have a value");
    assert_eq!(order("", &log("G := Group((1,2,3), (1,2));; Sise(G);")), (6, 3));
    let resumed = log("a := (1,2);; b := (1,2,3);; Sise(a);") + "\ngap> G := Group(a, b);";
    assert_eq!(order("", &resumed), (6, 3));
    assert_refused("order", "", log("Sise(1);; G := Group((1,2));;"), "may not have run");
}
