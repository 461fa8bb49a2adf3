//! Files as people's programs save them.

use encoding_rs::{EUC_KR, Encoding, WINDOWS_1252};

use super::outcome::read;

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
        assert_eq!(read(bytes).get("edges"), "b c-Besançon:3 Besançon-서울:2", "variant {index}");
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
            assert_eq!(outcome.says("not UTF-8").get("labels"), format!("0|{name}"));
        }
    }
}
