//! Bad input is refused, with its place and its cause.

use groupsift_io::Error;

use crate::{assert_refused, run};

fn message(text: &[u8]) -> String {
    run("convert", "", &[text]).unwrap_err().to_string()
}

#[test]
fn an_error_shows_the_line_and_points_at_the_place() {
    let expected = "input:2:6: not a permutation: a cycle names 4 twice\n  | (4,5,4)\n  |      ^";
    assert_eq!(message(b"(1,2,3)\r\n(4,5,4)\r\n"), expected);
}

#[test]
fn continued_lines_count_as_the_file_has_them() {
    let Err(Error::Input(error)) = run("convert", "", &[b"(1,2,1\\\n0,\\\n3,?)"]) else { panic!() };
    assert_eq!(error.place.map(|place| (place.line, place.column)), Some((3, 3)));
}

#[test]
fn text_from_the_input_is_escaped_and_cut_short() {
    let message = message(format!("(1,2)\x1b[2J\u{202e}{}", "x".repeat(10_000)).as_bytes());
    assert!(message.len() < 300 && message.is_ascii() && !message.contains('\x1b'), "{message}");
}

#[test]
fn nothing_doubtful_is_read() {
    for (text, words) in [
        ("# nothing", "empty"),
        ("(1,2,3)\n(4,5", "never closed"),
        ("(1,2 3)", "comma"),
        ("[ <a GF2 vector of length 1> ]", "Display"),
        ("(123)(45)", "(1,2,3)"),
        ("#N/A,3,1\n2,1,3", "`#`"),
        ("1.000;2", "thousands"),
        ("gap> l := [(1,2)];;\ngap> Add(l, (2,3));\ngap> Group(l);;", "`l`"),
        ("gap> a := (1,2);;\ngap> b := ();; a := Foo();;\ngap> Group(a);;", "`Foo`"),
        ("Group([] * 2, 3)", "a permutation"),
        ("(1,-2)", "a point"),
        ("(1,2.5)", "a point"),
        ("[[2,3,1],[1,1,2]]", "twice"),
        ("[2,3,4]", "1..3"),
        ("[[1,0],[2,1,3]]", "from 0"),
        ("a = (1,2), b = [\"a\"]", "not defined"),
        ("(1,2)\n7", "a generator"),
        ("Group(\n(1,2,3)\n(1,2))", "share points"),
        ("(1,2,3)( [...] )", "shortened"),
        ("[ (1,2), ... ]", "shortened"),
        ("<permutation group with 2 generators>", "GeneratorsOfGroup"),
        ("G := Group((1,2),(1,2,3)); H := Stabilizer(G, 1);", "`Stabilizer`"),
        ("gens := [(1,2)]; Add(gens, (1,2,3));", "`Add`"),
        ("gap> g := Group((1,2));;\ngap> g := ClosureGroup(g, (2,3));;", "`ClosureGroup`"),
        ("Sym(5)\n(6,7)", "more than one"),
        ("PermutationGroup<3 | (1,4)>", "degree is 3"),
        ("Permutation group G acting on a set of cardinality 9\nOrder = 18", "no generators"),
        ("(0 1)\n1 orbit; grpsize=6; 2 gens; 6 nodes", "2 generators"),
        ("(1,2) /* (3,4)", "found"),
        ("12 1 6 1\n2\n3\n1", "of the 6"),
        ("12 1 2 1\n2 1 1", "more entries"),
        ("12 1 2 1\n1 0", "from 1"),
        ("matrix field=6 rows=1 cols=1\n1", "prime power"),
        ("matrix field=3 rows=2 cols=2\n12\n03", "entry 3"),
        ("matrix field=3 rows=2 cols=3\n120\n011", "square"),
        ("[[Z(2), Z(3)], [Z(2), Z(2)]]", "mixed"),
        ("1 1\n0 1", "--ring"),
        ("[[Z(2^4), z], [z, Z(2^4)]]", "--field"),
        ("\x02\0\0\0\x02\0\0\0\x02\0\0\0\x01\x02", "binary MeatAxe"),
        ("[[1/3]] * Z(3)", "division by zero"),
    ] {
        assert_refused("convert", "", text, words);
    }
    assert_refused("convert", "--field 2", "1 0\n0 1\n1 1\n0 1", "square");
    assert_refused("convert", "--field 7", "1,(2)\n3,4", "negative");
    assert_refused("convert", "--field 4", "1 0\n0 4", "entry 4");
    assert_refused("convert", "--field 3 --action vectors", "1 2\n2 1", "singular");
    assert_refused("convert", "--field 9 --modulus x^2+1", "[[Z(9)]]", "modulus");
    assert_refused("convert", "--degree 2", "(1,3)", "degree is 2");
    assert_refused("convert", "--colour red", "(1,3)", "no option");
}

#[test]
fn limits_are_named_before_anything_is_allocated() {
    let doubling = "a := [1..1000];".to_owned() + &"a := [a, a];".repeat(40);
    let chain = "a := [(1,2)];".to_owned() + &"a := [a];".repeat(100);
    for text in [
        "(1,268435457)",
        "(1,99999999999999999999999)",
        "12 1 4000000000 1000\n2\n1",
        "1 2 20001 20001\n1",
        "Sym(10^9)",
        "PSL(30,2)",
        "GL(20001,2)",
        "PermList([1..200000000])",
        "[[Z(2^99999999999)]]",
        "[[Z(2,99999999999)]]",
        &"[".repeat(5000),
        &"Group(".repeat(5000),
        &"Sym(2)!".repeat(5000),
        &format!("gap> print({}", "[".repeat(5000)),
        &doubling,
        &chain,
        &("a := [1..1000];".to_owned() + &"a := Concatenation(a, a);".repeat(40)),
    ] {
        assert_refused("convert", "", text, "limit");
    }
    assert_refused("convert", "", "12 1 268435456 1000000\n2\n1", "entry 3");
    assert_refused("convert", "", "6 251 20000 20000\n1", "entry 2");
}
