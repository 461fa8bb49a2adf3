//! Matrices, edge lists, points and bare numbers.

use super::*;

const FOUR: &str = "1-2:5 1-3:7 1-4:9 2-3:4 2-4:8 3-4:6";
const LETTERS: &str = "A-B:5 A-C:7 A-D:9 B-C:4 B-D:8 C-D:6";

#[test]
fn a_bare_matrix_reads_in_every_shape() {
    assert_all_give(
        FOUR,
        &[
            "0 5 7 9\n5 0 4 8\n7 4 0 6\n9 8 6 0",
            "4\n0 5 7 9\n5 0 4 8\n7 4 0 6\n9 8 6 0",
            "4 4\n- 5 7 9\n5 - 4 8\n7 4 - 6\n9 8 6 -",
            "4\n0 5 7 9\n5 0 4 8\n7 4 0 6\n9 8 6 0\n1",
            "1 5 7 9\n5 1 4 8\n7 4 1 6\n9 8 6 1",
            "Distances for 4 towns\n\n0 5 7 9\n5 0 4 8\n7 4 0 6\n9 8 6 0",
            ",5,7,9\n5,,4,8\n7,4,,6\n9,8,6,",
            "5\n7 4\n9 8 6",
            "4\n5\n7 4\n9 8 6",
            "0\n5 0\n7 4 0\n9 8 6 0",
            "5 7 9\n4 8\n6",
            "5,7,9\n4,8\n6",
            "4 3\n5 7 9\n4 8\n6",
            "0 5 7 9\n0 4 8\n0 6\n0",
            ",,,\n5,,,\n7,4,,\n9,8,6,",
            ",5,7,9\n,,4,8\n,,,6\n,,,",
            ",5,7,9\n,,4,8\n,,,6",
            "0,,,\n5,0,,\n7,4,0,\n9,8,6,0",
            "0 5 7 9\n0 0 4 8\n0 0 0 6\n0 0 0 0",
            "- - - -\n5 - - -\n7 4 - -\n9 8 6 -",
            "  1 2 3 4\n1 0 5 7 9\n2 5 0 4 8\n3 7 4 0 6\n4 9 8 6 0",
            "km,1,2,3,4\n1,,5,7,9\n2,5,,4,8\n3,7,4,,6\n4,9,8,6,",
            ",1,2,3,4\n1,,5,7,9\n2,5,,4,8\n3,7,4,,6\n4,9,8,6,",
            "1 0 5 7 9\n2 5 0 4 8\n3 7 4 0 6\n4 9 8 6 0",
            "1,2,3,4\n0,5,7,9\n5,0,4,8\n7,4,0,6\n9,8,6,0",
            "[[0, 5, 7, 9],\n [5, 0, 4, 8],\n [7, 4, 0, 6],\n [9, 8, 6, 0]]",
            "[[0,5,7,9],[5,0,4,8],[7,4,0,6],[9,8,6,0]]",
            "array([[0., 5., 7.,\n 9.],\n[5., 0., 4.,\n 8.],\n[7., 4., 0.,\n 6.],\n[9., 8., 6.,\n 0.]])",
            "int g[4][4] = {\n{0, 5, 7, 9},\n{5, 0, 4, 8},\n{7, 4, 0, 6},\n{9, 8, 6, 0}\n};",
            "0 5 7 9 5 0 4\n8 7 4 0 6 9 8\n6 0",
            "0 5 7 9 5 0 4 8 7 4 0 6 9 8 6 0",
            "4 0 5 7 9 5 0 4 8 7 4 0 6 9 8 6 0",
            "0 5 0 7 4\n0 9 8 6 0",
            "0 5 7 9 0 4 8 0 6 0",
            "5 7 4 9 8 6",
        ],
    );
}

#[test]
fn a_labelled_matrix_reads_in_every_shape() {
    assert_all_give(
        LETTERS,
        &[
            "  A B C D\nA 0 5 7 9\nB 5 0 4 8\nC 7 4 0 6\nD 9 8 6 0",
            "A B C D\n0 5 7 9\n5 0 4 8\n7 4 0 6\n9 8 6 0",
            "4\nA 0 5 7 9\nB 5 0 4 8\nC 7 4 0 6\nD 9 8 6 0",
            "4\nA\nB\nC\nD\n0 5 7 9\n5 0 4 8\n7 4 0 6\n9 8 6 0",
            "Roads 2024,,,,\n,,,,\nTown,A,B,C,D\nA,x,5,7,9\nB,5,x,4,8\nC,7,4,x,6\nD,9,8,6,x",
            "\tA\tB\tC\tD\nA\t\t5\t7\t9\nB\t\t\t4\t8\nC\t\t\t\t6\nD\t\t\t\t",
            ",B,C,D\nA,5,7,9\nB,,4,8\nC,,,6",
            ",A,B,C\nB,5,,\nC,7,4,\nD,9,8,6",
            "A B C\nB 5\nC 7 4\nD 9 8 6",
            "A B C D\n5\n7 4\n9 8 6",
            "A\nB 5\nC 7 4\nD 9 8 6",
            ",A,B,C,D,Total\nA,0,5,7,9,21\nB,5,0,4,8,17\nC,7,4,0,6,17\nD,9,8,6,0,23\nTotal,21,17,17,23,78",
            ",A,B,C,D,note\nA,0,5,7,9,old\nB,5,0,4,8,\nC,7,4,0,6,new\nD,9,8,6,0,new",
            "A 0\nB 5 0\nC 7 4 0\nD 9 8 6 0",
            "A,1 High St,0,,,\nB,2 Low St,5,0,,\nC,3 Mid St,7,4,0,\nD,4 End St,9,8,6,0",
            "| | A | B | C | D |\n|---|---|---|---|---|\n| A | - | 5 | 7 | 9 |\n| B | 5 | - | 4 | 8 |\n| C | 7 | 4 | - | 6 |\n| D | 9 | 8 | 6 | - |",
        ],
    );
    assert_all_give(
        "New York-Rome:5 New York-San Jose:7 Rome-San Jose:4",
        &[
            "          New York  Rome  San Jose\nNew York  0  5  7\nRome      5  0  4\nSan Jose  7  4  0",
            "New York 0 5 7\nRome 5 0 4\nSan Jose 7 4 0",
        ],
    );
    assert_all_give(
        "x-y:1 x-z:2 y-z:3",
        &["x y z\n0 1 2\n1 0 3\n2 3 0", ",x,y,z\nx,0,1,2\ny,1,0,3\nz,2,3,0"],
    );
    assert_all_give("30-10:1 30-20:2 10-20:3", &[",30,10,20\n30,0,1,2\n10,1,0,3\n20,2,3,0"]);
    assert_all_give("1-2:1 1-3:2 1-4:3 2-3:4 2-4:5 3-4:6", &["0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0"]);
}

#[test]
fn zero_is_a_weight_except_in_a_textbook_matrix() {
    let textbook = "0 2 0\n2 0 3\n0 3 0";
    assert_eq!(
        read(textbook).says("0 means no edge, for 1 pair (else --zero weight)").edges(),
        "1-2:2 2-3:3"
    );
    assert_eq!(read_with(textbook, |o| o.zero = Some(Zero::Weight)).edges(), "1-2:2 1-3:0 2-3:3");
    let marked = "0 0 inf\n0 0 3\n∞ 3 0";
    assert_eq!(read(marked).edges(), "1-2:0 2-3:3");
    assert_eq!(read_with(marked, |o| o.zero = Some(Zero::Absent)).edges(), "2-3:3");
    assert_eq!(read("- 0 2\n0 - 3\n2 3 -").edges(), "1-2:0 1-3:2 2-3:3");
    assert_eq!(read("0 0 4\n0 0 4\n4 4 0").says("identical rows").edges(), "1-2:0 1-3:4 2-3:4");
    assert_eq!(read("0 1 0\n1 0 1\n0 1 0").edges(), "1-2:1 2-3:1");
    assert_eq!(read("a b 0\nb c 1").edges(), "a-b:0 b-c:1");
}

#[test]
fn halves_that_differ_need_a_rule() {
    let text = "0 2 9\n5 0 3\n- 3 0";
    assert_eq!(
        read_with(text, |o| o.asymmetric = Some(Asymmetric::Min)).edges(),
        "1-2:2 1-3:9 2-3:3"
    );
    assert_eq!(
        read_with(text, |o| o.asymmetric = Some(Asymmetric::Max)).edges(),
        "1-2:5 1-3:9 2-3:3"
    );
    assert_eq!(read("0 0.3 1\n0.30000000000000004 0 2\n1 2 0").edges(), "1-2:0.3 1-3:1 2-3:2");
    assert_eq!(
        read_with("a b 1\nb a 2", |o| o.asymmetric = Some(Asymmetric::Max)).edges(),
        "a-b:2"
    );
}

#[test]
fn a_stand_in_for_no_edge_is_pointed_out() {
    read("0 2 9999\n2 0 3\n9999 3 0").says("9999 is read as a weight");
    read("0 2 -1\n2 0 3\n-1 3 0").says("-1 is read as a weight");
}

#[test]
fn an_edge_list_reads_under_any_header() {
    let body = "1 2 5\n1 3 7\n1 4 9\n2 3 4\n2 4 8\n3 4 6\n";
    let headers = [
        "",
        "4 6\n",
        "6 4\n",
        "4\n6\n",
        "4\n",
        "6\n",
        "4 4 6\n",
        "1\n4 6\n",
        "4 6 1\n",
        "6 4 0 3\n",
        "u v w\n",
        "von nach Länge\n",
        "始点 終点 重み\n",
        "A small graph\n",
        "Nodes: 4\nEdges: 6\n",
        "# comment\n\n% another\n",
    ];
    let texts = headers.map(|header| format!("{header}{body}"));
    assert_all_give(FOUR, &texts.each_ref().map(String::as_str));
    let texts = [",", ";", "\t", ", ", " \t ", "|", ",\t"]
        .map(|sign| format!("4 6\n{}", body.replace(' ', sign)));
    assert_all_give(FOUR, &texts.each_ref().map(String::as_str));
    let texts = ["-1", "1", "EOF", "-1 -1 -1", "0 0 0"].map(|end| format!("4 6\n{body}{end}"));
    assert_all_give(FOUR, &texts.each_ref().map(String::as_str));
    assert_all_give(FOUR, &["4 6 1 2 5 1 3 7 1 4 9 2 3 4 2 4 8 3 4 6"]);
}

#[test]
fn edges_read_however_they_are_written() {
    assert_all_give(
        "A-B:5 B-C:4",
        &[
            "A B 5\nB C 4",
            "C B 4 # remark\nB A 5 // remark",
            "A,B,5 # remark\nB,C,4",
            "A - B 5\nB - C 4",
            "A-B 5\nB-C 4",
            "A -> B: 5\nB -> C: 4",
            "A -- B 5;\nB -- C 4;",
            "(A, B, 5), (B, C, 4)",
            "[('A', 'B', 5),\n ('B', 'C', 4)]",
            "(A,B)=5\n(B,C)=4",
            "A B {'weight': 5, 'colour': 'red'}\nB C {'weight': 4}",
            "5 A B\n4 B C",
            "weight,target,source\n5,B,A\n4,C,B",
            "id,from,to,lanes,Distance (km)\n1,A,B,2,5\n2,B,C,1,4",
            ",from,to,minutes\n0,A,B,5\n1,B,C,4",
            "Source,Target,Type,Weight\nA,B,Undirected,5.0\nB,C,Undirected,4.0",
            "Export 12\nOrigem;Destino;Distância\n;;km\nA;B;5\n;;\nB;C;4\nTotal;;9",
            "3\nA\nB\nC\nA B 5\nB C 4",
            "A B C\nA B 5\nB C 4",
            "A B 5\nB C 4\nA C inf",
            "A C inf\nA B 5\nB C 4",
            "A\u{a0}B\u{a0}\u{a0}5\nB C 4",
            "A,B,5,C,inf\nB,C,4",
            "A,B,5\nB,A,5,C,4\nC,B,4",
            "A: B 5\nB: A 5, C 4\nC: B 4",
            "A: (B, 5)\nB: (C, 4), (A, 5)\nC:",
        ],
    );
    assert_all_give(
        "1-2:5 2-3:4",
        &[
            "1 2 5\n2 3 4",
            "1.0 2.0 5.0\n2.0 3.0 4.0",
            "1.0e+00 2.0e+00 5e0\n2.0e+00 3.0e+00 4e0",
            "1\t2,5\n2\t1,5\t3,4\n3\t2,4",
            "1 2 5\n2 1 5 3 4\n3 2 4",
        ],
    );
    assert_all_give("1-2:3 1-3:2 2-3:1", &["1 2 3\n2 3 1\n3 1 2", "3 3\n1 2 3\n2 3 1\n3 1 2"]);
    assert_all_give(
        "1-2:5 1-4:7 2-3:1 3-4:2",
        &["4 4\n1 1 2 5\n2 2 3 1\n3 3 4 2\n4 4 1 7", "e 1 2 5\ne 2 3 1\ne 3 4 2\ne 4 1 7"],
    );
    assert_all_give(
        "A-B:5 B-C:4",
        &["Road network 2024\n\nA B 5\nB C 4", "a,b,lat,lon,cost\nA,B,1.5,2.5,5\nB,C,1.5,2.5,4"],
    );
    assert_all_give("1-2:3 1-s:5 2-t:1", &["s 1 5\n1 2 3\n2 t 1"]);
    assert_all_give(
        "Los Angeles-New York:5 New York-Rome:4",
        &[
            "Los Angeles,New York,5\nNew York,Rome,4",
            "\"Los Angeles\" \"New York\" 5\n\"New York\" Rome 4",
            "\"Los Angeles\", \"New York\", 5\n\"New York\", \"Rome\", 4",
            "Los Angeles\tNew York\t5\nNew York\t\tRome\t4",
            "Los Angeles  New York  5\nNew York     Rome      4",
            "Los Angeles -> New York: 5\nNew York -> Rome: 4",
        ],
    );
}

#[test]
fn edges_without_weights_weigh_one() {
    assert_all_give(
        "1-2:1 2-3:1 2-4:1",
        &[
            "1 2\n2 3\n2 4",
            "4 3\n1 2\n2 3\n2 4",
            "4\n1 2\n2 3\n2 4",
            "4 4 4\n1 2\n2 3\n2 4\n4 4",
            "1 2\n2 1 3 4\n3 2\n4 2",
            "1 2 {}\n2 3 {}\n2 4 {}",
        ],
    );
    assert_all_give(
        "a-b:1 b-c:1 b-d:1",
        &[
            "a b\nb c\nb d",
            "from,to\na,b\nb,c\nb,d",
            "Origem,Destino\na,b\nb,c\nb,d",
            "Alku,Loppu\na,b\nb,c\nb,d",
            "a b\nb a c d\nc b\nd b",
            "a -> b\nb -> c\nb -> d",
        ],
    );
}

#[test]
fn vertices_come_in_declared_or_else_natural_order() {
    assert_eq!(read("v10 v2 1\nv2 V3 1").labels(), "v2|V3|v10");
    assert_eq!(read("10 2 1\n2 700 1").labels(), "2|10|700");
    assert_eq!(read("007 7 1\n7 12345678901 1").labels(), "007|7|12345678901");
    assert_eq!(read("C A B\nA B 1\nB C 1").labels(), "C|A|B");
    assert_eq!(read("C,A,1,B,2\nA,C,1").labels(), "C|A|B");
}

#[test]
fn loops_and_parallel_edges_are_dropped_and_counted() {
    let outcome = read("a b 5\nb a 3\na b 4\nc c 1\nb c 2\nc b 2");
    assert_eq!(outcome.says("1 self-loop dropped").says("2 parallel edges").edges(), "a-b:3 b-c:2");
    assert!(!read("a b 5\nb a 5").said.contains("parallel"));
}

#[test]
fn declared_vertices_are_kept_and_wrong_counts_reported() {
    assert_eq!(read("4 2\n1 2 5\n2 3 4").says("1 vertex that no edge touches").labels(), "1|2|3|4");
    assert_eq!(read("4 2\n0 1 5\n1 2 4").labels(), "0|1|2|3");
    assert_eq!(read("3 1\na b 5").labels(), "a|b|unnamed 1");
    assert_eq!(read("a b 5\nc\nb d 1").labels(), "a|b|c|d");
    assert_eq!(read(",5,\n5,,\n,,").labels(), "1|2|3");
    read("3 5\n1 2 5\n2 3 4").says("the header says 5 edges, but the file has 2");
    read("2 3\n1 2 5\n2 3 4\n3 4 1").says("the header says 2 vertices, but the file has 4");
    read("5\n0 5 7 9\n5 0 4 8\n7 4 0 6\n9 8 6 0")
        .says("the header says 5 vertices, but the file has 4");
}

#[test]
fn the_smallest_graphs_read() {
    for text in ["0", "-", "1", "1 0", "1\n0", "  A\nA 0", "a a 1", "x,y\n3,4"] {
        assert_eq!(
            attempt(text, &ReadOptions::default()).map(|o| o.graph.vertex_count()),
            Ok(1),
            "{text}"
        );
    }
    assert_all_give(
        "1-2:5",
        &[
            "1 2 5",
            "2 1\n1 2 5",
            "2\n1\n1 2 5",
            "0 5\n5 0",
            "2\n0 5\n5 0",
            "2\n5",
            "0\n5 0",
            "x y\n0 0\n3 4",
        ],
    );
    assert_all_give(
        "a-b:5",
        &["a b 5", "a,b\n0,5\n5,0", ",a,b\na,0,5\nb,5,0", "from,to,weight\na,b,5", "a 0 0\nb 3 4"],
    );
    assert_eq!(read("3 0").labels(), "1|2|3");
}

#[test]
fn weights_keep_every_digit_that_fits() {
    assert_eq!(
        read("a b 1e-8\nb c 2e-8\nc d -1000").edges(),
        "a-b:0.00000001 b-c:0.00000002 c-d:-1000"
    );
    assert_eq!(read("1e9 0.25 1\n0.25 1e9 2\n1 2 1e9").graph.scale().decimals, 2);
    assert_eq!(read("a b 1.500\nb c 2.0\nc c 0.12345").graph.scale().decimals, 1);
    let crowded = read("a b 0.123456789\nb c 1000000000");
    assert_eq!(
        crowded.says("1 weight rounded to 6 decimals").edges(),
        "a-b:0.123457 b-c:1000000000"
    );
}

#[test]
fn points_read_with_names_before_or_after() {
    assert_all_give(
        "1-2:5 1-3:4 2-3:3",
        &[
            "10 20\n13 24\n10 24",
            "3\n10 20\n13 24\n10 24",
            "0.5,0.5\n3.5,4.5\n0.5,4.5",
            "0,5;0,5\n3,5;4,5\n0,5;4,5",
            "x,y\n0,0\n3,4\n0,4",
            "# x y\n0 0\n3 4\n0 4",
            "1 10 20\n2 13 24\n3 10 24",
            "id,y,demand,x\n1,0,7,0\n2,4,9,3\n3,4,1,0",
            "0.5 1 0\n0.5 4 4\n0.5 1 4",
            "(10, 20)\n(13, 24)\n(10, 24)",
        ],
    );
    assert_all_give(
        "Old Town-Port:5 Old Town-Mill:4 Port-Mill:3",
        &[
            "Old Town,0,0\nPort,3,4\nMill,0,4",
            "Old Town 0 0\nPort 3 4\nMill 0 4",
            "0, 0, Old Town\n3, 4, Port\n0, 4, Mill",
            "0 0 Old Town\n3 4 Port\n0 4 Mill",
            "1,Old Town,0,0\n2,Port,3,4\n3,Mill,0,4",
            "Old\u{a0}Town,0,0\nPort,3,4\nMill,0,4\nTotal,3,8",
            "Old Town,N,0.5,0.5,900\nPort,S,3.5,4.5,70\nMill,N,0.5,4.5,5",
            "region,name,x,y\nN,Old Town,0,0\nS,Port,3,4\nN,Mill,0,4",
        ],
    );
    assert_eq!(read("name,x,y\nA,0,0\nA,3,4").says("repeated name").labels(), "A|A (2)");
    assert_eq!(
        read_with("0 0\n1 1\n3 1", |o| o.round = Some(Round::Up)).edges(),
        "1-2:2 1-3:4 2-3:2"
    );
}

#[test]
fn whole_numbers_are_points_unless_they_could_be_a_connected_graph() {
    let rows = |row: fn(u32) -> String| (1..=40).map(row).collect::<Vec<_>>().join("\n");
    read(rows(|i| format!("{i} {} {}", i * 17 % 40, i * 7 % 31))).says("points, 40 vertices");
    read(rows(|i| format!("{} {} {i}", i * 170 % 401, i * 70 % 311))).says("points in space, 40");
    read(rows(|i| format!("{i} {} {}", i / 2, i * 7 % 31))).says("edge list, 41 vertices");
}

#[test]
fn latitude_and_longitude_give_kilometres() {
    let quarter = "1-2:10007.557221";
    assert_all_give(quarter, &["lat,lon\n0,0\n90,0", "Longitude (deg);Latitude (deg)\n0;0\n0;90"]);
    let geo = |text| read_with(text, |o| o.metric = Some(Metric::Geo));
    assert_eq!(geo("0 0\n90 120").edges(), quarter);
    assert_eq!(geo("0 0\n120 90").says("the longitude comes first").edges(), quarter);
    assert_eq!(geo("x,y\n0,0\n60,90").edges(), quarter);
    assert_eq!(read("lat,lon\n0,0\n300,400").says("line 3 is no latitude").edges(), "1-2:500");
    assert_eq!(
        read_with("lat,lon\n0,0\n3,4", |o| o.metric = Some(Metric::Euclid)).edges(),
        "1-2:5"
    );
}

#[test]
fn a_limit_column_gives_each_vertex_its_own() {
    for text in [
        "name,x,y,limit\nA,0,0,1\nB,3,4,2\nC,0,4,",
        ",A,B,C,limit\nA,0,5,4,1\nB,5,0,3,2\nC,4,3,0,none",
        "name,limit,A,B,C\nA,1,0,5,4\nB,2,5,0,3\nC,,4,3,0",
        "from,to,cost,limit\nA,B,5,1\nA,C,4,1\nB,C,3,2",
    ] {
        let outcome = read(text);
        assert_eq!(outcome.edges(), "A-B:5 A-C:4 B-C:3", "{text}");
        assert_eq!(outcome.limits(), [Some(1), Some(2), None], "{text}");
    }
}

#[test]
fn the_three_benchmark_layouts_carry_limits() {
    for text in [
        "3 3\n1 2 5\n1 3 4\n2 3 3\n1 1\n2 2\n3 3",
        "3\n1 1\n2 2\n3 3\n2 3 3\n1 3 4\n1 2 5",
        " 1\n\n3 3\n1 2 3\n1 2 5 1 3 4\n2 3 3\n7\n\nX-Y COORDINATES:\nI1 = 1 X = 0 Y = 0\nI1 = 2 X = 3 Y = 4\nI1 = 3 X = 0 Y = 4",
    ] {
        let outcome = read(text);
        assert_eq!(outcome.edges(), "1-2:5 1-3:4 2-3:3", "{text}");
        assert_eq!(outcome.limits(), [Some(1), Some(2), Some(3)], "{text}");
        assert_eq!(
            outcome.graph.positions().map(|places| places[1]),
            text.contains('X').then_some([3.0, 4.0])
        );
    }
}

#[test]
fn flags_overrule_detection() {
    let with = |format, text| read_with(text, |o| o.format = Some(format)).edges();
    assert_eq!(with(Format::Upper, "5 7 9 4 8 6"), FOUR);
    assert_eq!(with(Format::Upper, "5\n7 9\n4 8 6"), FOUR);
    assert_eq!(with(Format::Lower, "1\n7 4"), "1-2:1 1-3:7 2-3:4");
    assert_eq!(with(Format::Lower, "5 7\n4 9\n8 6"), FOUR);
    assert_eq!(with(Format::Matrix, ",1,2,3,4\n1,,5,7,9\n2,5,,4,8\n3,7,4,,6\n4,9,8,6,"), FOUR);
    assert_eq!(with(Format::LowerDiag, "1\n5 2\n7 4 3\n9 8 6 4"), FOUR);
    assert_eq!(with(Format::Points, "0 0 3 4 0 4"), "1-2:5 1-3:4 2-3:3");
    assert_eq!(with(Format::Points, "0 0\n3 4\n0 4"), "1-2:5 1-3:4 2-3:3");
    assert_eq!(with(Format::Edges, "0 1 2\n1 0 3\n2 3 0"), "0-1:2 2-3:0");
    assert_eq!(with(Format::Adjacency, "1 2 3\n2 1 3"), "1-2:1 1-3:1 2-3:1");
    let weight = |name: &str, text| read_with(text, |o| o.weight = Some(name.into())).edges();
    assert_eq!(weight("Time", "from,to,cost,time\na,b,5,7"), "a-b:7");
    assert_eq!(weight("4", "a b 5 7\nb c 1 2"), "a-b:7 b-c:2");
}
