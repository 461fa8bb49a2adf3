//! Files as people's programs save them.

use encoding_rs::{EUC_KR, Encoding, WINDOWS_1252};

use super::*;

#[test]
fn line_ends_marks_and_encodings_change_nothing() {
    let clean = "weight,source,target\n2,서울,Besançon\n3,Besançon,b c\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{clean}");
    let variants: [Vec<u8>; 11] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace('\n', ",\n \n,,,\n").into(),
        clean.trim_end().into(),
        clean.replacen('ç', "c\u{327}", 1).into(),
        format!("sep=;\n{}", clean.replace(',', ";")).into(),
        format!("```csv\n{clean}```\n").into(),
    ];
    for (index, bytes) in variants.into_iter().enumerate() {
        assert_eq!(read(bytes).edges(), "b c-Besançon:3 Besançon-서울:2", "variant {index}");
    }
}

#[test]
fn short_names_in_a_code_page_are_recognised() {
    let cases: [(&'static Encoding, &[&str]); 2] = [
        (EUC_KR, &["서울", "부산", "대구", "똠방각하 마을"]),
        (
            WINDOWS_1252,
            &[
                "São Paulo",
                "Köln",
                "Besançon",
                "Málaga",
                "Århus",
                "Orléans",
                "Logroño",
                "Tromsø",
                "Forlì",
                "Gießen",
                "É",
            ],
        ),
    ];
    for (encoding, names) in cases {
        for name in names {
            let outcome = read(encoding.encode(&format!("0,{name},1\n")).0);
            assert_eq!(outcome.says("not UTF-8").labels(), format!("0|{name}"));
        }
    }
}

#[test]
fn a_comma_in_a_number_is_judged_by_the_other_numbers() {
    assert_all_give(
        "a-b:1234.5 b-c:2.25",
        &[
            "a;b;1234,5\nb;c;2,25",
            "a b 1234,5\nb c 2,25",
            "a\tb\t1.234,5\nb\tc\t2,25",
            "a,b,\"1234,5\"\nb,c,\"2,25\"",
            "a,b,\"1,234.5\"\nb,c,2.25",
            "a;b;1 234,5\nb;c;2,250",
        ],
    );
    assert_eq!(read("a;b;1.234\nb;c;2,5").edges(), "a-b:1234 b-c:2.5");
    assert_eq!(read("a;b;1,234\nb;c;2").says("--decimal point").edges(), "a-b:1.234 b-c:2");
    let quoted = "a,b,\"1,234\"\nb,c,2";
    assert_eq!(read(quoted).says("--decimal comma").edges(), "a-b:1234 b-c:2");
    assert_eq!(
        read_with(quoted, |o| o.decimal = Some(DecimalMark::Comma)).edges(),
        "a-b:1.234 b-c:2"
    );
}

#[test]
fn a_hash_starts_a_comment_unless_names_have_one() {
    assert_eq!(read("a,b,1\n#b,c,2\nb,d,3").edges(), "a-b:1 b-d:3");
    assert_eq!(read("#1,#2,1\n#2,#3,2").edges(), "#1-#2:1 #2-#3:2");
}

/// Both have a sheet of notes, a titled matrix away from the corner, and an edge list.
#[test]
fn a_workbook_opens_at_its_first_sheet_of_data() {
    for bytes in [&include_bytes!("towns.xlsx")[..], include_bytes!("towns.ods")] {
        let matrix = read(bytes);
        assert_eq!(matrix.says("sheet \"Distances\"").edges(), "Ash-Elm:0.3 Ash-Oak:2.5 Elm-Oak:4");
        for sheet in ["roads", "3"] {
            assert_eq!(
                read_with(bytes, |o| o.sheet = Some(sheet.into())).edges(),
                "1-2:1.234 2-3:7.5"
            );
        }
        let options = ReadOptions { sheet: Some("Rivers".into()), ..ReadOptions::default() };
        assert!(
            attempt(bytes, &options).err().unwrap().contains("\"Notes\", \"Distances\", \"Roads\"")
        );
    }
}
