//! What can be wrong with a link. These have one wording at every door.

use std::fmt;

use super::Cause;
use crate::text::figures::grouped;
use crate::text::words::quoted;

#[derive(Clone, Debug)]
pub enum LinkFault {
    TooLong {
        limit: usize,
    },
    CutShort(LinkPart),
    UnknownKey(String),
    UnknownControl(String),
    TextTooLong {
        length: usize,
        limit: usize,
    },
    #[cfg(any(test, target_arch = "wasm32"))]
    DamagedOrders,
    Absent,
    NoGame,
    DamagedGame,
    NewerGame,
}

/// The part of a link in which a cut fell.
#[derive(Clone, Copy, Debug)]
pub enum LinkPart {
    Scenario,
    View,
    Plan,
}

impl From<LinkFault> for Cause {
    fn from(fault: LinkFault) -> Self {
        Self::Link(fault)
    }
}

impl fmt::Display for LinkFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooLong { limit } => {
                write!(f, "is too long; the limit is {} characters", grouped(*limit as u64))
            }
            Self::CutShort(part) => {
                let lost = match part {
                    LinkPart::Scenario => {
                        "this may not be the scenario that was shared: what is missing is from case A"
                    }
                    LinkPart::View => {
                        "the scenario is whole, but the view may not be the one that was shared"
                    }
                    LinkPart::Plan => {
                        "this may not be the plan that was shared: some of its answers may be missing"
                    }
                };
                write!(f, "is incomplete. It was cut short, and {lost}. Ask for the whole link")
            }
            Self::UnknownKey(key) => write!(f, "{} is not a known field", quoted(key)),
            Self::UnknownControl(name) => write!(f, "{} is not a parameter", quoted(name)),
            Self::TextTooLong { length, limit } => {
                write!(f, "has {length} characters; the limit is {limit}")
            }
            Self::Absent => f.write_str("is missing"),
            Self::NoGame => f.write_str("holds no game. Ask for the link from the end of the game"),
            Self::DamagedGame => f.write_str("is damaged or cut short. Ask for the whole link"),
            Self::NewerGame => f.write_str("holds a game from a newer Stockswitch. Open it there"),
            #[cfg(any(test, target_arch = "wasm32"))]
            Self::DamagedOrders => f.write_str(
                "its summary of the orders is damaged or cut short. Ask for the whole link, or \
                 choose the file of orders",
            ),
        }
    }
}
