//! The formats of other programs.

use super::*;

const PATH: &str = "a b c / a-b b-c";
const NUMBERED_PATH: &str = "1 2 3 / 1-2 2-3";

const WHOLE_FILES: [&str; 7] = [
    "<?xml version='1.0'?><!-- x --><graphml><key id='k' attr.name='name'/><graph>\
     <node id='0'><data key='k'>&#97;</data></node><node id='b'/><edge source='b' target='c'/>\
     <node id='c'><port name='p'/></node><edge target='b' source='0'><desc/></edge></graph></graphml>",
    "<gexf><meta><x/></meta><graph><nodes><node id='0' label='a'><viz:size/></node><node id='b'/>\
     <node id='c'/></nodes><edges><edge source='0' target='b'/><edge source='b' target='c'/>\
     </edges></graph></gexf>",
    "graph [ node [ id 0 label \"&#97;\" x [ y \"]\" ] ] node [ id 1 name \"b\" ] # note\n\
     node [ id \"c\" ] edge [ source 0 target 1 ] edge [ target 1 source \"c\" ] ]",
    r#"{"links": [{"source": 7, "target": "b", "w": NaN}, {"source": "b", "target": "c"}],
        "nodes": [{"id": 7, "name": "\u0061"}, {"id": "b"}, {"id": "c"}], "graph": {"x": [1]}}"#,
    r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],
        "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}"#,
    r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],
        "edges": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}}"#,
    r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
        "adjacency": [[{"id": "b"}], [{"id": "a"}, {"id": "c"}], [{"id": "b"}]]}"#,
];

#[test]
fn nested_formats_are_read_whole_or_not_at_all() {
    for text in WHOLE_FILES {
        reads(text, PATH);
        for end in 12..text.len() {
            assert!(
                Problem::parse(&text[..end], &Budget::unlimited()).is_err(),
                "{}",
                &text[..end]
            );
        }
    }
}

#[test]
fn one_path_as_other_programs_write_it() {
    for text in [
        "<graphml><graph><node id='n0'><data key='d'><y:ShapeNode><y:NodeLabel>a<y:Model/>\
         </y:NodeLabel></y:ShapeNode></data><graph><node id='b'/></graph></node><node id='c'/>\
         <edge source='n0' target='b'/><edge source='b' target='c'/></graph></graphml>",
        r#"[{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}, {"data": {"id": "b"}},
            {"data": {"id": "c"}}, {"data": {"id": "e", "source": "b", "target": "c"}}]"#,
        r#"{"graph": {"nodes": {"1": {"label": "a"}, "b": {}, "c": {}}, "edges": [[1, "b"], ["b", "c"]]}}"#,
        r#"{"edges": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]}"#,
        r#"{"a": ["b"], "b": ["a", "c"], "c": []}"#,
        "*Network n\n*Vertices 3\n1 a\n2 \"b\" 0.1 0.2\n3 c\n*Arcs :1 \"x\"\n1 2 1 c Blue\n*Edgeslist\n2 3",
        "*vertices 3\n1 a\n2 b\n3 c\n*matrix\n0 1 0\n0 0 2.5\n0 0 0\n*Partition p\n*Vertices 3\n1\n1\n2",
        "0 3 map ID\na 1\nb\nb 2\na c\nc 0\n",
        "0 3 map ID\na a 1\na b 0.5\nb c 0.5",
        "a 1\nb {}\nb 1\nc {'weight': 2}\nc 0",
        "# a\nb 2.5\n# b\nc",
        "1 a\n2 b\n3 c\n#\n1 2 road\n2 3",
        "LEDA.GRAPH\nstring\nint\n-2\n3\n|{a}|\n|{b}|\n|{c}|\n2\n1 2 0 |{}|\n2 3 0 |{4}|",
        "DL n = 3, format = nodelist1\nlabels:\na,b,c\ndata:\n2 1 3",
        "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b 1\nb c\na c 0",
        "dl n=3\nlabels embedded\ndata:\na b c\na 0 1 0\nb 1 0 1\nc 0 1 0",
    ] {
        reads(text, PATH);
    }
    for text in [
        "% METIS\n3 2\n2\n1 3\n2",
        "3 2 111 2\n9 8 7 2 5\n9 8 7 1 5 3 6\n9 8 7 2 6",
        "3\n1 1\n2\n2 2\n1 3\n3 1\n2",
        "\n%matrixmarket MATRIX coordinate complex hermitian\n3 3 3\n2 1 0 1\n\n3 1 0 0\n3 2 1D0 0",
        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n-2",
        "%%MatrixMarket matrix array real general\n3 3\n0\n1\nnan\n0\n0\n1\ninf\n0\n0",
    ] {
        reads(text, NUMBERED_PATH);
    }
    reads("4 1\n3\n\n1", "1 2 3 4 / 1-3");
}

#[test]
fn two_vertices_with_one_label_stay_two() {
    let text = "*Vertices 4\n1 x\n2 x\n3 \"x (2)\"\n4 4\n*Edges\n1 2";
    reads(text, "x (1) x (2)' x (2) 4 / x (1)-x (2)'");
    reads(r#"{"nodes": [{"name": "x"}, {"name": "x"}], "links": [[0, 1]]}"#, "x x (1) / x-x (1)");
}

#[test]
fn a_file_may_hold_several_graphs_or_none() {
    let count = |text| entries(text, Options::default()).into_iter().map(Result::unwrap).count();
    assert_eq!(count("<graphml><graph/><graph/></graphml>"), 2);
    assert_eq!(count("graph [ ] graph [ ]"), 2);
    assert_eq!(count(">>graph6<<\n"), 0);
}

#[test]
fn what_is_not_understood_is_refused_by_name() {
    let graphml =
        |inner: &str| format!("<graphml>\n<graph><node id='a'/>\n{inner}</graph></graphml>");
    refuses(&graphml("<edge source='a' target='z'/>"), &["line 3", "`z`"]);
    refuses(&graphml("<node id='a'/>"), &["line 3", "second"]);
    refuses(&graphml("<egde source='a' target='a'/>"), &["`egde`"]);
    refuses(&graphml("edge source='a' target='a'/>"), &["unexpected text"]);
    refuses(&graphml("<hyperedge/>"), &["hyperedge"]);
    refuses("<?xml version='1.0'?><svg/>", &["`svg`"]);
    refuses("graph [ node [ id 1 ]\negde [ source 1 target 1 ] ]", &["line 2", "no `edge`"]);
    refuses("graph [ node [ id 1 edge [ source 1 target 1 ] ] ]", &["brackets"]);
    refuses(r#"{"nodes": [1, 2], "links": [], "fixed": {"1": 2}}"#, &["`fixed`"]);
    refuses(r#"{"nodes": [1, 2]}"#, &["`links`"]);
    refuses("{\"nodes\": [1, 2],\n\"links\": [{\"source\": 1}]}", &["line 2", "lacks an end"]);
    refuses("*Vertices 2\n*Edges\n1 3", &["line 3", "vertex 3"]);
    refuses("*Vertices 2\n*Events", &["events"]);
    refuses("0 2 map ID\na 2\nb\nb 0", &["line 3", "2 neighbours"]);
    refuses("%%MatrixMarket\n2 2 1\n1 2\n2 1", &["line 4", "after the last"]);
    refuses("p edge 3 2\ne 1 2 2 3\ne 1 3", &["line 2", "one edge a line"]);
    refuses("404: Not Found", &["error message"]);
    refuses("<!DOCTYPE html>\n<html>", &["web page"]);
}

#[test]
fn entities_and_deep_nesting_are_past_the_limits() {
    refuses(
        "<!DOCTYPE g [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>",
        &["limit"],
    );
    for (start, opening) in [
        ("<graphml><graph><node id='a'><data>", "<x>"),
        ("<gexf><graph>", "<nodes>"),
        ("graph [ ", "x [ "),
        ("{\"nodes\": ", "["),
        ("", "["),
    ] {
        refuses(&format!("{start}{}", opening.repeat(100_000)), &["limit"]);
    }
    refuses("*Vertices 99999999999", &["limit"]);
    refuses("%%MatrixMarket matrix array\n99999999999 99999999999", &["limit"]);
}
