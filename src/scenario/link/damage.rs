//! What mail, chat and course pages do to a link, and undoing it.

use percent_encoding::percent_decode_str;

use crate::scenario::view::PLAN;

/// What the sentence around a link can leave on its end.
const TRAILING_MARKS: [char; 15] =
    ['.', ',', ';', ':', '!', ')', ']', '}', '>', '"', '\'', '”', '’', ' ', '…'];
#[rustfmt::skip]
const TRACKERS: &[&str] = &[
    "utm_", "fbclid", "gclid", "dclid", "gbraid", "wbraid", "msclkid", "mc_", "_hs", "_ga", "_gl",
    "mkt_tok", "igshid", "yclid", "ref", "source", "si",
];

pub struct Piece {
    pub key: String,
    pub text: Option<String>,
}

pub fn is_tracker(key: &str) -> bool {
    TRACKERS.iter().any(|t| key == *t || (t.contains('_') && key.starts_with(t)))
}

/// The link's keys and values, with the usual damage undone. A bare word has no value.
pub fn pieces(fragment: &str) -> Vec<Piece> {
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let mut link = fragment.trim().trim_start_matches('#').replace(['\n', '\r', '\t'], "");
    for _ in 0..2 {
        if !link.contains('=') {
            link = decode(&link);
        }
    }
    for entity in ["&#38;", "&#038;", "&#x26;", "&amp%3B"] {
        link = link.replace(entity, "&");
    }
    // Our own links escape `?` and `#`, so either one begins something that was added.
    let mut pieces = Vec::new();
    for piece in link.split(['&', '?', '#']) {
        let name = |key| decode(key).trim().trim_start_matches("amp;").to_owned();
        let Some((key, text)) = piece.split_once('=') else {
            let word = name(piece).trim_end_matches(TRAILING_MARKS).to_owned();
            pieces.push(Piece { key: word, text: None });
            continue;
        };
        let key = name(key);
        let mut text = decode(text);
        if !["title", "caption"].contains(&key.as_str()) && !key.starts_with(PLAN) {
            // Only titles, captions and a plan's answers can hold a real `%`. In any other value,
            // it means that the link was escaped twice.
            text = decode(&text);
            // A formula may end in its own bracket or point. The page never writes one last, so
            // nothing can have stuck to it.
            if !key.ends_with("formula") {
                text.truncate(text.trim_end_matches(TRAILING_MARKS).len());
            }
        }
        pieces.push(Piece { key, text: Some(text) });
    }
    pieces
}
