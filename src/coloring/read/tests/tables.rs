//! Tables, which bear no mark of their kind.

use super::*;
use crate::named::Named;

/// The text is refused, and gives `expected` with `flag`, which the refusal must advise.
#[track_caller]
fn is_settled_by(text: &str, flag: &str, expected: &str) {
    refuses(text, &[flag]);
    let options = match flag.strip_prefix("--format ") {
        Some(name) => Options { format: Some(Format::named(name).unwrap()), ..Options::default() },
        None => Options { header: Some(flag == "--header"), ..Options::default() },
    };
    let entry =
        entries(text, options).remove(0).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    assert_eq!(outline(&entry.problem), expected, "{text:?} with {flag}");
}

/// The text is refused with `advice`, and gives `expected` once `old` is changed to `new`.
#[track_caller]
fn is_mended_by(text: &str, advice: &str, (old, new): (&str, &str), expected: &str) {
    refuses(text, &[advice]);
    reads(&text.replacen(old, new, 1), expected);
}

#[test]
fn a_matrix_is_read_however_it_is_written() {
    for text in [
        "0,1,0,0,\n1,0,1,0,\n0,1,0,0,\n0,0,0,0,",
        "4\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0",
        "0100\n1010\n0100\n0000",
        ",1,,\n1,,1,\n,1,,\n,,,",
        "-;2,5;inf;NA\n2,5;-;7;NA\ninf;7;-;NA\nNA;NA;NA;-",
        "x 1 0 0\n0 x 1 0\n0 0 x 0\n0 0 0 x",
        "[[0. 1. 0. 0.]\n [1. 0. 1. 0.]\n [0. 1. 0. 0.]\n [0. 0. 0. 0.]]",
        "[0 1 0 0; 1 0 1 0; 0 1 0 0; 0 0 0 0]",
        "1,2,3,4\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0",
        "X1 X2 X3 X4\n1 0 1 0 0\n2 1 0 1 0\n3 0 1 0 0\n4 0 0 0 0",
        "4\n1 0 .5 0 0\n2 1 0 1 0\n3 0 .5 0 0\n4 0 0 0 0",
    ] {
        reads(text, "1 2 3 4 / 1-2 2-3");
    }
    for text in [
        "Clashes,,,\n,,,\nexam,a,b,c\nc,no,yes,no\na,no,yes,no\nb,yes,no,yes",
        "a,b,c\n0,1,0\n1,0,1\n0,1,0",
        "a: 0 1 0\nb: 1 0 1\nc: 0 1 0",
        "|   | a | b | c |\n|---|---|---|---|\n| a | | ✓ | |\n| b | | | ✓ |\n| c | | | |",
        "\ta\tb\tc\na\t\tx\t\nb\t\t\tx\nc\t\t\t",
    ] {
        reads(text, "a b c / a-b b-c");
    }
    reads(",5,7\n5,,\n7,,", "1 2 3 / 1-2 1-3");
    reads(",15,17\n15,0,3\n17,3,0", "15 17 / 15-17");
    reads(",,\n,,1\n,1,", "1 2 3 / 2-3");
    reads("1 1 0 0 1\n1 0 1 0 0\n0 1 1 1 0\n0 0 0 1 1", "1 2 3 4 / 1-2 1-3 1-4 2-3 3-4");
    reads("1 2 5\n2 3 7\n1 3 2", "1 2 3 / 1-2 1-3 2-3");
}

#[test]
fn the_ends_are_found_among_other_columns() {
    for text in [
        "id,u,v\n1,1,2\n2,2,3",
        "weight,i,j\n5,1,2\n6,2,3",
        "OBJECTID,src_FID,nbr_FID,LENGTH\n1,1,2,7.5\n2,2,3,4",
        "Unnamed: 0,p,q\n0,1,2\n1,2,3",
        "from to\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 2 1\n\"4\" 3 2\n\"5\" 2 1",
        "#edge\tsource\ttarget\n7\t1\t2\n8\t2\t3",
        "# FromNodeId\tToNodeId\n1\t2\n2\t3",
        "line,station1,station2\nred,1,2\nblue,2,3",
        "p,q,start,end\n1,2,1990,1995\n2,3,1991,1996",
        "from_x,to_x,from_id,to_id\n7,8,1,2\n8,9,2,3",
        "3\n2\n1 2\n2 3",
        "3 3 2\n1 2\n2 3",
        "1 pp 2\n2 pp 3",
        "[(1, 2), (2, 3)]",
        "% facts\nnode(1). edge(1,2).\nedge(2, 3).",
        "1:2\n2:3",
        "1,2,{'a': 1, 'b': 2}\n2,3,{}",
        "[(1, 2, {'a': {'b': [1]}}), (2, 3, {})]",
        "array([[1, 2],\n       [2, 3]])",
        "     [,1] [,2]\n[1,]    1    2\n[2,]    3    2\n[3,]    1    2",
        "+-----+-----+\n| src | dst |\n+-----+-----+\n| 1 | 2 |\n| 2 | 3 |\n+-----+-----+",
        "from,to\n1,2.0\n2,3.0\n3,",
        "edges = [(1, 2),\n  (2, 3)]",
        "int adj[3][3] = {{0, 1, 0}, {1, 0, 1}, {0, 1, 0}};",
        "A = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])",
        "graph = {1: [2], 2: [3]}",
        "[[\"\\u0031\", \"2\"], [\"2\", \"3\"]]",
        "1 != 2\n2 != 3",
    ] {
        reads(text, "1 2 3 / 1-2 2-3");
    }
    reads("0,1\na,b\nb,c", "a b c / a-b b-c");
    reads("3\n0 1\n1 2", "0 1 2 / 0-1 1-2");
    reads(
        "(0, 0) (0, 1) 1.5\n(0, 1) (1, 1) 2",
        "(0, 0) (0, 1) (1, 1) / (0, 0)-(0, 1) (0, 1)-(1, 1)",
    );
    reads("# tags\n#a,#b\n#b,c", "#a #b c / #a-#b #b-c");
    reads("a,b\n#a,c\nb,c", "a b c / a-b b-c");
}

#[test]
fn lists_of_neighbours_are_read_where_they_show_what_they_are() {
    for text in [
        "a b c d\nb c\nc\nd",
        "a,b,c,d\nb,a,c\nc,a,b\nd,a",
        "4\na 3 b c d\nb 2 a c\nc 2 a b\nd 1 a",
        "state,n1,n2,n3\na,b,c,d\nb,a,c,\nc,a,b,\nd,a,,",
        "country,neighbours\na,\"b, c, d\"\nb,a; c",
        "---\na:\n  - b\n  - 'c'\n  - d\nb: [c]\nc: []",
        "Graph 1, order 4.\n  a : b c d;\n  b : a c;",
        "a -> b, c, d\nb -> c",
        "a:b,c,d\nb:c",
        "{'a': ['b', 'c', 'd'],\n 'b': {'c'}}",
        "{'a': {'b': {}, 'c': {'weight': 2}, 'd': {}}, 'b': {'c': {}}}",
        "{\"a\": {\"a\": 0, \"b\": 1, \"c\": 2.5, \"d\": 1}, \"b\": {\"c\": 1, \"d\": null}}",
        "a,b|c|d\nb,a|c\nc,a|b\nd,a",
    ] {
        reads(text, "a b c d / a-b a-c a-d b-c");
    }
    reads("Rio, RJ:\n- b\nb:\n- Rio, RJ", "Rio, RJ b / Rio, RJ-b");
    reads("[[1, 2], [0], [0], []]", "0 1 2 3 / 0-1 0-2");
    reads("[[2, 3, 4], [1, 3, 4], [1, 2, 4], [1, 2, 3]]", "1 2 3 4 / 1-2 1-3 1-4 2-3 2-4 3-4");
    for text in ["(0, 0) (0, 1)\n(0, 1)", "(0, 0);(0, 1)\n(0, 1);(0, 0)"] {
        reads(text, "(0, 0) (0, 1) / (0, 0)-(0, 1)");
    }
}

#[test]
fn the_flag_that_a_refusal_advises_gives_the_right_graph() {
    let triples = "01 02 03\n03 04 05";
    is_settled_by(
        triples,
        "--format groups",
        "01 02 03 04 05 / 01-02 01-03 02-03 03-04 03-05 04-05",
    );
    is_settled_by(triples, "--format adjacency", "01 02 03 04 05 / 01-02 01-03 03-04 03-05");
    is_settled_by(triples, "--format edges", "01 02 03 04 / 01-02 03-04");
    let triples = "1 2 3\n2 3 4\n3 4 5\n1 3 2\n4 5 3\n2 4 3";
    is_settled_by(triples, "--format groups", "1 2 3 4 5 / 1-2 1-3 2-3 2-4 3-4 3-5 4-5");
    for text in [
        "student,exam\nann,art\nbob,law\nann,law\nbob,maths",
        "student,exam 1,exam 2,exam 3\nann,art,law\nbob,law,maths",
        "exam 1,exam 2,exam 3\nart,law,law\nlaw,maths,",
        "ann: art law\nbob: law maths",
    ] {
        is_settled_by(text, "--format groups", "art law maths / art-law law-maths");
    }
    is_settled_by(
        "2 1 3\n4 1 5\n6 1 7 8",
        "--format adjacency",
        "2 1 3 4 5 6 7 8 / 2-1 2-3 1-4 1-6 4-5 6-7 6-8",
    );
    is_settled_by("from,to\na,b,c\nb,c", "--format adjacency", "a b c / a-b a-c b-c");
    is_settled_by("hub: left right", "--format adjacency", "hub left right / hub-left hub-right");
    is_settled_by("from,to\na,b c\nb,c\nc,a", "--format adjacency", "a b c / a-b a-c b-c");
    is_settled_by("a likes b\nb hates c", "--format sif", "a b c / a-b b-c");
    is_settled_by("Access Denied", "--format edges", "Access Denied / Access-Denied");
    is_settled_by("0,ash\n1,elm\n2,ash", "--format edges", "0 ash 1 elm 2 / 0-ash ash-2 1-elm");
    is_settled_by("5\n1 2\n2 3", "--header", "1 2 3 4 5 / 1-2 2-3");
    is_settled_by("5\n1 2\n2 3", "--no-header", "5 1 2 3 / 1-2 2-3");
    is_settled_by("4 9\n1 2\n2 3\n3 4", "--no-header", "4 9 1 2 3 / 4-9 4-3 1-2 2-3");
    let ring = "5 5\n2 5\n1 3\n2 4\n3 5\n1 4";
    is_settled_by(ring, "--format metis", "1 2 3 4 5 / 1-2 1-5 2-3 3-4 4-5");
    is_settled_by(ring, "--header", "1 2 3 4 5 / 1-3 1-4 2-4 2-5 3-5");
    let ring = "[[1, 3], [0, 2], [1, 3], [0, 2]]";
    is_settled_by(ring, "--format adjacency", "0 1 2 3 / 0-1 0-3 1-2 2-3");
    is_settled_by("1: 2 0\n2: 0\n3: 0", "--format adjacency", "1 2 0 3 / 1-2 1-0 2-0 0-3");
    is_settled_by("id,nb\na,\"[b, c]\"\nb,[c]\nc,[]", "--format adjacency", "a b c / a-b a-c b-c");
    is_settled_by("0 -1 2\n-1 0 3\n2 3 0", "--format matrix", "1 2 3 / 1-2 1-3 2-3");
    is_settled_by("from,to\na,b\n,c", "--format edges", "a b c / a-b");
    let square = "1 0 0 1\n1 1 0 0\n0 1 1 0\n0 0 1 1";
    is_settled_by(square, "--format incidence", "1 2 3 4 / 1-2 1-4 2-3 3-4");
    is_settled_by(square, "--format matrix", "1 2 3 4 / 1-2 1-4 2-3 3-4");
}

#[test]
fn the_change_that_a_refusal_advises_gives_the_right_graph() {
    let path = "a b c / a-b b-c";
    is_mended_by(
        "0 1 0 0\n1 0 1 0\n0 1 0 1\n",
        "one row",
        ("0 1\n", "0 1\n0 0 1 0"),
        "1 2 3 4 / 1-2 2-3 3-4",
    );
    is_mended_by(",a,b,c\na,,road,\nb,,,1\nc,,,", "write 1", ("road", "1"), path);
    is_mended_by("from,to\na,b\nb,c\nTotal,,2", "remove the row", ("\nTotal,,2", ""), path);
    is_mended_by("from,to\na,b\nc,NA", "leave the cell empty", ("NA", ""), "a b c / a-b");
    is_mended_by("from,to,on\na,b,1\na,c,0\nb,c,1", "remove the rows", ("a,c,0\n", ""), path);
    is_mended_by("a,b\n#z,b\nb,c", "put a space", ("#", "# "), path);
    is_mended_by("a,b\n#z,b", "double quotes", ("#z", "\"#z\""), "a b #z / a-b b-#z");
    is_mended_by(
        "from,to\nRio, RJ,b\nb,c",
        "quote names",
        ("Rio, RJ", "\"Rio, RJ\""),
        "Rio, RJ b c / Rio, RJ-b b-c",
    );
    is_mended_by("from,to\nb,a\n,c", "fill in", (",c", "b,c"), "b a c / b-a b-c");
    is_mended_by("a: b\nb: a and c", "commas", (" and", ","), path);
    is_mended_by("a, b\n2. b, c", "only names", ("2. ", ""), path);
    is_mended_by("a, b\n- b, c", "only names", ("- ", ""), path);
    is_mended_by("1 2\n2 3\n0 0", "remove it", ("0 0", ""), "1 2 3 / 1-2 2-3");
    refuses("0 4 999\n4 0 3\n999 3 0", &["write 0"]);
    is_mended_by("graph TD\na-->b\nb --> c", "remove it", ("graph TD\n", ""), path);
    is_mended_by("1 2\n2 3\n3 1\nEOF", "remove it", ("EOF", ""), "1 2 3 / 1-2 1-3 2-3");
    is_mended_by(
        "% bip\n1 1\n2 1",
        "a letter",
        ("% bip\n1 1\n2 1", "1 b1\n2 b1"),
        "1 b1 2 / 1-b1 b1-2",
    );
    let advice = "`source` and `target`";
    is_mended_by("0.5 1 2\n1.5 2 3", advice, ("", "w source target\n"), "1 2 3 / 1-2 2-3");
    let numbered = "0,1,3\n1,3,2\n2,1,2\n3,2,3\n4,3,1\n5,2,1";
    is_mended_by(numbered, advice, ("", "id,source,target\n"), "1 3 2 / 1-3 1-2 3-2");
    is_mended_by(
        "id,p,q\n1,2,1990\n2,3,1991",
        advice,
        ("id,p", "source,target"),
        "1 2 3 / 1-2 2-3",
    );
}

#[test]
fn other_texts_are_no_graphs() {
    for text in [
        "Hello, world",
        "Too Many Requests",
        "12\n7\n31",
        "id,x,y\n1,0,0\n2,0,1\n3,1,0",
        "name,group\nann,1\nbob,2\neve,1",
        "0.25 1.5\n0.75 2.5\n1.25 3.5",
        "nodes: ash elm\nedges: ash-elm",
        "edges:\n  - [a, b]\n  - [b, c]",
        "- a\n- b\n- c",
        "G.add_edge(1, 2)\nG.add_edge(2, 3)",
        "[[1, 2], [2, 3]",
        "[[[0, 0], [0, 1]], [[0, 1], [1, 1]]]",
        "{\"a\": {\"x\": 1}, \"b\": {\"x\": 2}}",
        "{\"a\": {\"b\": \"red\"}, \"b\": {\"a\": \"red\"}}",
        "state,neighbours\nOhio,5\nIowa,6\nUtah,6",
        "5 4 3\n1 2\n2 3\n3 4\n4 5",
        "a 2\nb {}\nc {}\nb 1",
        ",x,y,z\na,0,1,1\nb,1,0,0\nc,1,0,1",
        "0\n1 0\n1 1 0\n0 1 1 0\n1 0 0 1 0",
        "0 5 0 7 9\n5 0 7 8 9\n0 7 0 9 0\n7 8 9 0 0",
    ] {
        let outcome = Problem::parse(text, &Budget::unlimited());
        assert!(outcome.is_err(), "{text:?}: {}", outline(&outcome.unwrap()));
    }
}

/// Whatever the evidence that is asked for, a plain list of edges must have it.
#[test]
fn random_lists_of_edges_are_never_misread_and_seldom_refused() {
    let (mut random, mut refused) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..1000 {
        let order = random.u32(4..30);
        let pairs = (0..order).flat_map(|a| (a + 1..order).map(move |b| (a, b)));
        let edges: Vec<_> = pairs.filter(|_| random.u32(..order) < 4).collect();
        let (first, separator) = (round % 2, [" ", ",", "\t", ";"][round as usize / 2 % 4]);
        let row = |&(a, b): &(u32, u32)| {
            let weight =
                if round % 3 == 0 { format!(" {}", random.u32(1..10)) } else { String::new() };
            format!("{} {}{weight}\n", a + first, b + first).replace(' ', separator)
        };
        let text: String = edges.iter().map(row).collect();
        match Problem::parse(&text, &Budget::unlimited()) {
            Ok(problem) => {
                let number = |vertex| problem.name(vertex).parse::<u32>().unwrap() - first;
                let ends = problem.edge_ends().map(|(a, b)| (number(a), number(b)));
                let mut read: Vec<_> = ends.map(|(a, b)| (a.min(b), a.max(b))).collect();
                read.sort_unstable();
                assert_eq!(read, edges, "{text}");
            }
            Err(_) => refused += 1,
        }
    }
    assert!(refused < 15, "{refused}");
}
