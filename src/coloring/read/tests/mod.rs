//! Each format, as its specification has it and as people write it.

mod formats;
mod maps;
mod tables;

use super::*;

fn entries(text: &str, options: Options) -> Vec<Result<Entry>> {
    let budget = Budget::unlimited();
    let reader = Reader::new(Lines::new(text.as_bytes(), &budget), options);
    reader.map_or_else(|error| vec![Err(error)], Iterator::collect)
}

/// The vertices in order, then the edges.
fn outline(problem: &Problem) -> String {
    let names: Vec<_> = problem.graph.node_weights().map(String::as_str).collect();
    let edges: Vec<_> =
        problem.edge_ends().map(|(a, b)| format!("{}-{}", names[a], names[b])).collect();
    format!("{} / {}", names.join(" "), edges.join(" "))
}

fn parsed(text: &str) -> Problem {
    Problem::parse(text, &Budget::unlimited()).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

#[track_caller]
fn reads(text: &str, expected: &str) {
    assert_eq!(outline(&parsed(text)), expected, "{text:?}");
}

#[track_caller]
fn refuses(text: &str, words: &[&str]) {
    let message = Problem::parse(text, &Budget::unlimited()).expect_err(text).to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{text:?}: {message}");
}

#[test]
fn one_path_in_every_format() {
    for text in [
        "graph{1--2--3}",
        "/* x */ STRICT DiGraph \"g\"\n{ 1:n -> 2:p:se -> 3 [a=b; c=<<d>>][]; 2 -> 1 } // end",
        "graph\n{\n1 -- 2 2 -- 3\n}",
        "c path\np edge 3 2\nn 1 5\ne 1 2\ne 3 2 7\n",
        "p col 3 4\ne 1 2\ne 2 3\n",
        "1 2\n2\t3 # last",
        "1 2 {'weight': 1, 'x': 2}\n2 3 {}",
        "1 -- 2;\n2 -> 3;",
        "1-2\n2-3",
        "p 3 2\n1 2\n2 3",
        "```text\n1 2\n2 3\n```",
        "| from | to |\n|:---|---|\n| 1 | 2 |\n| 2 | 3 |",
        "Road,,Length\nfrom,to,km\n-,-,-\n1,2,7\n2,3,8",
        "1 2 0,5\n2 3 1,5",
        "1, 2\n\"2\", \"3\"\n,\n",
        "sep=;\nVon;Nach\n1;2\n2;3",
        "u,v\n1,2\n2,3",
        "My graph,,\n,,\nid,Source,Target\n7,1,2\n8,2,3",
        ",a,b\n0,1,2\n1,2,3",
        "1;2;0,5\n2;3;1,5",
        "from,to,note\n1,2,\"two\nlines\"\nfrom,to,note\n2,3,",
        "1: 2\n2: 1 3\n3:",
        "0 1 0\n1 0 1\n0 1 0",
        ",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2",
        "edges = [[1, 2], [\"2\", 3]]",
        "vertices = 3\n[neighbours]\n2 = [1, 3]",
    ] {
        reads(text, "1 2 3 / 1-2 2-3");
    }
}

#[test]
fn dot_subgraphs_stand_for_their_vertices() {
    reads("graph { a -- {b {c}} -- d }", "a b c d / a-b a-c b-d c-d");
    reads("graph { subgraph s {a} b; subgraph s {c} -- d }", "a b c d / a-d c-d");
    reads("graph { {subgraph s {a}} subgraph s {b} -- c }", "a b c / b-c");
    reads("graph { a -- subgraph s {b} -- c -- subgraph s {d} }", "a b c d / a-b a-d b-c c-d");
    reads("graph { a, b -- c; x = y }", "a b c / a-c b-c");
}

#[test]
fn dot_names_are_strings_however_written() {
    reads("graph { \"a\" + /**/ \"b\" -- ab2; \"a\\\nb\" -- <ab2> }", "ab ab2 / ab-ab2");
    reads(
        r#"graph { "a\"b" -- "c\\"; "node" -1.5--.5 01 1 }"#,
        r#"a"b c\\ node -1.5 .5 01 1 / a"b-c\\ -1.5-.5"#,
    );
    assert_eq!(parsed("graph { a; b -- b }").loops, [1]);
}

#[test]
fn an_unusual_space_in_dot_is_a_letter_unless_the_line_is_pasted() {
    reads("graph { 東\u{3000}口 -- 西 }", "東 口 西 / 東 口-西");
    reads("graph {\n東\u{3000}口--西\n}", "東 口 西 / 東 口-西");
    reads(&"graph G { a -- {b c} }".replace(' ', "\u{a0}"), "a b c / a-b a-c");
}

#[test]
fn parallel_edges_are_counted_unless_every_edge_is_listed_both_ways() {
    for (text, names) in [
        ("graph { a -- b -- a; b -- c }", "a--b a--b#2 b--c"),
        ("graph { a -- b [key=1]; b -- a [key=1]; a -- b }", "a--b a--b#2"),
        ("strict digraph { a -> b -> a; a -> b; b -> c }", "a--b b--c"),
        ("digraph { a -> b -> c -> b -> a }", "a--b b--c"),
        ("digraph { a -> b -> a; b -> c }", "a--b a--b#2 b--c"),
        ("a b\nb a\na b\nb a\nb c\nc b", "a--b a--b#2 b--c"),
        ("a: b c\nb: a", "a--b a--c"),
        ("p edge 2 2\ne 1 2\ne 2 1", "1--2"),
        ("0 2 1\n2 0 0\n1 0 0", "1--2 1--3"),
        (":A_", "0--1 0--1#2 0--1#3"),
        ("edges = [[1, 2], [1, 2]]\ngroups = [[1, 2, 3], [1, 3]]", "1--2 1--2#2 1--3 2--3"),
        ("from,to\na,b\na,b\na,b#2", "a--b a--b#2 a--b#2'"),
    ] {
        let edges = parsed(text).of_edges(&Budget::unlimited()).unwrap();
        assert!(edges.graph.node_weights().eq(names.split(' ')), "{text:?}: {}", outline(&edges));
    }
}

#[test]
fn a_dot_file_may_hold_several_graphs() {
    let entries = entries("graph { a }\n\ngraph { b -- c }\ngraph { ?", Options::default());
    assert_eq!(entries[1].as_ref().map(|entry| entry.line), Ok(3));
    assert!(entries.len() == 3 && entries[2].is_err());
}

#[test]
fn nauty_lines_match_the_examples_of_their_specification() {
    reads("DQc", "0 1 2 3 4 / 0-2 0-4 1-3 3-4");
    reads(">>sparse6<<:Fa@x^", "0 1 2 3 4 5 6 / 0-1 0-2 1-2 5-6");
    reads("&DI?AO?", "0 1 2 3 4 / 0-2 0-4 1-3 3-4");
    assert_eq!(parsed(":~B?x").graph.node_count(), 12345);
    let entries = entries(":Fa@x^\n;b\nI?\n\n?", Options::default());
    assert_eq!(outline(&entries[1].as_ref().unwrap().problem), "0 1 2 3 4 5 6 / 0-2 1-2 5-6");
    assert!(entries[2].as_ref().unwrap_err().to_string().starts_with("line 3"));
    assert_eq!(entries[3].as_ref().unwrap().line, 5);
}

#[test]
fn names_that_look_like_keywords_or_headers_stay_vertices() {
    reads("c d\np e\ne c", "c d p e / c-d c-e p-e");
    reads("graph,ring\nring,field", "graph ring field / graph-ring ring-field");
    reads("start end\nend x", "start end x / start-end end-x");
    reads("Bo\nAl Cy", "Bo Al Cy / Al-Cy");
    reads("New York\tRome\nRome\tOslo", "New York Rome Oslo / New York-Rome Rome-Oslo");
    reads("Exam 1,Exam 2\nart,law", "art law / art-law");
}

#[test]
fn a_doubtful_first_row_is_never_settled_silently() {
    let guessed = entries("pupil,friend\nann,bob", Options::default()).remove(0).unwrap();
    assert!(guessed.warnings[0].contains("--header"));
    let told =
        entries("pupil,friend\nann,bob", Options { header: Some(true), ..Options::default() });
    assert_eq!(outline(&told[0].as_ref().unwrap().problem), "ann bob / ann-bob");
    refuses("4 3\n1 2\n2 3\n1 4", &["line 1", "--no-header"]);
    assert_eq!(parsed("4 5\n0 1\n0 2\n0 3\n1 2\n2 3").graph.edge_count(), 5);
}

#[test]
fn names_may_stand_round_a_dash() {
    reads("a-b\nb-c", "a b c / a-b b-c");
    reads("New York - Rome\nRome -- Le Mans", "New York Rome Le Mans / New York-Rome Rome-Le Mans");
    reads(
        "a-name-of-many-bytes x\nx a-name-of-many-bytes",
        "a-name-of-many-bytes x / a-name-of-many-bytes-x",
    );
    reads("u,v\nann,bob", "ann bob / ann-bob");
}

#[test]
fn likely_slips_are_warned_of() {
    let warnings = |text| entries(text, Options::default()).remove(0).unwrap().warnings.concat();
    for (text, words) in [
        ("Old Town,b\nb,old town.", "`Old Town` and `old town.`"),
        ("1,2\n2.0,1", "`2` and `2.0`"),
        ("1,2\n２,3", "two vertices"),
        ("edges = [['Zoë', 'b'], ['b', 'Zoe\u{308}']]", "two vertices"),
        ("1 2\n2 3\n3", "line 3: an end is missing"),
        ("from,to,km\na,b,1\nc,,1", "line 3: an end is missing"),
        ("a b 1\nb c 0\nc d 2", "line 2: this was read as an edge"),
        ("%%MatrixMarket\n2 2 1\n0 1", "from 0"),
        ("*Vertices 2", "no `*Edges`"),
        ("0 3 map ID\n7 9 1.5", "1 of the 3 regions"),
        ("p edge 3 2\ne 1 2", "1 of 2 edges"),
    ] {
        assert!(warnings(text).contains(words), "{text:?}: {}", warnings(text));
    }
    for text in ["a A\nA b\nlone", "1.1 1.10\n1.1 2", "Möller,Müller\nMüller,x"] {
        assert_eq!(warnings(text), "", "{text:?}");
    }
}

#[test]
fn toml_presets_become_lists_of_colours() {
    let text = "colors = ['x', 'y', 'z']\ngroups = [['a', 'b', 'c']]\n\
                [fixed]\na = 'y'\n[allowed]\na = ['x', 'y']\nb = [3, 'x']";
    let problem = parsed(text);
    assert_eq!(outline(&problem), "a b c / a-b a-c b-c");
    assert_eq!(problem.allowed, [(0, vec![1]), (1, vec![0, 2])].into());
    assert_eq!((problem.colors, problem.groups.len()), (Some(3), 1));
}

#[test]
fn a_long_toml_list_is_read_as_the_parser_would() {
    let padding = format!("# {}\n", "-".repeat(1 << 20));
    let outcome = |text: &str| {
        let problem = Problem::parse(text, &Budget::unlimited());
        problem.map(|problem| (outline(&problem), problem.allowed)).map_err(|e| e.to_string())
    };
    for text in [
        "vertices = ['z']\nedges = [\n[1, 'a b'],\n [ \"ü\",0 ]\n]\n[fixed]\n1 = 2",
        "edges = [[1, 2],]\ngroups = [[3, 1]]",
        "edges = [[1, 2], # note\n[\"a\\tb\", 0x10]]",
        "edges = [[1, 2] [2, 3]]",
        "edges = [[1, 02]]",
        "edges = [[1, 2],\n[2, 3]]\n\negdes = 1",
        "vertices = ['''\nedges = [[1, 2]]''']",
        "[neighbors]\nedges = [[1, 2]]",
    ] {
        assert_eq!(outcome(&format!("{text}\n{padding}")), outcome(text), "{text}");
    }
}

#[test]
fn faults_have_a_place_and_a_cause() {
    refuses("", &["no graph"]);
    refuses("graph {\n a -- \n", &["line 2", "ends"]);
    refuses("graph { a -- \"b }", &["column 14", "never closed"]);
    refuses("graph { 2a -- b }", &["`2a`", "quote"]);
    refuses("graph { room-1 -- b }", &["`-1`", "quote"]);
    refuses("graph { a – b }", &["dash"]);
    refuses("p edge 3 1\ne 1 47", &["line 2", "47"]);
    refuses("p edge 3 3\ne 1 2\ne 1 3", &["line 3", "truncated"]);
    refuses("e 1 2\ne 2 3", &["line 1", "`p` line"]);
    refuses("1 2 3\n2 3\n3 1 2 4", &["--format adjacency"]);
    refuses("New York Boston", &["line 1", "quote"]);
    refuses("a,b\n\nb,c\nc d", &["line 4", "`,`"]);
    refuses("1 2\n2,3\n3,4", &["line 1", "`,`"]);
    refuses("a,b\nb,\"c\nc,d", &["line 2", "never closed"]);
    refuses("edges = [['ann', 'bob']]\n[fixed]\nanne = 1", &["line 3", "did you mean `ann`"]);
    refuses("[neighbors]\na = ['b']\ncolors = ['red']", &["line 3", "before the first"]);
    refuses("edges = [[1, 2, 3]]", &["groups"]);
}

#[test]
fn limits_are_refused_by_name() {
    refuses("p edge 99999999999999999999999 1", &["limit"]);
    refuses(":~~~~~~~~", &["limit"]);
    refuses(&format!("graph {}", "{".repeat(100_000)), &["limit"]);
    let many: String = (0..20_000).map(|vertex| format!("{vertex} ")).collect();
    refuses(&format!("graph {{ {{{many}}} -- {{{many}}} }}"), &["limit"]);
}
