//! The character entities of XML and of ISO 8859-1, which GML and Pajek borrow.

use std::borrow::Cow;

use quick_xml::escape::unescape;

/// The names of the characters from U+00A0 on.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not \
     shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 \
     ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml \
     Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml \
     ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
     Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring \
     aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth \
     ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute \
     ucirc uuml yacute thorn yuml";

/// The text with each `&ouml;` or `&#246;` as its character. Any other `&` stays.
pub fn with_entities(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let resolved = |piece: &str| {
        let (name, after) = piece.split_once(';')?;
        match LATIN_1.split(' ').zip('\u{a0}'..).find(|&(known, _)| known == name) {
            Some((_, c)) => Some(format!("{c}{after}")),
            None => Some(unescape(&format!("&{name};")).ok()?.into_owned() + after),
        }
    };
    let pieces =
        rest.split('&').map(|piece| resolved(piece).unwrap_or_else(|| format!("&{piece}")));
    pieces.fold(start.to_owned(), |text, piece| text + &piece).into()
}
